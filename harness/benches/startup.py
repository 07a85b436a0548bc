"""How long a reader waits: for a first build, for a rebuild, and for a screenshot.

    python3 harness/benches/startup.py [build] [screenshot]
"""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# The four libraries as a newcomer gets them from `cargo add`.
EMPTY_PROGRAM = """
[package]
name = "empty"
edition = "2024"

[dependencies]
glam = "0.34"
glow = "0.17"
glutin = "0.32"
winit = "0.30"
"""
# A lesson, its arguments, and the flags that replace its textures.
SCENES = [
    ("emboss", "", "--base --height"),
    ("multitex", "multitexture", "--base --second"),
    ("multitex", "multipass", "--base --second"),
    ("multitex", "lightmap", "--base --second"),
    ("multitex", "envmap", "--base --second"),
    ("multitex", "texture-matrix", "--base"),
    ("multitex", "combiners", "--base"),
    ("cg-normal", "", "--base --normal"),
    ("cg-normal", "--mode occlusion", "--base --normal --height"),
]


def seconds(command: list[str | Path], folder: Path, **variables: str) -> float:
    start = time.perf_counter()
    subprocess.run(command, cwd=folder, env={**os.environ, **variables}, check=True, capture_output=True)
    return time.perf_counter() - start


def build(scratch: Path) -> None:
    empty, copy = scratch / "empty", scratch / "course"
    (empty / "src").mkdir(parents=True)
    (empty / "Cargo.toml").write_text(EMPTY_PROGRAM)
    (empty / "src/main.rs").write_text("fn main() {}")
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns("target", ".git"))
    for folder in (empty, copy):
        seconds(["cargo", "fetch"], folder)

    run = ["cargo", "run", "-p", "lesson-emboss", "--", "--version"]
    floor = seconds(["cargo", "run"], empty, CARGO_TARGET_DIR="target")
    cold = seconds(run, copy, CARGO_TARGET_DIR="target")
    print(f"empty program {floor:.1f} s, lesson-emboss {cold:.1f} s: {cold / floor:.2f}x")
    maths = copy / "lesson-emboss/src/maths.rs"
    maths.write_text(maths.read_text().replace("strength * vec2", "-strength * vec2"))
    print(f"after an edit to the lesson: {seconds(run, copy, CARGO_TARGET_DIR='target'):.1f} s")


def screenshot(scratch: Path) -> None:
    dot = scratch / "dot.png"
    for profile, folder in [("dev", "debug"), ("release", "release")]:
        for lesson, arguments, flags in SCENES:
            seconds(["cargo", "build", "--profile", profile, "-p", f"lesson-{lesson}"], ROOT)
            program = ROOT / "target" / folder / f"lesson-{lesson}"
            seconds([program, "--plain", "--size", "1x1", "--screenshot", dot], scratch)
            default = [program, *arguments.split(), "--screenshot", "out.png"]
            tiny = default + [word for flag in flags.split() for word in (flag, dot)]
            pairs = [(seconds(default, scratch), seconds(tiny, scratch)) for _ in range(21)]
            built_in, one_texel = (statistics.median(times) * 1000 for times in zip(*pairs))
            figures = f"{built_in:4.0f} ms, {one_texel:4.0f} ms with 1x1 textures: {built_in / one_texel:.2f}x"
            print(f"{lesson:<10} {arguments:<17} {profile:<8} {figures}", flush=True)


for measurement in (build, screenshot):
    if measurement.__name__ in sys.argv or len(sys.argv) == 1:
        with tempfile.TemporaryDirectory() as directory:
            measurement(Path(directory))
