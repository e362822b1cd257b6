"""Which exercise the Invent page shows. The address holds it, as `exercise`."""

from collections.abc import Callable

import streamlit as st

from hitset.hitting.own.drawn import Drawing
from hitset.lessons.workbench import TASKS, Task
from hitset.ui.text import plain
from hitset.views.scenes import Json

_LINK = "exercise"
state = st.session_state


def pick_task(request: Json, take_over: Callable[[Drawing], None]) -> Task | None:
    """A new exercise puts its own drawing on the paper."""
    name = st.query_params.get(_LINK)
    if name and name not in TASKS:
        st.error(f"There is no exercise “{plain(name[:40])}”.")
        name = None
    if name and request.get("do") == "next":
        request.clear()  # its drawing belongs to the exercise before
        ids = list(TASKS)
        _set(name := ids[(ids.index(name) + 1) % len(ids)])
    if name and name != state.get("invent.task"):
        take_over(TASKS[name].start)
    state["invent.task"] = state["invent.exercise"] = name
    st.sidebar.selectbox(
        "Exercises",
        list(TASKS),
        index=None,
        format_func=lambda one: TASKS[one].title,
        key="invent.exercise",
        placeholder="Break a rule, or invent one…",
        on_change=lambda: _set(state["invent.exercise"]),
    )
    return TASKS[name] if name else None


def _set(name: str | None) -> None:
    if name:
        st.query_params[_LINK] = name
    else:
        leave_task()


def leave_task() -> None:
    """Go back to the plain workbench."""
    st.query_params.pop(_LINK, None)


def task_json(task: Task, drawing: Drawing) -> Json:
    """What task.js shows."""
    conditions, remark, ring = task.judge(drawing)
    return {
        **{key: getattr(task, key) for key in ("title", "text", "breaking")},
        "conditions": list(conditions.items()),
        "remark": remark,
        "ring": ring,
        "last": task is list(TASKS.values())[-1],
    }
