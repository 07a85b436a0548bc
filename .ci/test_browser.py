"""The built site and the failure report, in headless Chromium. Run `cargo site` first."""

import base64
import functools
import gzip
import http.server
import os
import shlex
import shutil
import subprocess
import threading

import numpy as np
import pytest
from desktop import ROOT, offscreen, pixels, same, wait_for
from numpy.lib.stride_tricks import sliding_window_view
from playwright.sync_api import expect, sync_playwright

SITE = ROOT / "target/book"
PAGES = sorted(page.stem for page in (ROOT / "book/src").glob("*.md") if page.stem != "SUMMARY")


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def site():
    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(QuietHandler, directory=SITE))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    yield f"http://127.0.0.1:{server.server_port}"
    server.shutdown()


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        chromium = shutil.which("chromium")
        assert chromium, "Chromium is not on the PATH"
        yield playwright.chromium.launch(executable_path=chromium, args=["--enable-unsafe-swiftshader", "--disable-quic"])


@pytest.fixture
def page(browser):
    """A page on which any script error, or any request that would leave this machine, fails the test."""
    page, faults = browser.new_page(viewport={"width": 1200, "height": 900}), []
    page.on("pageerror", lambda error: faults.append(error))
    is_remote = lambda url: not url.startswith(("http://127.0.0.1:", "file:", "data:"))
    page.route(is_remote, lambda route: (faults.append(route.request.url), route.abort()))
    yield page
    page.close()
    assert not faults


def start(page, site, chapter, name):
    page.goto(f"{site}/{chapter}.html")
    figure = page.locator(f"#figure-{name}")
    figure.get_by_role("button", name="Run it here").click()
    figure.locator("canvas").wait_for(timeout=60_000)
    return figure


def canvas(figure):
    return pixels(base64.b64decode(figure.locator("canvas").evaluate("canvas => canvas.toDataURL()").split(",")[1]))


def alike(a, b):
    """The same picture from another rasteriser: Chromium's places vertices to a sixteenth of a pixel.

    As in the harness, a pixel may differ only by taking a colour from between its neighbours.
    """
    around = sliding_window_view(np.pad(b, ((1, 1), (1, 1), (0, 0)), mode="edge"), (3, 3), axis=(0, 1))
    wrong = ((a < around.min((3, 4)) - 4) | (a > around.max((3, 4)) + 4)).any(2)
    return wrong.mean() < 0.0005 and (np.abs(a - b).max(2) > 4).mean() < 0.01


def native(figure):
    """What the command under the figure draws in the native program."""
    _, _, _, lesson, _, *arguments = shlex.split(figure.locator(".command").inner_text())
    return offscreen(lesson, arguments)


@pytest.mark.parametrize(
    "chapter, name, control, value, flag",
    [
        ("emboss-theory", "just-right", "strength", "0.03", "--strength 0.03"),
        ("emboss-passes", "pass-2", "pass", "1", "--pass 1"),
        ("multipass", "blend-multiply", "dst-factor", "one-minus-src-color", "--dst-factor one-minus-src-color"),
        ("environment-maps", "sphere-and-cube", "look", "40", "--look 40"),
        ("combiners", "gloss", "preset", "glow", "--preset glow"),
        ("dot3", "dot3", "mode", "specular", "--mode specular"),
        ("shaders", "diffuse", "mode", "occlusion", "--mode occlusion"),
    ],
)
def test_a_live_figure_is_the_native_frame_before_and_after_a_change(page, site, chapter, name, control, value, flag):
    figure = start(page, site, chapter, name)
    before = canvas(figure)
    assert alike(before, pixels((SITE / f"figures/{name}.png").read_bytes()))

    field = figure.locator(f"[name='{control}']").first
    field.select_option(value) if field.evaluate("field => field.tagName") == "SELECT" else field.fill(value)
    expect(figure.locator(".command")).to_contain_text(flag)
    assert alike(canvas(figure), native(figure)) and not alike(canvas(figure), before)


def test_play_drag_edit_and_close(page, site):
    figure = start(page, site, "combiners", "gloss")
    figure.locator("canvas").hover()
    page.mouse.down()
    page.mouse.move(700, 400, steps=3)
    page.mouse.up()
    expect(figure.locator(".command")).to_contain_text("--orbit")

    figure.get_by_text("All settings").click()
    figure.get_by_label("Unit 2 rgb operation").select_option("subtract")
    expect(figure.locator("pre", has_text="GL_SUBTRACT")).to_have_count(1)
    figure.locator("[name=chain]").fill("base nonsense")
    page.keyboard.press("Enter")
    expect(figure.locator(".message")).to_contain_text("'nonsense' is no mode")

    still = canvas(figure)
    figure.get_by_role("button", name="Play").click()
    wait_for("the figure to move", lambda: not same(canvas(figure), still))
    figure.get_by_role("button", name="Close").click()
    expect(figure.locator("canvas")).to_have_count(0)


@pytest.mark.parametrize("missing", ["wasm", "webgl2"])
def test_the_still_picture_stands_in(page, site, missing):
    if missing == "wasm":
        page.route("**/live/*.wasm", lambda route: route.abort())
    else:
        page.add_init_script("HTMLCanvasElement.prototype.getContext = () => null")
    page.goto(f"{site}/setting-up.html")
    page.get_by_role("button", name="Run it here").click()
    expect(page.locator("figure .message")).to_contain_text("cannot run here")
    expect(page.locator("figure img")).to_be_visible()
    expect(page.locator("canvas")).to_have_count(0)


def test_every_page_fits_a_phone_and_loads_no_wasm_unasked(page, site):
    responses = []
    page.on("response", lambda response: responses.append((response.url, response.status)))
    page.set_viewport_size({"width": 360, "height": 740})
    for name in PAGES:
        page.goto(f"{site}/{name}.html")
        assert page.evaluate("['html', '.content'].every(s => document.querySelector(s).scrollWidth <= innerWidth)"), name
        assert page.locator("main img:not([alt]), main img[alt='']").count() == 0, name
        assert "{{#" not in page.locator("main").inner_text() and "$" not in page.locator("main").inner_text(), name
    assert not [url for url, status in responses if status >= 400 or "/live/" in url]


def test_each_lesson_is_at_most_two_megabytes_gzipped():
    sizes = {module.name: len(gzip.compress(module.read_bytes())) for module in SITE.glob("live/*.wasm")}
    print(sizes)
    assert len(sizes) == 3 and max(sizes.values()) <= 2_000_000


def test_the_report_wipes_zooms_and_keeps_names_as_text(page, tmp_path):
    child = ["cargo", "test", "--workspace", "--test", "tool", "--", "failures::child", "--exact", "--ignored"]

    def run(name, level, update):
        variables = {"CHILD_NAME": name, "CHILD_LEVEL": level, "INSTA_UPDATE": update}
        places = {"CHILD_SNAPSHOTS": str(tmp_path / "snapshots"), "HARNESS_FAILURES": str(tmp_path)}
        return subprocess.run(child, cwd=ROOT, env={**os.environ, **variables, **places}, capture_output=True).returncode

    markup = "<img src=x onerror=\"document.title='ran'\"> & <b>"
    assert run(markup, "40", "always") == 0 and run(markup, "200", "no") != 0 and run("never seen", "9", "no") != 0

    page.goto((tmp_path / "index.html").as_uri())
    assert page.title() == "Failed frames: 2"
    section = page.locator("section", has_text="onerror")
    assert section.locator("h2").inner_text().endswith(markup) and section.locator("h2 *").count() == 0

    section.get_by_label("Zoom").fill("16")
    assert section.locator(".difference").bounding_box()["width"] == 64
    for wipe, left, right in [("50", 40, 200), ("0", 200, 200), ("100", 40, 40)]:
        section.get_by_label("Wipe").fill(wipe)
        shown = pixels(section.locator(".stack").screenshot())
        assert (shown[32, 8, 0], shown[32, 56, 0]) == (left, right)
