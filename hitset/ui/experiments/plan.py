"""The Experiments page's sidebar: which sweep, on which files, and into which folder.

Only someone who started the app on their own machine may name its files. Others upload.
"""

import os
import uuid
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import streamlit as st

from hitset.experiments import folder
from hitset.experiments.cases import Case, Source, Stored, cases_of
from hitset.experiments.spec import Files, Spec, edited, parse, presets
from hitset.experiments.sweep import fingerprint
from hitset.model import Clock, HitsetError, InputError, LimitError
from hitset.ui.experiments.builder import build_spec
from hitset.ui.jobs import compute
from hitset.ui.page import is_local
from hitset.ui.settings_picker import KEPT
from hitset.ui.text import message

OPENING = "quick"  # the preset that is run without being asked for
MOST_HOSTED_RUNS = 200_000
_LABELS = {
    OPENING: "A first look",
    "fallbacks": "Fallbacks (Table 6)",
    "rome": "Rome graphs (Table 3)",
    "rome-lp": "Rome with LPs (Table 5)",
    "network": "A network (Tables 1, 2, 4)",
    "attachment": "Attachment (section 8.5)",
    "er-density": "ER density (section 8.6)",
    "planted": "A planted dense part",
}
state = st.session_state


@dataclass(frozen=True)
class Plan:
    """A sweep as the sidebar describes it."""

    spec: Spec
    cases: list[Case]  # empty while its files are missing
    fingerprint: str
    folder: Path | None  # if the user named one
    is_opening: bool


def pick_plan() -> Plan:
    """Draw the sidebar. On an error, the page says so and ends here."""
    trouble = st.container()
    try:
        with st.sidebar:
            spec, out = _pick_spec()
            state["sweep.latest"] = spec.text
            sources, sources_key = _pick_sources(spec, follow_paths=out is None)
            if out is None and is_local():
                about = "Left empty, rows are kept in hitset's cache."
                out = _path(st.text_input("Save in folder", key="sweep.out", help=about, **KEPT))
        with trouble:
            cases, mark = _listed(spec, sources, sources_key)
        if not is_local() and (runs := spec.runs_on(len(cases))) > MOST_HOSTED_RUNS:
            raise LimitError(
                f"a hosted app takes {MOST_HOSTED_RUNS:,} runs, and this sweep has {runs:,}. "
                "Run it on your own machine, with hitset sweep."
            )
    except HitsetError as error:
        trouble.error(message(error))
        st.stop()
    return Plan(spec, cases, mark, out, out is None and spec.text == _presets()[OPENING].text)


def list_again() -> None:
    """Files on this machine may have changed since they were listed."""
    state["sweep.listing"] = uuid.uuid4()


@cache
def _presets() -> dict[str, Spec]:
    known = presets()
    return {name: known[name] for name in (*_LABELS, *known)}


def _pick_spec() -> tuple[Spec, Path | None]:
    linked = st.query_params.get("preset")
    if linked is not None and linked != state.get("sweep.link"):
        if linked in _presets():
            state.update({"sweep.way": "Preset", "sweep.preset": linked})
        else:
            st.error(f"The link names no preset. There are: {', '.join(_presets())}.")
    ways = ["Preset", "Build", "TOML", *(["Open"] if is_local() else [])]
    state.setdefault("sweep.way", ways[0])
    way = st.segmented_control(
        "Sweep",
        ways,
        key="sweep.way",
        required=True,
        width="stretch",
        on_change=_carry_over,
        **KEPT,
    )
    if way == "Preset":
        return _preset(), None
    state["sweep.link"] = None
    st.query_params.pop("preset", None)
    if way == "Build":
        return parse(build_spec(), "This sweep"), None
    if way == "Open" and is_local():
        out = _path(st.text_input("Experiment folder", key="sweep.opened", **KEPT))
        if out is None:
            st.caption("A folder that `hitset sweep` or this page wrote.")
            return _presets()[OPENING], None
        return folder.header(out).spec, out
    text = st.text_area("Spec", key="sweep.text", height=380, **KEPT)
    st.button("Use it", width="stretch")  # leaving the text area is what applies the text
    return parse(text, "The spec"), None


def _carry_over() -> None:
    """The editor opens with the sweep that was on the page, unless it holds the user's edits."""
    if state["sweep.way"] == "TOML" and state.get("sweep.text") == state.get("sweep.carried"):
        state["sweep.text"] = state["sweep.carried"] = state.get("sweep.latest", "")


def _preset() -> Spec:
    known = _presets()
    name = st.radio(
        "Preset",
        known,
        format_func=lambda name: _LABELS.get(name, known[name].title),
        key="sweep.preset",
        label_visibility="collapsed",
        **KEPT,
    )
    state["sweep.link"] = name
    if st.query_params.get("preset", OPENING) != name:
        st.query_params["preset"] = name
    spec = known[name]
    seeds = st.number_input("Seeds", 1, value=spec.seeds, key=f"sweep.{name}.seeds", **KEPT)
    return spec if seeds == spec.seeds else parse(edited(spec.text, seeds=seeds), name)


def _pick_sources(spec: Spec, follow_paths: bool) -> tuple[list[Source], object]:
    """The files, and what stands for them in a cache."""
    if not isinstance(spec.instances, Files):
        return [], None

    def keep() -> None:  # an uploader forgets its files when the visitor goes to another page
        state["sweep.uploads"] = [(file.name, file.getvalue()) for file in state["sweep.uploader"]]
        list_again()

    label = "Instances, or an archive of them"
    st.file_uploader(label, accept_multiple_files=True, key="sweep.uploader", on_change=keep)
    uploads = state.get("sweep.uploads", [])
    if uploads and not state["sweep.uploader"]:
        st.button("Forget the uploaded files", on_click=state.pop, args=("sweep.uploads",))
    paths: list[Source] = []
    if is_local():
        given = st.text_input("Or a file or folder on this machine", key="sweep.path", **KEPT)
        names = (
            [given]
            if given.strip()
            else ()
            if uploads or not follow_paths
            else spec.instances.paths
        )
        paths = [path for name in names if (path := _path(name))]
    elif spec.instances.paths and not uploads:
        raise InputError("a hosted app reads no path. Upload the instances instead.")
    if "sweep.listing" not in state:
        list_again()
    return paths or uploads, (state["sweep.listing"], tuple(paths))


def _listed(spec: Spec, sources: list[Source], key: object) -> tuple[list[Case], str]:
    if isinstance(spec.instances, Files) and not sources:
        return [], ""

    def size(cases: list[Case]) -> int:
        held = (case.content for case in cases if isinstance(case, Stored))
        return 500 * len(cases) + sum(len(data) for data in held if isinstance(data, bytes))

    def work(clock: Clock) -> list[Case]:
        return cases_of(spec, sources, clock)

    cases = compute(("cases", repr(spec.instances), key), work, "Listing the instances", size)
    spec.runs_on(len(cases))
    return cases, fingerprint(spec, cases)


def _path(text: str) -> Path | None:
    text = text.strip().strip("\"'").replace("\0", "")
    return Path(os.path.abspath(os.path.expanduser(text))) if text else None
