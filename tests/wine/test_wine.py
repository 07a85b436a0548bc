"""The Windows build's windows, under Wine. `run`, beside this file, runs these."""

import pytest
from desktop import ROOT, offscreen, pixels, same, wait_for, window, xdotool

pytestmark = pytest.mark.usefixtures("display")


def test_keys_change_the_picture_on_both_pipelines():
    pose = "--rotate 25,40"
    with window("lesson-emboss", f"--paused {pose}") as lesson:
        lesson.shows(pose)
        for keys, flags in [("e", "--emboss-only"), ("e m", "--mode three-pass"), ("p", "--mode three-pass --pipeline fixed")]:
            lesson.press(*keys.split())
            lesson.shows(f"{pose} {flags}")


def test_a_window_is_resized_and_saves_its_picture():
    with window("lesson-cg-normal", "--paused --plain") as lesson:
        lesson.shows("--plain")
        xdotool("windowsize", lesson.id, 501, 333)
        lesson.shows("--plain --size 501x333")
        lesson.press("s")
        saved = lesson.folder / "lesson-cg-normal.png"
        wait_for("a screenshot", saved.exists)
        assert same(pixels(saved.read_bytes()), offscreen("lesson-cg-normal", ["--plain", "--size", "501x333"]))


def test_the_readers_program_shows_the_books_picture():
    expected = pixels((ROOT / "book/tests/snapshots/programs__square.snap.png").read_bytes())
    with window("square", "", size="") as square:

        def shows_it():
            # Wine puts a new X window in place of one that is on show when it gets its pixel format.
            square.find()
            png = square.read()
            return png and same(pixels(png), expected)

        wait_for("the book's picture", shows_it)
