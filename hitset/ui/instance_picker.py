"""The sidebar's first half: the problem and the instance. They follow the visitor between pages."""

import os
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from hitset import formats
from hitset.examples import example_named, examples
from hitset.generators import MODELS, Model, Parameter
from hitset.model import HitsetError
from hitset.problems import PROBLEMS
from hitset.ui.settings_picker import KEPT, store_settings
from hitset.ui.sources import Chosen, Source, load
from hitset.ui.text import message, plain
from hitset.views.account import first_edges, sizes

KINDS = {"example": "Example", "generator": "Generate", "upload": "Upload", "text": "Type"}
TYPED = "typed text"
_SAMPLE = "a b\nb c\nc a\nc d\nd e\ne c\n"
state = st.session_state


def pick_instance(problems: tuple[str, ...] = tuple(PROBLEMS)) -> Chosen:
    """Draw the widgets in the sidebar, and load their choice.

    If that fails, the error shows on the page and the previous instance stays.
    """
    set_defaults()
    if state.get("came_from") != state.get("page"):
        _carry_over()
    trouble = st.container()
    if own := state.pop("own_problem", None):
        state["problem"] = own
        _problem_changed()
    if state["problem"] not in problems:
        state["problem"] = problems[0]
        _problem_changed()
    with st.sidebar:
        st.selectbox(
            "Problem",
            problems,
            format_func=lambda p: PROBLEMS[p].name,
            key="problem",
            on_change=_problem_changed,
            **KEPT,
        )
        kind = st.segmented_control(
            "Instance",
            list(KINDS),
            format_func=KINDS.__getitem__,
            key="kind",
            required=True,
            width="stretch",
            **KEPT,
        )
        widgets = {"example": _example, "generator": _generator, "upload": _upload, "text": _text}
        with st.container():
            source = widgets[kind or "example"](problems)
        account = st.container()
    problem, from_file = PROBLEMS[state["problem"]], kind in ("upload", "text")
    with trouble:
        try:
            if source is not None:
                state["chosen"] = load(source, problem, state["format"] if from_file else None)
        except HitsetError as error:
            kept = state.get("chosen")
            shown = f"{kept.title} ({kept.problem.name.lower()})" if kept else "an example"
            st.error(f"{message(error)}  \nStill shown below: {plain(shown)}.")
        if "chosen" not in state or state["chosen"].problem.id not in problems:
            store_settings(example_named(problem.example).settings, problem)
            state["chosen"] = load(Source("example", problem.example), problem)
    chosen: Chosen = state["chosen"]
    if from_file and chosen.reading:
        _follow_file(chosen, problems)
        _show_warnings(trouble, chosen.reading, chosen.key)
    with account:
        if from_file and source is not None:
            _show_account(chosen if chosen.source.key == source.key else None)
    return chosen


def _carry_over() -> None:
    """Streamlit forgets a kept widget that was drawn only once before the page changed."""
    shared = {"problem", "kind", "example", "model", "typed", "format", "run", *MODELS}
    state.update({key: state[key] for key in state if str(key).partition(".")[0] in shared})


def _follow_file(chosen: Chosen, problems: tuple[str, ...]) -> None:
    """A new file that names its problem replaces the default one, once; a trace replaces any."""
    is_new, state["followed"] = state.get("followed") != chosen.source.key, chosen.source.key
    own = chosen.problem.id
    if own == state["problem"] == "hitting-set":
        own = chosen.instance.problem or own
    if is_new and own != state["problem"] and own in problems:
        state["own_problem"] = own
        st.rerun()


def set_defaults() -> None:
    """Give a new visitor the first example, or the file that `hitset app` was given."""
    if "problem" in state:
        return
    state.update(problem="hitting-set", kind="example", model="er", typed=_SAMPLE, format=None)
    state.update(example=PROBLEMS["hitting-set"].example, upload=None)
    if path := os.environ.get("HITSET_FILE"):
        use_source(_given_file(path), os.environ.get("HITSET_PROBLEM", "hitting-set"))


def use_source(source: Source, problem: str, format: str | None = None) -> None:
    """Set the widgets to a source. Call it before they are drawn: in a callback, for instance."""
    set_defaults()
    state.update(problem=problem, kind=source.kind, format=format, followed=source.key)
    _suit_problem()
    if source.kind == "example":
        state["example"] = source.name
    elif source.kind == "generator":
        model, given = MODELS[source.name], dict(source.parameters)
        state["model"] = model.id
        for parameter in (*model.parameters, _SEED):
            state[f"{model.id}.{parameter.name}"] = given.get(parameter.name, parameter.default)
        for name in set(model.alternatives) & set(given):
            state[f"{model.id}.by"] = name
    elif source.kind == "text":
        state["typed"] = source.data.decode()
    else:
        state["upload"] = source


@cache
def _given_file(path: str) -> Source:
    return Source("upload", Path(path).name, data=Path(path).read_bytes())


def _problem_changed() -> None:
    _suit_problem()
    store_settings(example_named(state["example"]).settings, PROBLEMS[state["problem"]])


def _suit_problem() -> None:
    """An example or a model that does not suit the problem gives way to one that does."""
    problem = PROBLEMS[state["problem"]]
    if problem.id not in example_named(state["example"]).problems:
        state["example"] = problem.example
    if problem.id not in MODELS[state["model"]].problems:
        state["model"] = next(model.id for model in MODELS.values() if problem.id in model.problems)


def _example_changed() -> None:
    example = example_named(state["example"])
    if state["problem"] not in example.problems:
        state["problem"] = example.problems[0]
        _problem_changed()
    store_settings(example.settings, PROBLEMS[state["problem"]])


def _example(problems: tuple[str, ...]) -> Source:
    """The examples of the problem and of its close relatives."""
    family = PROBLEMS[state["problem"]].words
    relatives = {name for name in problems if PROBLEMS[name].words == family}
    offered = [
        one.id
        for one in examples().values()
        if relatives & set(one.problems) or one.id == state["example"]
    ]
    name = st.selectbox(
        "Example",
        offered,
        format_func=lambda one: examples()[one].title,
        key="example",
        on_change=_example_changed,
        label_visibility="collapsed",
        **KEPT,
    )
    st.caption(plain(examples()[name].about))
    return Source("example", name)


_SEED = Parameter("seed", "Instance seed", 0, int, "Another seed draws another instance.")


def _generator(_: tuple[str, ...]) -> Source:
    offered = [
        m.id for m in MODELS.values() if state["problem"] in m.problems or m.id == state["model"]
    ]
    name = st.selectbox(
        "Model",
        offered,
        format_func=lambda m: MODELS[m].name,
        key="model",
        help=MODELS[state["model"]].about,
        **KEPT,
    )
    model = MODELS[name]
    named = {parameter.name: parameter for parameter in (*model.parameters, _SEED)}
    unused = set(model.alternatives)
    if unused:
        unused.remove(
            st.selectbox(
                "Edges by",
                model.alternatives,
                format_func=lambda p: named[p].label,
                key=f"{name}.by",
                **KEPT,
            )
        )
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        values = {p: _parameter(model, named[p]) for p in named if p not in unused}
    return Source("generator", name, tuple((p, v) for p, v in values.items() if v is not None))


def _parameter(model: Model, parameter: Parameter) -> Any:
    key = f"{model.id}.{parameter.name}"
    starting = {"m": 20, "p": 0.01} if parameter.name in model.alternatives else {}
    starting |= model.start
    if state.get(key) is None:
        state[key] = starting.get(parameter.name, parameter.default)
    if parameter.type is bool:
        return st.checkbox(parameter.label, key=key, help=parameter.about, **KEPT)
    step, shown = (1, "%d") if parameter.type is int else (0.1, "%g")
    optional = parameter.default is None and parameter.name not in model.alternatives
    return st.number_input(
        parameter.label,
        value=None if optional else "min",
        step=step,
        format=shown,
        key=key,
        width=110,
        **KEPT,
    )


def _upload(_: tuple[str, ...]) -> Source | None:
    def keep() -> None:
        if (file := state["uploader"]) is not None:
            state.update(upload=Source("upload", file.name, data=file.getvalue()), format=None)

    # No extension is ruled out: PACE 2022 files have none, and KONECT's end in the network's name.
    known = ", ".join(one.name for one in formats.FORMATS.values() if "tables." not in one.code)
    st.file_uploader(
        "A hypergraph, a graph or a saved trace",
        key="uploader",
        on_change=keep,
        help=f"Text, CSV, Excel, {known}. The file may be packed.",
    )
    return state["upload"]


def _text(_: tuple[str, ...]) -> Source:
    about = "One edge a line, such as `a b c`; or sets, as in `{a, b}, {b, c}`; or any file's text."
    label = "Edges, one a line"
    if state["problem"] == "set-cover":
        label = "Sets, one a line"
        about = "Such as `a b c`; or with a name and a weight, as in `Ada: a b c weight=2`."
    text = st.text_area(label, key="typed", height=150, help=about, **KEPT)
    st.button("Show it", width="stretch")  # leaving the text area is what applies the text
    return Source("text", TYPED, data=text.encode(errors="replace"))


def _show_warnings(place: DeltaGenerator, reading: formats.Reading, key: tuple[Any, ...]) -> None:
    """Above the answer, since the sidebar may be closed or scrolled."""
    likely = [other for other in reading.alternatives if other.likely]
    doubts = [*reading.doubts, *(other.about for other in likely)]
    if doubts and state.get("accepted") != key:
        text, choices = place.columns([2, 1], vertical_alignment="center")
        text.warning(f"**This may not be the instance that you mean.** {plain(' '.join(doubts))}")
        row = choices.container(horizontal=True)
        _offer(row, likely)
        row.button("Keep it", on_click=state.update, args=({"accepted": key},))


def _offer(place: DeltaGenerator, others: list[formats.Alternative]) -> None:
    for other in others:
        place.button(
            f"Read as {formats.FORMATS[other.format].name}",
            on_click=state.update,
            args=({"format": other.format},),
        )


def _show_account(chosen: Chosen | None) -> None:
    """What was understood, and the way to overrule it."""
    reading = chosen.reading if chosen else None
    if chosen and reading:
        name = formats.FORMATS[reading.format].name
        lines = [
            f"{chosen.title}, read as {name}: {sizes(chosen.instance, chosen.problem)}.",
            first_edges(chosen.instance, chosen.problem),
            *reading.notes,
        ]
        st.caption(plain("\n".join(line for line in lines if line)))
        for other in reading.alternatives:
            if not other.likely:
                st.warning(plain(other.about))
                _offer(st.container(), [other])
    names = {None: "Tell by content"} | {key: one.name for key, one in formats.FORMATS.items()}
    st.selectbox(
        "Format",
        list(names),
        format_func=names.__getitem__,
        key="format",
        placeholder=names[None],
        **KEPT,
    )
