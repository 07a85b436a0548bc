"""Virtual desktops, and a lesson running in a real window on one.

If WINE names Wine's loader, the lessons are those of the Windows build.
"""

import contextlib
import io
import os
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

import numpy as np
from PIL import Image

ROOT = Path(__file__).resolve().parent.parent
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"))
WINE = os.environ.get("WINE")
T = TypeVar("T")


def program(lesson: str) -> list[str | Path]:
    """The command that starts the lesson."""
    if WINE:
        return [WINE, TARGET / "x86_64-pc-windows-gnu" / "debug" / f"{lesson}.exe"]
    return [TARGET / "debug" / lesson]


def wait_for(what: str, check: Callable[[], T], seconds: float = 30) -> T:
    """Polls until `check` gives something true."""
    deadline = time.monotonic() + seconds
    while not (result := check()):
        assert time.monotonic() < deadline, f"timed out waiting for {what}"
        time.sleep(0.05)
    return result


def pixels(png: bytes) -> np.ndarray:
    return np.array(Image.open(io.BytesIO(png)).convert("RGB")).astype(int)


def same(a: np.ndarray, b: np.ndarray) -> bool:
    return a.shape == b.shape and bool((np.abs(a - b).max(2) > 4).mean() < 0.002)


def offscreen(lesson: str, arguments: list[str]) -> np.ndarray:
    """What the lesson draws with no window."""
    with tempfile.TemporaryDirectory() as folder:
        frame = Path(folder, "frame.png")
        subprocess.run([*program(lesson), *arguments, "--screenshot", frame], check=True)
        return pixels(frame.read_bytes())


@contextlib.contextmanager
def running(command: list[str | Path], **options: object) -> Iterator[subprocess.Popen]:
    process = subprocess.Popen(command, **options)
    try:
        yield process
    finally:
        process.terminate()
        process.wait()


@contextlib.contextmanager
def xvfb(screen: str = "1280x800") -> Iterator[None]:
    reader, writer = os.pipe()
    command = ["Xvfb", "-displayfd", str(writer), "-screen", "0", f"{screen}x24", "-nolisten", "tcp", "-noreset"]
    command += ["-ardelay", "60000"]  # A key that a test holds down does not repeat.
    with running(command, pass_fds=[writer], stderr=subprocess.DEVNULL):
        os.environ["DISPLAY"] = ":" + os.read(reader, 16).decode().strip()
        os.environ.pop("WAYLAND_DISPLAY", None)
        yield


@contextlib.contextmanager
def x_server(screen: str = "1280x800") -> Iterator[None]:
    """Xvfb with a window manager, which fullscreen and minimising need. Wine is on an Xvfb already."""
    with contextlib.nullcontext() if WINE else xvfb(screen), running(["openbox"], stderr=subprocess.DEVNULL):
        ready = lambda: subprocess.run(["xdotool", "get_num_desktops"], capture_output=True).returncode == 0
        wait_for("the window manager", ready)
        yield


@contextlib.contextmanager
def weston(folder: Path) -> Iterator[dict[str, str]]:
    """A Wayland compositor with no screen. Gives the variables that lead to it."""
    folder.chmod(0o700)
    variables = {"XDG_RUNTIME_DIR": str(folder), "WAYLAND_DISPLAY": "lesson"}
    command = "weston --backend=headless-backend.so --use-pixman --debug --socket=lesson --width=1280 --height=800"
    with running(command.split(), env={**os.environ, **variables}, stderr=subprocess.DEVNULL):
        wait_for("Weston", (folder / "lesson").exists)
        yield variables


def xdotool(*arguments: object) -> str:
    return subprocess.run(["xdotool", *map(str, arguments)], capture_output=True, text=True).stdout.strip()


class Window:
    def __init__(self, lesson: str, process: subprocess.Popen, folder: Path) -> None:
        self.lesson, self.process, self.folder = lesson, process, folder
        self.find()

    def find(self) -> None:
        self.id = wait_for("the window", lambda: xdotool("search", "--onlyvisible", "--pid", self.process.pid))
        xdotool("windowactivate", "--sync", self.id)

    def press(self, *keys: str) -> None:
        xdotool("key", *keys)

    def point(self, x: int, y: int) -> None:
        xdotool("mousemove", "--window", self.id, x, y)
        time.sleep(0.2)

    def click(self, x: int, y: int) -> None:
        self.point(x, y)
        xdotool("click", 1)

    def read(self) -> bytes:
        """A PNG of the window. Empty if it is just being mapped or resized, or has gone."""
        # Then `import` would wait for a click on another.
        return subprocess.run(["timeout", "8", "import", "-window", self.id, "png:-"], capture_output=True).stdout

    def grab(self) -> np.ndarray:
        return pixels(wait_for("the window's pixels", self.read))

    def shows(self, arguments: str) -> None:
        """Waits until the top left of the window is exactly what these flags draw offscreen."""
        expected = offscreen(self.lesson, arguments.split())
        height, width, _ = expected.shape
        wait_for(f"the picture of {arguments}", lambda: same(self.grab()[:height, :width], expected))

    def changes_from(self, before: np.ndarray, what: str) -> np.ndarray:
        wait_for(what, lambda: not same(self.grab(), before))
        return self.grab()

    def falls_asleep(self) -> None:
        """Waits for a whole second in which the process uses no CPU time at all."""

        def ticks() -> list[str]:
            return Path(f"/proc/{self.process.pid}/stat").read_text().split()[13:15]

        wait_for("a second with no CPU use", lambda: (ticks(), time.sleep(1))[0] == ticks())


@contextlib.contextmanager
def window(lesson: str, arguments: str, size: str = "--size 640x480", **variables: str) -> Iterator[Window]:
    """Opens the lesson, as large as a screenshot unless told. At the end, Esc must close it with exit code 0."""
    with tempfile.TemporaryDirectory() as folder:
        environment = {**os.environ, "WINIT_X11_SCALE_FACTOR": "1", **variables}
        with running([*program(lesson), *size.split(), *arguments.split()], cwd=folder, env=environment) as process:
            opened = Window(lesson, process, Path(folder))
            yield opened
            opened.press("Escape")
            assert process.wait(30) == 0
