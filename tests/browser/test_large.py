"""Runs that are too long to send whole, on instances that are too large to draw whole."""

import re
from itertools import combinations

from playwright.sync_api import expect

import hitset
from hitset import formats
from tests.browser.driving import at_step, button, opened, told, upload


def test_scrubbing_a_trace_of_over_100_000_steps(page, app):
    # One edge of two vertices dominates each of very many triples, which nothing else simplifies.
    rim = range(3, 323)
    edges = [(hub, *pair) for pair in combinations(rim, 2) for hub in (1, 2)]
    edges += [(hub, v) for v in rim for hub in (1, 2)]
    text = f"p hs {rim[-1]} {len(edges)}\n" + "".join(" ".join(map(str, e)) + "\n" for e in edges)
    trace = hitset.solve(formats.read_text(text).instance, "rules").trace
    assert len(trace) > 100_000
    received = []
    page.on(
        "websocket", lambda socket: socket.on("framereceived", lambda f: received.append(len(f)))
    )
    opened(page, app)
    upload(page, "wheel.hgr", text.encode())
    expect(told(page)).to_contain_text(f"{len(trace):,} steps")
    assert sum(received) < 4_000_000  # the map is most of it

    for step in (54_321, 99_999, 7):
        page.get_by_role("slider", name="Step").fill(str(step))
        at_step(page, step)
        edge = trace.labelled(trace[step - 1])["edge"]
        expect(told(page)).to_contain_text(f"Drop {{{', '.join(map(str, edge))}}}")
    expect(page.locator(".hs-key")).to_contain_text(re.compile(r"Not drawn: [\d,]+ edges at \d"))

    last = trace[-1]["rule"]
    first_use = int((trace.rule == trace.rules.index(last)).argmax()) + 1
    page.locator(".hs-ladder li button").nth(trace.rules.index(last)).click()
    at_step(page, first_use)
    button(page, "First step").click()
    page.get_by_label("Find a vertex").fill("nobody")
    page.keyboard.press("Enter")
    expect(told(page)).to_contain_text("There is no vertex nobody")
    expect(page.get_by_text("proof checked")).to_be_visible()


def test_playing_runs_across_windows_and_shared_vertices_stay_put(page, app):
    opened(page, f"{app}/?example=thesis-er&step=70", 70)
    places = """() => Object.fromEntries([...document.querySelector('.hs-root').player.stage.panes
        .closeUp.places].map(([v, { x, y }]) => [v, [x, y]]))"""
    kept = 0
    for step in range(71, 85):
        before = page.evaluate(places)
        page.keyboard.press("ArrowRight")
        at_step(page, step)
        after = page.evaluate(places)
        kept += sum(before.get(v) == place for v, place in after.items())
    assert kept > 14
    page.get_by_label("Speed").select_option("64")
    button(page, "Play").click()
    page.wait_for_function("+document.querySelector('.hs-root').dataset.step > 170")
    button(page, "Table").click()
    expect(page.locator(".hs-table canvas")).to_be_visible()
