"""The widgets for a method and its settings. A page may have several sets, told apart by `key`."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from hitset.hitting.rules import RULES
from hitset.hitting.strategies import FALLBACKS, POLICIES, STRATEGIES, Strategy
from hitset.model import InputError, Method, Option, OwnRule, Problem, Settings
from hitset.ui import own_rules
from hitset.ui.sources import Chosen

KEPT: dict[str, Any] = {"persist_state": "session"}  # a widget's value outlives its page
LONGEST_SEARCH = 3600.0
_CUSTOM = "custom"
_STRATEGY_NAMES = {
    "base": "Base: each rule in turn",
    "1": "1: more exact rounds",
    "2": "2: start over after a match",
    "3": "3: exact rules first",
    "4": "4: with the clique rule",
    "random": "Random order",
    _CUSTOM: "Custom…",
}
state = st.session_state


def pick_settings(
    chosen: Chosen, key: str = "run", first: Mapping[str, Any] | None = None
) -> Settings:
    """Draw the widgets here. `first` holds the fields that a new visitor starts with."""
    problem = chosen.problem
    if f"{key}.{problem.id}.method" not in state:
        store_settings(first or {}, problem, key)
    methods = {method.id: method for method in problem.methods}
    method_key = f"{key}.{problem.id}.method"
    about = methods[state[method_key]].about
    method = methods[
        st.selectbox(
            "Method",
            list(methods),
            format_func=lambda m: methods[m].name,
            key=method_key,
            help=about,
            **KEPT,
        )
    ]
    fields: dict[str, Any] = {"method": method.id}
    if problem.parameter:
        label = {"k": "Vertices to choose, k", "p": "Edges to enclose, p"}[problem.parameter]
        name = f"{key}.{problem.parameter}"
        if state.get(f"{name}.for") != chosen.key:  # a value left over from a larger instance
            most = chosen.instance.n if problem.parameter == "k" else chosen.instance.m
            wanted = state.get(name, 5)
            state.update(
                {name: wanted if wanted <= most else (most + 1) // 2, f"{name}.for": chosen.key}
            )
        fields[problem.parameter] = st.number_input(
            label, step=1, key=f"{key}.{problem.parameter}", **KEPT
        )
    fields["rules"] = _own_rules(key) if "rules" in method.reads else ()
    if "strategy" in method.reads:
        fields["strategy"] = _strategy(key, fields["rules"])
    with st.container(horizontal=True, gap="xsmall"):
        if "fallback" in method.reads:
            about = "  \n".join(f"**{name}**: {text}" for name, text in FALLBACKS.items())
            fields["fallback"] = st.selectbox(
                "Fallback", list(FALLBACKS), key=f"{key}.fallback", help=about, **KEPT
            )
        if method.time_limit is not None:
            limit = f"{key}.{problem.id}.{method.id}.time_limit"
            state.setdefault(limit, float(method.time_limit))
            seconds = st.number_input(
                "Time limit (s)", 0.0, LONGEST_SEARCH, step=5.0, format="%g", key=limit, **KEPT
            )
            fields["time_limit"] = None if seconds == method.time_limit else seconds
        if "seed" in method.reads:
            fields["seed"] = st.number_input("Seed", step=1, key=f"{key}.seed", width=90, **KEPT)
    if chosen.instance.weights is not None:
        fields["ignore_weights"] = st.checkbox(
            "Ignore the weights", key=f"{key}.ignore_weights", **KEPT
        )
    return Settings(**fields, options=_options(method, key))


def store_settings(fields: Mapping[str, Any], problem: Problem, key: str = "run") -> None:
    """Set the widgets to these fields of `Settings`; the others keep their values.

    The field `rules` holds ids.
    """
    own = tuple(fields.get("rules", ()))
    strategy = Strategy.parse(fields.get("strategy", Settings().strategy), own)
    if fields.get("fallback", Settings().fallback) not in FALLBACKS:
        raise InputError(f"the fallback is one of: {', '.join(FALLBACKS)}.")
    wanted = fields.get("method")
    method_key = f"{key}.{problem.id}.method"
    if any(method.id == wanted for method in problem.methods):
        state[method_key] = wanted
    method = state.setdefault(method_key, problem.methods[0].id)
    for name in ("fallback", "seed", "ignore_weights"):
        state[f"{key}.{name}"] = fields.get(
            name, state.get(f"{key}.{name}", getattr(Settings(), name))
        )
    if "rules" in fields:
        state[f"{key}.own"] = list(own)
    for name in ("k", "p"):
        if fields.get(name) is not None:
            state[f"{key}.{name}"] = fields[name]
    if fields.get("time_limit") is not None:
        state[f"{key}.{problem.id}.{method}.time_limit"] = min(
            float(fields["time_limit"]), LONGEST_SEARCH
        )
    if "strategy" in fields or f"{key}.strategy" not in state:
        state[f"{key}.strategy"] = str(strategy) if str(strategy) in STRATEGIES else _CUSTOM
        state.update({f"{key}.policy": strategy.policy, f"{key}.rules": list(strategy.rules)})
    for name, value in fields.get("options", {}).items():
        state[f"{key}.option.{name}"] = value


def widget_fields(settings: Settings) -> dict[str, Any]:
    """All of these settings, as `store_settings` takes them."""
    return settings.to_json() | {"rules": [rule.id for rule in settings.rules]}


def _own_rules(key: str) -> tuple[OwnRule, ...]:
    """At first, all of them are on."""
    if not (offered := own_rules.offered()):
        return ()
    state[f"{key}.own"] = [rule for rule in state.get(f"{key}.own", offered) if rule in offered]
    chosen = st.multiselect(
        "Your rules",
        list(offered),
        format_func=lambda rule: offered[rule].name,
        key=f"{key}.own",
        placeholder="None",
        help="Their turn comes after the exact rules, unless a custom strategy names them.",
        **KEPT,
    )
    return tuple(offered[rule] for rule in chosen)


def _strategy(key: str, own: tuple[OwnRule, ...]) -> str:
    about = "  \n".join(f"**{name}**: {text}" for name, text in POLICIES.items())
    name = st.selectbox(
        "Strategy",
        list(_STRATEGY_NAMES),
        format_func=_STRATEGY_NAMES.__getitem__,
        key=f"{key}.strategy",
        help=about,
        **KEPT,
    )
    if name != _CUSTOM:
        return name
    policy = st.selectbox(
        "Policy",
        list(POLICIES),
        format_func=_STRATEGY_NAMES.__getitem__,
        key=f"{key}.policy",
        **KEPT,
    )
    names = {rule.id: rule.name for rule in RULES.values() if rule.id != "fallback"}
    names |= {rule.id: rule.name for rule in own}
    state[f"{key}.rules"] = [rule for rule in state[f"{key}.rules"] if rule in names]
    rules = st.multiselect(
        "Rules, in order",
        list(names),
        format_func=names.__getitem__,
        key=f"{key}.rules",
        help="Remove a rule to switch it off; add it again to put it last.",
        **KEPT,
    )
    return str(Strategy(policy, tuple(rules), tuple(rule.id for rule in own)))


def _options(method: Method, key: str) -> dict[str, Any]:
    """The options that differ from their defaults."""
    if not method.options:
        return {}
    with st.expander("Options", type="compact"):
        values = {
            option: _option(option, f"{key}.option.{option.name}") for option in method.options
        }
    return {option.name: value for option, value in values.items() if value != option.default}


def _option(option: Option, key: str) -> Any:
    if key not in state or (option.choices and state[key] not in option.choices):
        state[key] = option.default
    label = option.name.replace("-", " ").replace("_", " ").capitalize()
    shared = {"key": key, "help": option.about, **KEPT}
    if option.choices:
        return st.selectbox(label, option.choices, **shared)
    if isinstance(option.default, bool):
        return st.checkbox(label, **shared)
    if isinstance(option.default, str):
        return st.text_input(label, **shared)
    return st.number_input(label, step=1 if isinstance(option.default, int) else 0.05, **shared)
