"""The whole view, the close-up of a step, and what they export."""

import json
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import hitset
from hitset import generators
from hitset.ui.player.standalone import offline_page
from hitset.views.playback import Playback
from tests.browser.driving import at_step, button, opened

# Exports each step as a user would, and asks the browser's own SVG geometry what covers what.
WALK = """async () => {
  const { transport, stage } = document.querySelector(".hs-root").player;
  const exported = () => new Promise((done) => {
    URL.createObjectURL = (blob) => { done(blob.text()); return "#"; };
    stage.menu.firstChild.click();
  });
  HTMLAnchorElement.prototype.click = () => {};
  document.querySelector(".hs-side").remove();
  const holder = document.body.appendChild(document.createElement("div"));
  const [covered, unlit] = [[], []];
  for (let step = 1; step <= transport.length; step++) {
    transport.jump(step);
    holder.innerHTML = await exported();
    const lit = [...holder.querySelectorAll(".lit")];
    if (!lit.length) unlit.push(step);
    for (const vertex of holder.querySelectorAll("[data-vertex]")) {
      const { x, y, width, height } = vertex.getBBox();
      const points = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, null].map((hour) => new DOMPoint(
        x + width / 2 * (1 + (hour === null ? 0 : Math.cos(hour * Math.PI / 6))),
        y + height / 2 * (1 + (hour === null ? 0 : Math.sin(hour * Math.PI / 6)))));
      for (const edge of lit)
        if (!JSON.parse(edge.dataset.edge).includes(vertex.dataset.vertex)
            && points.some((point) => edge.isPointInFill(point) || edge.isPointInStroke(point)))
          covered.push([step, edge.dataset.edge, vertex.dataset.vertex]);
    }
  }
  return { covered, unlit };
}"""


@pytest.mark.parametrize("n", [30, 100, 1000])
@pytest.mark.parametrize("model", ["er", "pa"])
def test_no_lit_edge_covers_a_stranger_in_any_step(page, tmp_path, model, n):
    parameters = {"m": n * 5 // 2} if model == "er" else {"smallest": 3}
    result = hitset.solve(generators.generate(model, n=n, seed=n, **parameters), "rules")
    file = tmp_path / "run.html"
    file.write_text(offline_page(Playback(result), "A run"), "utf-8")
    page.goto(file.as_uri())
    button(page, "Step").click()
    assert page.evaluate(WALK) == {"covered": [], "unlit": []}


def saved_svg(page):
    button(page, "Save this frame").click()
    with page.expect_download() as download:
        button(page, "SVG").click()
    return list(ElementTree.parse(download.value.path()).getroot())


def panes(page):
    """The panes on show, the large one first."""
    shown = "panes => panes.map((p) => [p.classList.contains('hs-inset'), p.dataset.pane]).sort()"
    return [name for _, name in page.locator("[data-pane]:visible").evaluate_all(shown)]


def test_a_busy_run_opens_whole_shows_both_and_ends_on_its_answer(page, app):
    instance = generators.generate("er", n=400, m=900)
    opened(page, f"{app}/?generator=er&g_n=400&g_m=900")
    assert panes(page) == ["map"]
    shapes = saved_svg(page)
    assert {s.get("data-vertex") for s in shapes} - {None} == set(map(str, instance.labels))
    edges = [json.loads(s.get("data-edge")) for s in shapes if s.get("data-edge")]
    assert sorted(map(sorted, edges)) == sorted(sorted(map(str, e)) for e in instance.edges())

    page.get_by_role("slider", name="Step").fill("40")
    at_step(page, 40)
    assert panes(page) == ["closeUp", "map"]
    page.get_by_title("Swap the views").click()
    assert panes(page) == ["map", "closeUp"]
    assert any(shape.get("class") == "lit" for shape in saved_svg(page))

    button(page, "Play").click()  # a long run goes by in one sweep
    expect(page.locator(".hs-outcome")).to_be_visible()
    assert panes(page) == ["map"]
    shapes = saved_svg(page)
    assert not any(shape.get("class") == "lit" or shape.get("data-edge") for shape in shapes)
    fills = {s.get("data-vertex"): s.get("fill") for s in shapes if s.get("data-vertex")}
    answer = set(map(str, hitset.solve(instance, "rules").solution))
    pale = {fills[v] for v in fills.keys() - answer}
    assert len(pale) == 1
    assert not pale & {fills[v] for v in answer}

    button(page, "Step").click()
    page.wait_for_url("**view=step*")
    page.reload()
    expect(button(page, "Step")).to_have_attribute("aria-pressed", "true")


def test_the_pseudocode_follows_the_step_and_a_chart_can_be_saved(page, app):
    opened(page, f"{app}/?step=1&view=table", 1)
    assert panes(page) == ["table"]
    button(page, "Pseudocode").click()
    expect(page.locator(".hs-code .hs-now")).to_have_text("VD")
    expect(page.locator(".hs-also")).to_contain_text("Small triangle")
    page.get_by_role("button", name="Enlarge or save: Mix of rules").click()
    for kind, start in (("SVG", b"<svg"), ("PNG", b"\x89PNG")):
        with page.expect_download() as download:
            button(page, f"Save as {kind}").click()
        assert download.value.path().read_bytes().startswith(start)
    page.keyboard.press("Escape")
    expect(page.get_by_role("dialog")).to_have_count(0)


def test_the_table_zooms_and_fits_again(page, app):
    opened(page, f"{app}/?generator=er&g_n=20&g_m=60&view=table")
    widths = "table => table.scrollWidth / table.clientWidth"
    button(page, "Zoom in").click()
    assert page.locator(".hs-table").evaluate(widths) == pytest.approx(1.5, abs=0.01)
    button(page, "Fit the picture").click()
    assert page.locator(".hs-table").evaluate(widths) == 1
