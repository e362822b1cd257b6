"""A form that writes a sweep's spec, for those who would rather not."""

from typing import Any

import streamlit as st
import tomlkit

from hitset.experiments.spec import name_for
from hitset.generators import MODELS, Model, Parameter
from hitset.hitting.strategies import STRATEGIES
from hitset.model import InputError, Problem, Settings
from hitset.problems import PROBLEMS
from hitset.ui.settings_picker import KEPT

_FILES = "files"


def build_spec() -> str:
    """Draw the form here, and return its spec. Raises `InputError` for values that are none."""
    problem = PROBLEMS[
        st.selectbox(
            "Problem", PROBLEMS, format_func=lambda p: PROBLEMS[p].name, key="own.problem", **KEPT
        )
    ]
    spec: dict[str, Any] = {"title": problem.name, "problem": problem.id}
    offered = _methods(problem)
    first = [name for name in ("Strategy base", "Strategy 3", "Greedy") if name in offered]
    names = st.multiselect(
        "Methods",
        offered,
        default=first if len(first) > 1 else list(offered)[:2],
        key=f"own.{problem.id}.methods",
        **KEPT,
    )
    with st.container(horizontal=True, gap="xsmall"):
        spec["seeds"] = _number("Seeds", 2, "own.seeds", least=1)
        if problem.parameter:
            spec[problem.parameter] = _number(problem.parameter, 6, "own.parameter")
        if any(problem.method(offered[name]["method"]).time_limit for name in names):
            limit = _number("Time limit (s)", 1.0, "own.time_limit")
            for name in names:
                if problem.method(offered[name]["method"]).time_limit:
                    offered[name]["time_limit"] = limit
    sources = {model.id: model.name for model in MODELS.values() if problem.id in model.problems}
    sources[_FILES] = "Files, or an archive"
    source = st.selectbox(
        "Instances",
        sources,
        format_func=sources.__getitem__,
        key=f"own.{problem.id}.source",
        **KEPT,
    )
    spec["instances"] = _files() if source == _FILES else _generated(MODELS[source])
    if not names:
        raise InputError("choose at least one method.")
    return tomlkit.dumps(spec | {"methods": [offered[name] for name in names]})


def _methods(problem: Problem) -> dict[str, dict[str, Any]]:
    tables: list[dict[str, Any]] = []
    for method in problem.methods:
        if "strategy" in method.reads:
            tables += [{"method": method.id, "strategy": name} for name in STRATEGIES]
        else:
            tables.append({"method": method.id})
    return {name_for(problem.id, Settings(**table)): table for table in tables}


def _files() -> dict[str, Any]:
    pattern = st.text_input("Names like", "*", key="own.pattern", **KEPT)
    separate = st.checkbox("Statistics for each file", key="own.separate", **KEPT)
    return {"pattern": pattern or "*", "separate": separate}


def _generated(model: Model) -> dict[str, Any]:
    numbers = {each.name: each for each in model.parameters if each.type is not bool}
    swept = numbers[
        st.selectbox(
            "Vary",
            numbers,
            index=1,
            format_func=lambda name: numbers[name].label,
            key=f"own.{model.id}.swept",
            **KEPT,
        )
    ]
    key = f"own.{model.id}.{swept.name}"
    text = st.text_input("Over the values", _some_values(swept), key=f"{key}.values", **KEPT)
    table: dict[str, Any] = {"model": model.id}
    taken = model.alternatives if swept.name in model.alternatives else (swept.name,)
    with st.container(horizontal=True, gap="xsmall"):
        for each in numbers.values():
            if each.name not in taken and each.default is not None:
                table[each.name] = _number(each.label, each.default, f"own.{model.id}.{each.name}")
        table["count"] = _number("Instances each", 8, "own.count", least=1)
    try:
        table[swept.name] = [swept.type(word) for word in text.replace(",", " ").split()]
    except ValueError:
        example = _some_values(swept)
        raise InputError(f"the values must be numbers, such as: {example}.") from None
    return table


def _some_values(parameter: Parameter) -> str:
    middle = parameter.default or (0.02 if parameter.type is float else 30)
    values = (parameter.type(middle * factor) for factor in (0.5, 1, 1.5, 2))
    return ", ".join(f"{value:g}" for value in values if parameter.least <= value <= parameter.most)


def _number(label: str, default: float, key: str, least: int = 0) -> Any:
    kind = type(default)
    shown = "%d" if kind is int else "%g"
    return st.number_input(
        label, kind(least), value=default, format=shown, key=key, width=112, **KEPT
    )
