import csv
import io
import json
import re

import pytest
from playwright.sync_api import expect

import hitset
from hitset import formats
from hitset.examples import examples
from tests.browser.driving import (
    at_step,
    button,
    choose,
    downloaded,
    opened,
    told,
    upload,
    watched_page,
)

EXAMPLE = "on-call"
HOSTILE = ["<b>x</b>", "</script>", "**a**", "$x$", "\\input", "=1+1", "<img/src=x/onerror=boom()>"]


def solved(**settings):
    return hitset.solve(examples()[EXAMPLE].instance(), "rules", **settings)


def test_all_that_matters_is_on_the_first_screen(page, app):
    opened(page, app)
    expect(page.get_by_text("A hitting set is")).to_be_visible()
    expect(page.get_by_text("proof checked")).to_be_visible()
    expect(page.locator("[data-chart=ratio] .main-svg").first).to_be_visible()
    for part in (".hs-picture", ".hs-transport", ".hs-card", ".hs-ladder", "[data-chart=ratio]"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)


def test_a_run_plays_forwards_and_backwards_with_no_rerun(page, app):
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", sent.append))
    opened(page, app)
    before, result = len(sent), solved()
    steps = len(result.trace)
    pictures = set()
    for step in range(1, steps + 1):
        button(page, "Next step").click()
        at_step(page, step)
        named = result.trace.labelled(result.trace[step - 1])
        expect(told(page)).to_contain_text(
            (named.get("pick") or named.get("edge") or [named["by"]])[0]
        )
    expect(page.locator(".hs-outcome")).to_contain_text(
        f"{result.size} vertices; no solution has fewer than {result.lower_bound}; at most"
    )
    for step in reversed(range(steps)):
        button(page, "Previous step").click()
        at_step(page, step)
        pictures.add(page.locator(".hs-network canvas").evaluate("canvas => canvas.toDataURL()"))
    assert len(pictures) == steps
    page.get_by_role("slider", name="Step").fill("5")
    at_step(page, 5)
    for key, step in (("ArrowRight", 6), ("ArrowLeft", 5), ("End", steps), ("Home", 0)):
        page.keyboard.press(key)
        at_step(page, step)
    page.keyboard.press("Space")
    expect(button(page, "Pause")).to_be_visible()
    page.get_by_label("Speed").select_option("16")
    at_step(page, steps)
    expect(button(page, "Play")).to_be_visible()
    assert len(sent) == before


def test_ladder_vertices_and_charts_all_move_the_step(page, app):
    opened(page, app)
    result = solved()
    steps = [result.trace.labelled(step) for step in result.trace]
    first = next(t for t, step in enumerate(steps, 1) if step["rule"] == "small-triangle")
    page.get_by_role("button", name="Small triangle").click()
    at_step(page, first)
    expect(page.locator(".hs-ladder [aria-current=true]")).to_contain_text("Small triangle")

    erased, when = next((s["vertex"], t) for t, s in enumerate(steps, 1) if "by" in s)
    place = page.evaluate(
        """v => { const { network } = document.querySelector('.hs-root').player.stage.picture;
                  return network.canvasToDOM(network.getPosition(v)); }""",
        result.trace.instance.number[erased],
    )
    page.locator(".hs-network canvas").click(position=place)
    at_step(page, when)
    expect(told(page)).to_contain_text(f"{erased} is erased at step {when}")

    chart = page.locator("[data-chart=ratio] .nsewdrag")
    box = chart.bounding_box()
    page.mouse.click(box["x"] + box["width"] * 7 / (1.04 * len(steps)), box["y"] + 20)
    at_step(page, 7)
    page.wait_for_function(
        "document.querySelector('[data-chart=ratio] .hs-plot').layout.shapes[1].x0 === 7"
    )


def test_a_rerun_keeps_the_step_and_a_new_strategy_starts_anew(page, app):
    opened(page, f"{app}/?step=4", 4)
    page.get_by_text("Degrees and edge sizes").click()
    expect(page.get_by_test_id("stPlotlyChart")).to_have_count(2)
    at_step(page, 4)
    choose(page, "Strategy", "Base")
    at_step(page, 0)
    expect(page).to_have_url(re.compile(r"\?strategy=base$"))
    header, *steps = map(json.loads, downloaded(page, "Trace").splitlines())
    base = solved(strategy="base").trace
    assert header["settings"]["strategy"] == "base"
    assert steps == [base.labelled(step) for step in base]
    page.go_back()
    expect(page.get_by_role("combobox", name="Strategy")).to_have_value(re.compile("^3"))
    at_step(page, 4)


def test_downloads_hold_the_run(page, app):
    opened(page, app)
    result = solved()
    assert downloaded(page, "Solution").split() == result.solution
    assert formats.read_text(downloaded(page, "Instance")).instance.m == 16
    counts = dict(csv.reader(io.StringIO(downloaded(page, "Rule counts as CSV"))))
    assert {rule: int(counts[rule]) for rule in result.counts} == result.counts
    curve = list(csv.DictReader(io.StringIO(downloaded(page, "Ratio curve as CSV"))))
    assert float(curve[-1]["ratio"]) == pytest.approx(result.ratio)


def test_an_upload_is_accounted_for_and_a_bad_one_loses_nothing(page, app):
    opened(page, app)
    upload(page, "good.hgr", b"p hs 4 3\n1 2 3\n3 4\n4 3\n")
    expect(told(page)).to_contain_text("4 vertices and 2 edges")
    expect(page.get_by_test_id("stSidebar")).to_contain_text("Repeated edges, merged: 1")
    upload(page, "bad.hgr", b"p hs 4 1\n1 91\n")
    expect(page.get_by_role("alert")).to_contain_text("line 2")
    expect(told(page)).to_contain_text("4 vertices and 2 edges")


def test_an_upload_may_warn_and_may_name_its_problem(page, app):
    opened(page, app)
    upload(page, "a.txt", b"a pp b\nb pp c\nd pp e\n")
    main = page.get_by_test_id("stMain")
    expect(main.get_by_role("alert")).to_contain_text('Column 2 is "pp" in every row')
    button(page, "Read as Cytoscape SIF").click()
    expect(told(page)).to_contain_text("5 vertices and 3 edges")
    expect(main.get_by_role("alert")).to_have_count(0)
    upload(page, "a.gr", b"p ds 4 3\n1 2\n2 3\n3 4\n")
    expect(told(page)).to_contain_text("4 neighbourhoods")


def test_typed_text_stays_text_and_travels_in_the_link(page, app):
    opened(page, app)
    page.get_by_role("radio", name="Type").click()
    text = page.get_by_role("textbox", name="Edges")
    text.fill("{a, b}\n{b, c")
    button(page, "Show it").click()
    expect(page.get_by_role("alert")).to_contain_text("line 2")
    expect(text).to_have_value("{a, b}\n{b, c")
    text.fill("\n".join(f"{label} hub" for label in HOSTILE))
    button(page, "Show it").click()
    expect(told(page)).to_contain_text("8 vertices and 7 edges")
    expect(page.get_by_test_id("stSidebar")).to_contain_text(
        "{<b>x</b>, hub}, {hub, </script>}, {hub, **a**}"
    )
    for label in HOSTILE:
        page.get_by_label("Find a vertex").fill(label)
        page.keyboard.press("Enter")
        expect(told(page).locator(".hs-aside .hs-label")).to_have_text(label)
    step = page.locator(".hs-root").get_attribute("data-step")
    expect(page).to_have_url(re.compile(f"edges=.*step={step}"))
    page.reload()
    at_step(page, step)
    expect(page.get_by_role("textbox", name="Edges")).to_have_value(
        re.compile(re.escape(HOSTILE[4]))
    )


def test_a_saved_trace_reopens_and_a_tampered_one_proves_nothing(page, app):
    opened(page, app)
    trace = "".join(formats.trace_chunks(hitset.solve([[1, 2], [2, 3], [1, 3]], "rules").trace))
    upload(page, "run.jsonl", trace.encode())
    expect(told(page)).to_contain_text("3 vertices and 3 edges")
    expect(page.get_by_text("proof checked")).to_be_visible()
    upload(page, "forged.jsonl", re.sub(r'"bound": ?2', '"bound": 3', trace).encode())
    expect(page.get_by_role("alert")).to_contain_text("failed at step 1")
    button(page, "Last step").click()
    expect(page.locator(".hs-outcome")).to_contain_text("claimed bound of 3 is not proven")
    cover = hitset.solve([[1, 2], [2, 3]], problem="vertex-cover").trace
    upload(page, "cover.jsonl", "".join(formats.trace_chunks(cover)).encode())
    expect(page.get_by_role("combobox", name="Problem")).to_have_value("Vertex cover")


def test_improving_plays_on_to_the_optimum(page, app):
    opened(page, app)
    button(page, "Improve this answer").click()
    expect(button(page, "Back to the plain run")).to_be_visible()
    expect(page.locator("[data-chart=gap]")).to_be_in_viewport()
    button(page, "Last step").click()
    optimum = hitset.solve(examples()[EXAMPLE].instance(), "exact").size
    expect(page.locator(".hs-outcome")).to_contain_text(
        f"{optimum} vertices; no solution is better"
    )
    last = page.locator(".hs-root").get_attribute("data-step")
    expect(page).to_have_url(re.compile(f"improved=1&step={last}"))
    page.reload()
    at_step(page, last)


def test_weights_and_leftover_settings_never_lead_to_a_dead_end(page, app):
    page.goto(f"{app}/?edges=a b c%0Ab d%0Aweights: b=9")
    button(page, "Use “Exact”").click()
    button(page, "Last step").click()
    expect(page.locator(".hs-outcome")).to_contain_text("2 vertices of weight 2")
    opened(page, f"{app}/?edges=a b%0Ab c")
    choose(page, "Problem", "Densest")
    expect(page.get_by_role("spinbutton", name="Vertices to choose")).to_have_value("2")
    opened(page, f"{app}/?example=karate-club")
    page.get_by_role("radio", name="Generate").click()
    expect(told(page)).to_contain_text("20 vertices")


def test_what_if_a_vertex_must_not_be_picked(page, app):
    opened(page, f"{app}/?edges=a+b%0Aa+c%0Aa+d")
    for vertex, choice in (("a", "must not?"), ("b", "must not?")):
        page.get_by_label("Find a vertex").fill(vertex)
        page.keyboard.press("Enter")
        button(page, choice).click()
        expect(page.get_by_text("The solution's size is")).to_contain_text("3, against 1 otherwise")
    expect(page.get_by_text("no vertex of {a, b} may be picked")).to_be_visible()
    page.reload()
    expect(page.get_by_text("The solution's size is")).to_be_visible()
    expect(page.locator(".hs-outcome")).to_contain_text("If a is not picked: 3 vertices")
    button(page, "Undo my choices").click()
    expect(page.locator(".hs-outcome")).to_contain_text(re.compile("^1 vertex"))


def test_a_long_search_can_be_stopped(page, app):
    page.goto(f"{app}/?generator=er&g_n=140&g_m=1400&method=best&time_limit=600")
    expect(page.get_by_text("Closing the gap")).to_be_visible()
    button(page.get_by_test_id("stMain"), "Stop").click()
    expect(button(page, "Start again")).to_be_visible()
    button(page, "Last step").click()
    expect(page.locator(".hs-outcome")).to_contain_text("The search was stopped.")


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("generator=er&g_n=1000000&g_m=900000000", "25,000,000"),
        ("example=../../pyproject.toml", "no example"),
        ("strategy=9", "no strategy"),
        ("seed=1e999", "seed"),
    ],
)
def test_a_bad_link_is_explained_and_the_page_still_works(page, app, query, words):
    opened(page, f"{app}/?{query}")
    expect(page.get_by_role("alert")).to_contain_text(words)


@pytest.mark.parametrize(("edges", "outcome"), [("vertices: a b", "0 vertices"), ("a", "1 vertex")])
def test_no_step_and_a_single_step(page, app, edges, outcome):
    opened(page, f"{app}/?edges={edges}")
    button(page, "Play").click()
    expect(page.locator(".hs-outcome")).to_be_visible()
    expect(page.locator(".hs-outcome")).to_contain_text(outcome)


def test_dark_theme_phone_width_and_reduced_motion(browser, app):
    phone = {"width": 390, "height": 800}
    page = watched_page(browser, color_scheme="dark", reduced_motion="reduce", viewport=phone)
    opened(page, app)
    expect(page.locator(".hs-root")).to_have_class(re.compile("hs-dark"))
    assert page.locator(".hs-root").evaluate("root => root.scrollWidth") <= phone["width"]
    stills = page.evaluate(
        """async () => {
            const { transport } = document.querySelector('.hs-root').player;
            const seen = new Set();
            transport.next();
            while (seen.add(transport.progress) && transport.progress < 1)
                await new Promise(requestAnimationFrame);
            return seen.size; }"""
    )
    assert stills <= 2
    assert page.troubles == []
    page.context.close()
