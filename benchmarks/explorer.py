"""The app as its users wait for it: a large upload, jumps, redraws, and a whole class at once.

Needs the test extras and a Chromium. Everything runs on loopback.
"""

import asyncio
import statistics
import time
from pathlib import Path
from typing import Any

import psutil
from playwright.sync_api import expect, sync_playwright
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

import hitset
from benchmarks.common import Table, parser, timed
from hitset.examples import examples
from hitset.views.playback import WINDOW
from tests.browser import driving

_DRAW_EACH = """async ([what, steps]) => {
    const { transport, stage } = document.querySelector(".hs-root").player;
    const { network, holder } = stage.main;
    const pen = holder.querySelector("canvas").getContext("2d");
    const acts = {
        step: (step) => transport.jump(step),
        pan: (_, i) => network.moveTo({ offset: { x: i % 4 < 2 ? 40 : -40, y: 0 } }),
        zoom: (_, i) => stage.main.zoom(i < steps.length / 2 ? 1.4 : 1 / 1.4),
    };
    const times = [];
    for (const [i, step] of steps.entries()) {
        const began = performance.now();
        acts[what](step, i);
        network.redraw();
        pen.getImageData(0, 0, 1, 1);  // waits until it is painted
        times.push(performance.now() - began);
        await new Promise(requestAnimationFrame);
    }
    return times;
}"""
_MAP_DRAWN = 'document.querySelector(".hs-root").player.stage.panes.map?.sheet?.state.n === {}'
_RUN_ID = 'document.querySelector(".hs-root").player.cache.run.id'


def spread(table: Table, name: str, times: list[float], unit: str = "s") -> None:
    """A row with the median and the worst."""
    table.row(f"{name}, {unit}", float(statistics.median(times)), float(max(times)))


def small(page: Any, app: str, table: Table) -> None:
    """From a changed setting to a new picture, on each hitting-set example."""
    waits = []
    for example in examples().values():
        if example.problems[0] in ("hitting-set", "triangle-deletion", "cluster-deletion"):
            driving.opened(page, f"{app}/?example={example.id}")
            before = page.evaluate(_RUN_ID)
            page.get_by_role("spinbutton", name="Seed").fill("7")
            began = time.perf_counter()
            page.keyboard.press("Enter")
            page.wait_for_function(f"{_RUN_ID} !== {before!r}")
            waits.append(time.perf_counter() - began)
    spread(table, "a hitting-set example: from a new seed to its picture", waits)


def generated(page: Any, app: str, table: Table) -> None:
    """From a changed setting to the whole view of 10,000 vertices."""
    for model, query in (("ER", "er&g_m=30000"), ("attachment", "pa")):
        driving.opened(page, f"{app}/?generator={query}&g_n=9999")
        waits = []
        for n in range(10_000, 10_004):
            page.get_by_role("spinbutton", name="Vertices").fill(str(n))
            began = time.perf_counter()
            page.keyboard.press("Enter")
            page.wait_for_function(_MAP_DRAWN.format(n))
            waits.append(time.perf_counter() - began)
            driving.settled(page)
        spread(table, f"{model}, 10,000 vertices: from a setting to the whole view", waits)


def uploaded(page: Any, app: str, network: Path, table: Table) -> float:
    """Upload a network for triangle deletion, and wait for its map. Returns the MB received."""
    drawn = _MAP_DRAWN.format(hitset.read(network).n)
    received: list[int] = []
    page.on("websocket", lambda ws: ws.on("framereceived", lambda f: received.append(len(f))))
    page.on("requestfinished", lambda request: received.append(request.sizes()["responseBodySize"]))
    driving.opened(page, f"{app}/?problem=triangle-deletion")
    began = time.perf_counter()
    driving.upload(page, network.name, network.read_bytes())
    page.wait_for_function(drawn)
    seconds, name = time.perf_counter() - began, network.name.split(".")[0]
    table.row(f"**{name}**: from upload to the whole view, s", seconds, None)
    return sum(received) / 1e6


def drawing(page: Any, table: Table) -> None:
    """The whole view of the run on the page, once its check is over."""
    expect(page.get_by_text("proof checked")).to_be_visible(timeout=300_000)
    driving.button(page, "Whole").click()
    slider = page.get_by_role("slider", name="Step")
    for what, first in (("step", WINDOW), ("pan", 0), ("zoom", 0)):
        slider.fill(str(first))
        driving.at_step(page, first)
        draws = page.evaluate(_DRAW_EACH, [what, list(range(first + 1, first + WINDOW - 1))])
        spread(table, f"drawing a {what} in the whole view", draws, "ms")


def moving(page: Any, table: Table) -> None:
    """Move about in the run on the page."""
    steps = int(page.get_by_role("slider", name="Step").get_attribute("max"))

    def arrival(act: Any) -> float:
        before = page.locator(".hs-root").get_attribute("data-step")
        moved = f"!['', {before!r}].includes(document.querySelector('.hs-root').dataset.step)"
        return timed(lambda: (act(), page.wait_for_function(moved))).wall

    slider, finder = page.get_by_role("slider", name="Step"), page.get_by_label("Find a vertex")
    used = page.locator(".hs-ladder li button[aria-disabled=false]")
    moves = {
        f"a jump to any of its {steps:,} steps": [
            lambda part=part: slider.fill(str(steps * part // 9)) for part in range(1, 9)
        ],
        "a jump to a rule's next use": [used.nth(i).click for i in range(used.count())],
        "a jump to a vertex by name": [
            lambda name=name: (finder.fill(name), finder.press("Enter"))
            for name in ("107", "1912", "3437", "2000")
        ],
    }
    for name, acts in moves.items():
        spread(table, name, [arrival(act) for act in acts])
    first = steps // 2 // WINDOW * WINDOW
    arrival(lambda: slider.fill(str(first)))
    draws = page.evaluate(_DRAW_EACH, ["step", list(range(first + 1, first + WINDOW))])
    spread(table, "drawing a step's close-up and map", draws, "ms")


async def _visit(app: str, visitor: int, pause: float) -> list[float]:
    """One visitor opens five examples, each with a seed of their own, as the browser would ask."""
    names = ["on-call", "every-rule", "random-triples", "karate-club", "hubs"]
    waits = []
    await asyncio.sleep(pause * visitor / 30)
    async with connect(f"ws{app[4:]}/_stcore/stream", max_size=None, proxy=None) as socket:
        for name in names:
            ask = BackMsg()
            ask.rerun_script.query_string = f"example={name}&seed={100 * pause + visitor:.0f}"
            began, played = time.perf_counter(), False
            await socket.send(ask.SerializeToString())
            while not (reply := ForwardMsg.FromString(bytes(await socket.recv()))).HasField(  # type: ignore[arg-type]
                "script_finished"
            ):
                played |= reply.delta.new_element.HasField("bidi_component")
            assert played, "the page ended without a player"
            waits.append(time.perf_counter() - began)
            await asyncio.sleep(pause)
    return waits


def classroom(app: str, visitors: int, pause: float) -> list[float]:
    """The server's part of a page, for many visitors at once."""

    async def everyone() -> list[list[float]]:
        return await asyncio.gather(*(_visit(app, i, pause) for i in range(visitors)))

    return [wait for visit in asyncio.run(everyone()) for wait in visit]


def beside_a_large_run(app: str) -> list[float]:
    """One visitor's waits while another generates and solves two million edges."""

    async def both() -> list[float]:
        async with connect(f"ws{app[4:]}/_stcore/stream", max_size=None, proxy=None) as other:
            ask = BackMsg()
            ask.rerun_script.query_string = "generator=er&g_n=700000&g_m=2000000"
            await other.send(ask.SerializeToString())
            return await _visit(app, 0, 2)

    return asyncio.run(both())


def main() -> None:
    given = parser(__doc__).parse_args()
    snap = given.data / "snap"
    table = Table("The explorer", "wait", "median", "worst", out=given.out)
    with driving.serving() as app:
        with sync_playwright() as playwright:
            small(driving.watched_page(driving.launch(playwright)), app, table)
        classes = {  # before the large runs, whose checks would go on beside them
            "one visitor, the baseline": classroom(app, 1, 1),
            "a class of 30, a new run every 10 s": classroom(app, 30, 10),
            "a class of 30, no pause": classroom(app, 30, 0),
        }
        with sync_playwright() as playwright:
            browser = driving.launch(playwright)
            generated(driving.watched_page(browser), app, table)
            page = driving.watched_page(browser)
            sent = uploaded(page, app, snap / "facebook_combined.txt.xz", table)
            table.row("sent until then, with all libraries, MB", sent, None)
            moving(page, table)
            page = driving.watched_page(browser)
            uploaded(page, app, snap / "email-Enron.txt.xz", table)
            drawing(page, table)
        servers = [p for p in psutil.Process().children() if "app" in p.cmdline()]
        table.row("the server's memory by now, MB", servers[0].memory_info().rss / 1e6, None)
        classes["one visitor, while another solves two million edges"] = beside_a_large_run(app)
    table = Table("A class", "visitors", "median wait, s", "worst, s", out=given.out)
    for name, waits in classes.items():
        table.row(name, statistics.median(waits), max(waits))


if __name__ == "__main__":
    main()
