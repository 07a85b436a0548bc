"""The reader's programs in their real windows. Build the workspace first."""

import subprocess

import pytest
from desktop import ROOT, Window, offscreen, pixels, program, running, same, wait_for, weston, window, xdotool

pytestmark = pytest.mark.usefixtures("display")


def snapshot(name):
    return pixels((ROOT / f"book/tests/snapshots/programs__{name}.snap.png").read_bytes())


def test_the_window_shows_the_books_picture_and_follows_a_resize():
    with window("square", "", size="") as square:
        wait_for("the book's picture", lambda: same(square.grab(), snapshot("square")))
        xdotool("windowsize", square.id, 840, 480)
        wait_for("the same square, centred", lambda: same(square.grab()[:, 100:740], snapshot("square")))


@pytest.mark.parametrize("name", ["cube", "period"])
def test_it_moves_and_esc_closes_it(name):
    with window(name, "", size="") as opened:
        wait_for("a first frame", lambda: opened.grab().any())
        opened.changes_from(opened.grab(), "the cube to turn")


def test_esc_closes_one_window_and_not_the_one_behind():
    with window("square", "", size="") as behind, running(program("triangle")) as front:
        Window("triangle", front, behind.folder)
        xdotool("keydown", "Escape")
        assert front.wait(30) == 0
        behind.find()
        xdotool("keyup", "Escape")
        xdotool("windowsize", behind.id, 840, 480)
        wait_for("it to draw on", lambda: same(behind.grab()[:, 100:740], snapshot("square")))


def drag(opened, right):
    opened.point(220, 240)
    xdotool("mousedown", 1)
    opened.point(220 + right, 240)
    xdotool("mouseup", 1)


def test_a_walk_through_the_room():
    with window("room", "", size="") as room:

        def comes_to(name):
            wait_for(name, lambda: same(room.grab(), snapshot(name)), seconds=90)

        comes_to("room")
        for name in ["room_in_2004", "room_in_1999", "room_in_1996", "room_in_1992", "room"]:
            room.press("y")
            comes_to(name)

        # However long the frames take, this walk ends in the corner, where the walls stop it.
        drag(room, -200)
        xdotool("keydown", "w")
        corner = snapshot("room_in_the_corner")
        wait_for("the corner", lambda: same(room.grab(), corner), seconds=90)
        xdotool("keyup", "w")
        drag(room, 300)
        comes_to("room_along_the_carving")


def test_a_drag_orbits_the_cube_and_a_bare_move_does_not():
    with window("orbit", "", size="") as orbit:
        wait_for("the book's picture", lambda: same(orbit.grab(), snapshot("orbit")))
        drag(orbit, 100)
        orbit.changes_from(snapshot("orbit"), "the camera to move")
        orbit.point(400, 100)
        drag(orbit, -100)
        wait_for("the first picture again", lambda: same(orbit.grab(), snapshot("orbit")))


def test_a_bad_argument_or_file_is_named(tmp_path):
    for arguments, expected in [(["--help"], "--screenshot FILE.png"), (["--screenshot", "gone/a.png"], "gone/a.png")]:
        ended = subprocess.run([*program("triangle"), *arguments], cwd=tmp_path, capture_output=True, text=True)
        assert ended.returncode == 1 and expected in ended.stderr


def test_a_driver_without_3_3_gives_opengl_es(monkeypatch):
    monkeypatch.setenv("MESA_GL_VERSION_OVERRIDE", "3.1")
    assert same(offscreen("cube", []), snapshot("cube"))
    ended = subprocess.run(program("period"), capture_output=True, text=True, timeout=30)
    assert ended.returncode == 1 and "no compatibility profile" in ended.stderr


def test_wayland(tmp_path, monkeypatch):
    with weston(tmp_path) as variables:
        monkeypatch.delenv("DISPLAY")
        for name, value in variables.items():
            monkeypatch.setenv(name, value)
        assert same(offscreen("cube", []), snapshot("cube"))

        def shows_the_colour_of_a_card():
            for old in tmp_path.glob("*.png"):
                old.unlink()
            subprocess.run(["weston-screenshooter"], cwd=tmp_path, check=True)
            screen = pixels(next(tmp_path.glob("*.png")).read_bytes())
            return (screen == snapshot("square")[70, 150]).all(2).sum() > 2000

        with running(program("square")):
            wait_for("the chart on the screen", shows_the_colour_of_a_card)
