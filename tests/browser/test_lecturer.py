"""Presenting, and taking a frame or a whole run away."""

import re
from urllib.parse import quote

from defusedxml import ElementTree
from playwright.sync_api import expect

from tests.browser.driving import at_step, button, downloaded, opened, told, watched_page

LABELS = ["</script>", "<b>x</b>", "\\input", "$x_1$", "a&b%"]
EDGES = quote("\n".join(f"{a} {b}" for a, b in zip(LABELS, [*LABELS[1:], LABELS[0]], strict=True)))


def saved_frame(page, format):
    button(page, "Save this frame").click()
    with page.expect_download() as download:
        button(page, format).click()
    return download.value.path().read_bytes()


def test_a_frame_as_svg_png_and_tikz(page, app):
    opened(page, f"{app}/?edges={EDGES}&step=1", 1)
    svg = ElementTree.fromstring(saved_frame(page, "SVG"))
    assert [text.text for text in svg.iter("{http://www.w3.org/2000/svg}text")] == LABELS
    assert saved_frame(page, "PNG").startswith(b"\x89PNG")
    tikz = saved_frame(page, "TikZ").decode()
    assert re.findall(r"\) \{(.*)\};", tikz)[2:] == [
        r"\textbackslash{}input",
        r"\$x\_1\$",
        r"a\&b\%",
    ]
    assert "NaN" not in tikz


def test_presenting_needs_only_keys(page, app):
    page.set_viewport_size({"width": 1024, "height": 768})
    opened(page, app)
    page.keyboard.press("f")
    page.keyboard.press("PageDown")
    at_step(page, 1)
    assert page.locator(".hs-root").bounding_box()["width"] >= 1024
    assert told(page).evaluate("text => parseFloat(getComputedStyle(text).fontSize)") >= 20
    page.keyboard.press("f")
    expect(page.locator(".hs-ladder")).to_be_visible()


def test_the_exported_file_plays_with_no_server(page, app, browser, tmp_path):
    opened(page, f"{app}/?edges={EDGES}")
    (tmp_path / "run.html").write_text(downloaded(page, "The player, to keep (HTML)"), "utf-8")
    alone = watched_page(browser, offline=True)
    asked = []
    alone.on("request", lambda request: asked.append(request.url))
    alone.goto((tmp_path / "run.html").as_uri())
    button(alone, "Next step").click()
    at_step(alone, 1)
    assert told(alone).locator(".hs-label").first.inner_text() in LABELS
    expect(alone.locator("[data-chart=ratio] .main-svg").first).to_be_visible()
    button(alone, "Last step").click()
    expect(alone.locator(".hs-outcome")).to_be_visible()
    assert [url for url in asked if url.startswith("http")] == alone.troubles == []
    alone.context.close()
