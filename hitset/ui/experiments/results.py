"""The Experiments page's results: charts, verdicts, tables and downloads."""

from collections.abc import Callable
from dataclasses import replace

import pandas as pd
import streamlit as st

from hitset.experiments import statistics, sweep_charts
from hitset.experiments.cases import Drawn
from hitset.experiments.spec import MEASURES
from hitset.experiments.tables import Report, as_csv, figure, measure_name
from hitset.generators import model_named
from hitset.model import HitsetError
from hitset.model.words import count, listed
from hitset.problems import problem_named
from hitset.ui.charts import show_chart
from hitset.ui.experiments.plan import Plan
from hitset.ui.experiments.widgets import (
    clicked_run,
    kept,
    open_run,
    pick_pair,
    show_conclusions,
    show_table,
)
from hitset.ui.sources import Source
from hitset.ui.text import for_spreadsheet, message, plain

state = st.session_state


def show_heading(plan: Plan) -> None:
    """What the sweep is about, and how large it is."""
    spec = plan.spec
    parts = [count(len(spec.methods), "method"), count(spec.seeds, "seed")]
    size = " × ".join([count(len(plan.cases), "instance"), *parts] if plan.cases else parts)
    with st.container(gap="xsmall"):
        st.markdown(f"## {plain(' '.join(spec.title.split()))}", anchors=False)
        st.caption(plain(f"{spec.about} {size}.".strip()))


def show_outlook(plan: Plan, running: bool) -> None:
    """Before any row: what to do next, and the figures that ours will stand beside."""
    if not plan.cases:
        st.info("This sweep needs instances. Give them in the sidebar.")
    elif not running:
        runs = count(plan.spec.runs_on(len(plan.cases)), "run")
        st.info(f"Press **Run**, at the top right, to start {runs}. You can stop and resume.")
    problem = problem_named(plan.spec.problem)
    lines = [
        {"Method": cited.method, "Source": cited.source}
        | {
            measure_name(measure, problem): figure(cited.figures[measure]["mean"], measure)
            for measure in MEASURES
            if measure in cited.figures
        }
        for cited in plan.spec.references
    ]
    if lines:
        st.markdown("**The means to compare with**")
        show_table(pd.DataFrame(lines).fillna(""))


def show_results(report: Report, plan: Plan) -> None:
    """Everything about the rows so far."""
    with st.container():
        if report.experiment.failed:
            st.warning(plain(report.experiment.warnings[0]))
    if report.counted.empty:
        return
    along = sweep_charts.axis_of(report)
    points = report.points
    point = points[0]
    if len(points) > 1 and not report.is_swept:
        point = st.selectbox("Instance", points, **kept("sweep.instance", points))
    left, right = st.columns([6, 5], gap="medium")
    with left:
        clicked = _measure_chart(report, along, point)
    with right:
        _rule_chart(report, point)
    if len(report.spec.methods) > 1:
        point = _verdicts(report, point)
    _tables(report, point)
    clicked = _pick_run(report) or clicked
    if clicked is not None:
        _open(plan, report, *clicked)


def _verdicts(report: Report, point: object) -> object:
    """The verdicts, at a point that the visitor may choose. Returns that point."""
    if len(report.points) > 1 and report.is_swept:
        with st.container(horizontal=True, vertical_alignment="center"):
            label = f"The verdict, by {plain(report.point_label.lower())}"
            shown = {f"{each:g}": each for each in report.points}
            st.markdown(f"**{label}**", width="content")
            at = st.segmented_control(
                label,
                shown,
                default=list(shown)[len(shown) // 2],
                required=True,
                label_visibility="collapsed",
                **kept("sweep.point", shown),
            )
            point = shown.get(at or "", point)
    among = pick_pair(list(report.spec.methods))
    show_conclusions(report.conclusions(point, among), side_by_side=True)
    return point


def _measure_chart(report: Report, along: str | None, point: object) -> tuple[str, str, int] | None:
    measures = statistics.measures_in(report.counted)
    first = measures.index(report.spec.show) if report.spec.show in measures else 0
    with st.container(horizontal=True, vertical_alignment="center"):
        measure = st.selectbox(
            "Measure",
            measures,
            first,
            report.name_of,
            label_visibility="collapsed",
            width=220,
            **kept("sweep.measure", measures, first),
        )
        every_run = along is not None and st.toggle("Single runs", **kept("sweep.single"))
    if along is not None:
        chart = sweep_charts.band_chart(report, measure, along, every_run)
        about = "Mean ± standard deviation. Click a point to open its nearest run in Explore."
    else:
        runs = report.counted[report.counted["point"] == point]
        cited = sweep_charts.cited_lines(report, measure)
        chart = sweep_charts.spread_chart(runs, measure, report.name_of(measure), cited=cited)
        about = "Click a run to open it in Explore. Bars are mean ± standard deviation"
        about += "; ◆ is the reference." if len(cited) else "."
    clicked = clicked_run(chart, "measure")
    unmeasured = report.counted.groupby("method", observed=True)[measure].count() == 0
    if unmeasured.any():
        about += " " + _lacking(unmeasured.index[unmeasured].tolist(), measure, report)
    st.caption(plain(about))
    return clicked


def _lacking(methods: list[str], measure: str, report: Report) -> str:
    """Why these methods are missing from the chart."""
    name = report.name_of(measure).lower()
    verb = "prove" if measure in ("bound", "ratio") else "report"
    return f"{listed(methods)} {verb}{'s' if len(methods) == 1 else ''} no {name}."


def _rule_chart(report: Report, point: object) -> None:
    if not report.is_swept:
        st.container(height=38, border=False, vertical_alignment="center").markdown("**Rule mix**")
        show_chart(sweep_charts.mean_counts_chart(report, point), "mix")
        return
    runs = report.counted.groupby("method", observed=True)
    methods = [method for method, _ in runs]
    varied = [i for i, (_, own) in enumerate(runs) if len(statistics.rules_in(own)) > 1]
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("**Rule mix of**", width="content")
        method = st.selectbox(
            "Rule mix of",
            methods,
            max(varied, default=0),
            label_visibility="collapsed",
            **kept("sweep.mix", methods),
        )
    show_chart(sweep_charts.mix_chart(report, method), "mix")


def _tables(report: Report, point: object) -> None:
    at = f" at {report.point_name} {point}" if report.point_name else ""
    labels = ["Mean ± standard deviation", plain(f"All statistics{at}")]
    left_open = labels[state.get("sweep.in_full", False)]
    overview, in_full = st.tabs(labels, default=left_open, key="sweep.tab", on_change="rerun")
    state["sweep.in_full"] = bool(in_full.open)
    with overview:
        show_table(report.overview())
        _offer_latex("overview", report.one_latex)
    with in_full:
        methods = report.summary["method"][report.summary["point"] == point].unique().tolist()
        method = st.selectbox(
            "Statistics of", methods, width=320, **kept("sweep.statistics", methods)
        )
        show_table(report.in_full(point, method))
        _offer_latex("statistics", lambda: report.one_latex(point, method))
    notes = report.experiment.warnings[bool(report.experiment.failed) :]
    if report.spec.keep == "best":
        notes.append("Statistics are over each method's best run on each instance.")
    if notes:
        st.caption(plain(" ".join(notes)))


def _offer_latex(name: str, make: Callable[[], str]) -> None:
    file = f"hitset-{name}.tex"
    st.download_button(
        "This table as LaTeX", make, file, key=file, type="tertiary", on_click="ignore"
    )


def _pick_run(report: Report) -> tuple[str, str, int] | None:
    """The way to a run that needs no mouse."""
    place = st.expander(
        "Open a run in Explore",
        state.get("sweep.picking", False),
        key="sweep.opening",
        on_change="rerun",
    )
    state["sweep.picking"] = bool(place.open)
    if not place.open:
        return None
    instances, methods = report.counted["instance"].unique().tolist(), list(report.spec.methods)
    with place, st.container(horizontal=True, vertical_alignment="bottom"):
        instance = st.selectbox("Its instance", instances, **kept("sweep.its_instance", instances))
        method = st.selectbox("Its method", methods, **kept("sweep.its_method", methods))
        seed = st.number_input(
            "Its seed",
            0,
            report.spec.seeds - 1,
            width=120,
            **kept("sweep.its_seed", report.spec.seeds),
        )
        return (instance, method, seed) if st.button("Open the run") else None


def _open(plan: Plan, report: Report, instance: str, method: str, seed: int) -> None:
    case = next((case for case in plan.cases if case.name == instance), None)
    if case is None or method not in plan.spec.methods:
        st.toast("To open a run, give its instances in the sidebar.")
        return
    settings = replace(plan.spec.methods[method], seed=seed)
    if isinstance(case, Drawn):
        given = model_named(case.model).complete(dict(case.parameters)) | {"seed": case.seed}
        parameters = tuple((name, value) for name, value in given.items() if value is not None)
        open_run(report.problem, Source("generator", case.model, parameters), settings, None)
        return
    try:
        source = Source("upload", case.name, data=case.data)
    except HitsetError as error:
        st.toast(message(error))
        return
    open_run(report.problem, source, settings, case.format)


def show_downloads(report: Report) -> None:
    """Each file is made only when it is asked for."""
    files = {
        "Every run as CSV": ("runs.csv", lambda: for_spreadsheet(as_csv(report.runs))),
        "Statistics as CSV": ("summary.csv", lambda: for_spreadsheet(as_csv(report.summary))),
    }
    with st.popover("Download"), st.container(gap=None):
        for label, (name, make) in files.items():
            st.download_button(label, make, f"hitset-{name}", type="tertiary", on_click="ignore")


def show_spec(plan: Plan, expanded: bool) -> None:
    """The file behind the page, and the command that runs it."""
    with st.expander("This sweep as a file, for the command line or a cluster", expanded):
        files = "" if plan.cases and isinstance(plan.cases[0], Drawn) else " --instances PATH"
        st.code(f"hitset sweep sweep.toml -o results{files}", None, wrap_lines=True)
        st.code(plan.spec.text, None, height=300)
        st.download_button("Download sweep.toml", plan.spec.text, "sweep.toml", on_click="ignore")
