"""The parts of the Explore page around the player."""

from collections.abc import Callable
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from hitset import formats
from hitset.hitting.set_cover import sets_as_json
from hitset.kernels.files import map_text, numbered
from hitset.kernels.reducing import has_kernel, kernel_of
from hitset.model import Clock, HitsetError, Hypergraph, InputError, Problem, Settings
from hitset.model.words import count, with_noun
from hitset.ui.charts import show_chart
from hitset.ui.page import PAGES
from hitset.ui.player.standalone import fits_offline, offline_page
from hitset.ui.runs import (
    IMPROVING_SECONDS,
    Run,
    improve_cached,
    reopen_cached,
    run_key,
    solve_cached,
)
from hitset.ui.settings_picker import pick_settings, store_settings
from hitset.ui.sources import Chosen
from hitset.ui.text import for_spreadsheet, message, plain
from hitset.views import summary
from hitset.views.account import sizes
from hitset.views.charts import distribution_charts

_KERNEL_SECONDS = 30  # after which the rules leave a larger kernel
state = st.session_state


def show_way_in(line: DeltaGenerator, chosen: Chosen) -> None:
    """A small link to the first lesson, until the visitor has moved on from the examples."""
    untouched = chosen.source.kind == "example" and not any(chosen.instance.choices)
    if untouched and chosen.problem.id == "hitting-set":
        first = {"lesson": "hitting-sets"}
        line.page_link(PAGES["Learn"], label="New to this? Start here", query_params=first)


def pick_run_settings(chosen: Chosen) -> Settings | None:
    """The sidebar's settings; None while a saved trace is shown as it is."""
    with st.sidebar:
        saved = chosen.reading is not None and chosen.reading.trace is not None
        return None if saved and not st.toggle("Solve it afresh") else pick_settings(chosen)


def is_improving(chosen: Chosen, settings: Settings | None) -> bool:
    """Whether this very run is to be improved, by the button or by a link."""
    state["run_shown"] = run_key(chosen, settings)
    if state.pop("link_improves", False) and chosen.problem.is_hitting_set:
        _start_improving()
    return state.get("improving") == state["run_shown"]


def _start_improving() -> None:
    state["improving"] = state["run_shown"]


def run_for(chosen: Chosen, settings: Settings | None, improving: bool) -> tuple[Run, Run | None]:
    """The run and, once it is asked for, its improvement. On an error, the page ends here."""
    with st.container():
        try:
            if settings is not None:
                _settle_weights(chosen, settings)
                run = solve_cached(chosen, settings)
            else:
                assert chosen.reading is not None and chosen.reading.trace is not None
                run = reopen_cached(chosen, chosen.reading.trace)
            improved = improve_cached(run) if improving else None
        except HitsetError as error:
            st.error(message(error))
            st.stop()
        if run.verdict is not None and not run.verdict.ok:
            st.error(plain(summary.proof_text(run.verdict)))
        if warning := (improved or run).result.details.get("warning"):
            st.warning(plain(warning))
    return run, improved


def _settle_weights(chosen: Chosen, settings: Settings) -> None:
    """If the method cannot honour the vertices' weights, end the page with the ways out."""
    problem, method = chosen.problem, chosen.problem.method(settings.method)
    if chosen.instance.weights is None or method.weighted or settings.ignore_weights:
        return
    st.warning(f"The vertices have weights, and the method “{method.name}” cannot honour them.")
    ways: dict[str, dict[str, Any]] = {"Ignore the weights": {"ignore_weights": True}}
    ways |= {f"Use “{m.name}”": {"method": m.id} for m in problem.methods if m.weighted}
    with st.container(horizontal=True):
        for label, fields in ways.items():
            st.button(label, on_click=store_settings, args=(fields, problem))
    st.stop()


def show_proof_mark(run: Run) -> None:
    """What the independent checker says. A long check goes on while the user explores."""
    if run.checking.wait(0):
        _finished_mark(run)
        return

    @st.fragment(run_every=2)
    def waiting() -> None:
        if run.checking.wait(0):
            st.rerun()
        label = f"Checking the proof, {run.checking.clock.elapsed:.0f} s · Stop"
        st.button(label, key="stop_check", type="tertiary", on_click=run.checking.clock.stop)

    with st.container(width="content"):
        waiting()


def _finished_mark(run: Run) -> None:
    verdict = run.verdict
    if verdict is None:
        st.button("Not checked · Check", type="tertiary", on_click=run.check_again)
        return
    if not verdict.ok:
        mark = ":red-badge[✗ proof rejected]"
    elif verdict.trusted:
        mark = ":blue-badge[✓ proof partly checked]"
    else:
        what = "proof" if verdict.bound or run.result.optimal else "answer"
        mark = f":green-badge[✓ {what} checked]"
    with st.popover(mark, type="tertiary"):
        st.markdown(
            f"An independent checker replayed this run. {plain(summary.proof_text(verdict))}"
        )


def show_improve_button(run: Run, improved: Run | None) -> None:
    """For hitting set and the problems that reduce to it."""
    if improved is not None:
        st.button("Back to the plain run", on_click=state.pop, args=("improving", None))
    elif run.playback.problem.is_hitting_set and run.result.trace.settings.method not in (
        "best",
        "exact",
    ):
        st.button(
            "Improve this answer",
            help=f"Shrink the answer and raise the bound, for up to {IMPROVING_SECONDS} s.",
            disabled=run.result.optimal or (run.verdict is not None and not run.verdict.ok),
            on_click=_start_improving,
        )


def show_downloads(run: Run, title: str) -> None:
    """Each file is made only when it is asked for."""
    playback, result = run.playback, run.result
    instance, curve = result.trace.instance, (result, playback.series, playback.proven)
    files: dict[str, tuple[str, Callable[[], str | bytes]]] = {
        "Solution": ("solution.txt", lambda: formats.solution_text(result, "text")),
        "Trace": ("trace.jsonl", lambda: "".join(formats.trace_chunks(result.trace))),
        "Instance": ("instance.txt", lambda: _as_text_or_hif(instance)),
        "Instance as HIF": ("instance.hif.json", lambda: formats.instance_text(instance, "hif")),
        "Rule counts as CSV": ("counts.csv", lambda: _csv(summary.count_rows(result))),
        "Ratio curve as CSV": ("ratio.csv", lambda: _csv(summary.curve_rows(*curve))),
    }
    if playback.problem.id == "set-cover":  # as sets, so that the file opens as the same problem
        files["Instance"] = "instance.json", lambda: sets_as_json(instance)
        del files["Instance as HIF"]
    elif _fits_pace(instance) and playback.problem.answer == "vertices":
        files["Instance as PACE"] = "instance.hgr", lambda: formats.instance_text(instance, "pace")
        files["Solution as PACE"] = "solution.sol", lambda: formats.solution_text(result, "pace")
    weighted_digraph = playback.history.directed and instance.weights is not None
    if has_kernel(playback.problem) and not weighted_digraph:
        files["Kernel, and its map (zip)"] = (
            "kernel.zip",
            lambda: _kernel_zip(playback.problem, instance),
        )
    if fits_offline(playback):
        files["The player, to keep (HTML)"] = "run.html", lambda: offline_page(playback, title)
    with st.popover("Download"), st.container(gap=None):
        for label, (name, make) in files.items():
            st.download_button(label, make, f"hitset-{name}", type="tertiary", on_click="ignore")


def _kernel_zip(problem: Problem, instance: Hypergraph) -> bytes:
    """What `hitset kernel` writes."""
    kernel = numbered(kernel_of(problem, instance, Clock(_KERNEL_SECONDS)))
    format, name = ("pace", "kernel.hgr") if _fits_pace(kernel.instance) else ("hif", "kernel.json")
    with ZipFile(data := BytesIO(), "w", ZIP_DEFLATED) as archive:
        archive.writestr(name, formats.instance_text(kernel.instance, format))
        archive.writestr("kernel.map", map_text(kernel))
    return data.getvalue()


def _csv(rows: list[list[Any]]) -> bytes:
    return for_spreadsheet(formats.csv_text(rows))


def _as_text_or_hif(instance: Hypergraph) -> str:
    """Plain text cannot hold every label. HIF can, and files are told apart by content."""
    try:
        return formats.instance_text(instance, "text")
    except InputError:
        return formats.instance_text(instance, "hif")


def _fits_pace(instance: Hypergraph) -> bool:
    return (
        instance.weights is None and instance.edge_weights is None and instance.edge_colours is None
    )


def show_details(run: Run, title: str) -> None:
    """Below the player: the method, what the check covers, and the instance's shape."""
    playback, result, problem = run.playback, run.result, run.playback.problem
    method = next((m for m in problem.methods if m.id == result.trace.settings.method), None)
    lines = [
        f"{method.name}. {with_noun(method.about, problem.edge_noun)}" if method else "",
        *map(result.details.get, ("guarantee", "note")),
    ]
    lines.append(run.verdict is not None and summary.proof_text(run.verdict))
    st.caption(plain(" ".join(line for line in lines if line)))
    board, held = playback.history.board, sizes(result.trace.instance, problem)
    if problem.reduction:
        held += f", which make {count(board.m, problem.edge_noun)}"
    charts = "Degrees and edge sizes"
    if problem.edge_noun != "edge":
        one, _ = problem.vertex_nouns
        charts = f"{problem.edge_noun.capitalize()}s per {one}, and the other way round"
    shape = st.expander(plain(f"{charts} ({title}: {held})"), key="shape", on_change="rerun")
    if shape.open:
        figures = distribution_charts(board, problem)
        for column, name, figure in zip(
            shape.columns(2), ("degrees", "sizes"), figures, strict=True
        ):
            with column:
                show_chart(figure, name)
