"""Explore's "what if?": vertices that must be picked, or must not."""

from dataclasses import replace

import streamlit as st

from hitset.model import InputError, Settings, choices
from hitset.model.hypergraph import Choices
from hitset.ui.runs import Run, solve_cached
from hitset.ui.sources import Chosen
from hitset.ui.text import message, plain
from hitset.views import layout
from hitset.views.summary import figure

state = st.session_state


def with_choices(chosen: Chosen) -> Chosen:
    """The instance with the visitor's choices. One that leaves no solution is not taken."""
    if not chosen.problem.is_hitting_set:
        return chosen
    key, made = state.get("choices", (None, Choices()))
    made = made if key == chosen.key else Choices()
    labels = chosen.instance.labels
    wanted = state.pop("link_choices", None) or [[labels[v] for v in some] for some in made]
    if asked := state.pop("what_if", None):
        label, must = labels[asked["vertex"]], asked["must"]
        wanted = [[other for other in some if other != label] for some in wanted]
        wanted[0 if must else 1].append(label)
        state["shows_answer"] = True
    try:
        instance = choices.with_choices(chosen.instance, *wanted)
        if instance.choices != made:
            chosen.problem.board(instance)
    except InputError as error:
        st.toast(message(error))
        instance = choices.with_choices(chosen.instance, *([labels[v] for v in vs] for vs in made))
    state["choices"] = chosen.key, instance.choices
    if chosen.instance in layout.DRAWN:
        layout.DRAWN[instance] = layout.DRAWN[chosen.instance]
    return replace(chosen, instance=instance)


def show_effect(free: Chosen, settings: Settings, run: Run) -> None:
    """What the choices are, and how the same method's answer changes with them."""
    without, result = solve_cached(free, settings).result, run.result
    what = "size" if result.weight is None else "weight"
    doubt = "" if result.optimal and without.optimal else " These are not both proven optimal."
    with st.container(horizontal=True, vertical_alignment="center", key="what_if_line"):
        st.markdown(
            f"**What if** {plain(choices.told(result.trace.instance))}? The solution's {what} "
            f"is **{figure(result.cost)}**, against {figure(without.cost)} otherwise.{doubt}",
            width="content",
        )
        st.button("Undo my choices", type="tertiary", on_click=state.pop, args=("choices", None))
