"""The address bar holds the instance and the settings, so that a link opens the same run."""

import contextlib
import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from hitset import api, formats
from hitset.examples import example_named
from hitset.generators import model_named
from hitset.hitting.own import drawn
from hitset.model import HitsetError, InputError, OwnRule, Problem, Settings
from hitset.model.hypergraph import Choices
from hitset.model.settings import parsed
from hitset.problems import problem_named
from hitset.ui import own_rules
from hitset.ui.instance_picker import TYPED, set_defaults, use_source
from hitset.ui.page import PAGES
from hitset.ui.settings_picker import store_settings, widget_fields
from hitset.ui.sources import Chosen, Source
from hitset.ui.text import message

LONGEST_TEXT = 2000  # bytes of typed edges that travel in a link
_FIELDS: dict[str, type] = {
    **dict.fromkeys(("method", "strategy", "fallback"), str),
    **dict.fromkeys(("seed", "k", "p"), int),
    "time_limit": float,
    "ignore_weights": bool,
}
_KEYS = {
    "problem",
    "example",
    "generator",
    "edges",
    "format",
    "improved",
    "rule",
    "rules",
    *Choices._fields,
    *_FIELDS,
}
_PARAMETER, _OPTION = "g_", "o_"
state = st.session_state


def follow_link() -> int | None:
    """Before any widget: if the address has changed, adopt it. Returns the step that it names."""
    set_defaults()
    slot = st.empty()
    if "handed_over" in state:
        problem, source, settings, format = state.pop("handed_over")
        use_source(source, problem, format)
        store_settings(widget_fields(settings) if settings else {}, problem_named(problem))
        return step_in_link()
    link = {key: value for key, value in st.query_params.items() if _ours(key)}
    arrived = state.get("came_from") not in (None, state["page"])  # changing pages clears it
    if link == state.get("link") or (not link and arrived):
        return None
    try:
        if link or "link" in state:
            _adopt(link)
    except HitsetError as error:
        slot.error(f"This link cannot be opened. {message(error)}")
        return None
    return step_in_link()


def step_in_link() -> int | None:
    """The player keeps its step in the address."""
    step = st.query_params.get("step", "")
    return int(step) if step.isdecimal() and len(step) < 10 else None


def write_link(chosen: Chosen, settings: Settings | None = None, improved: bool = False) -> None:
    """Put the page's choices in the address. A file, or a long text, cannot travel in it."""
    link = state["link"] = _link(chosen.problem, chosen.source, chosen.format, settings, improved)
    for key, vertices in chosen.instance.choices._asdict().items():
        if _travels(chosen.source) and vertices:
            link[key] = json.dumps([str(chosen.instance.labels[v]) for v in vertices])
    others = {
        key: value for key, value in st.query_params.items() if not _ours(key) and key != "step"
    }
    if link != {key: value for key, value in st.query_params.items() if _ours(key)}:
        st.query_params.from_dict(link | others)


def _link(
    problem: Problem,
    source: Source,
    format: str | None,
    settings: Settings | None,
    improved: bool = False,
) -> dict[str, str]:
    """The query of a link. What has its default value is left out."""
    link: dict[str, Any] = {"problem": problem.id} if problem.id != "hitting-set" else {}
    usual = Settings(method=problem.methods[0].id).to_json()
    if source.kind == "example":
        link |= {"example": source.name} if link or source.name != problem.example else {}
        usual |= example_named(source.name).settings
    elif source.kind == "generator":
        link |= {"generator": source.name} | {_PARAMETER + p: v for p, v in source.parameters}
    elif _travels(source):
        link |= {"edges": source.data.decode(), "format": format}
    else:
        return {}
    if settings is not None:
        link |= {
            name: getattr(settings, name)
            for name in _FIELDS
            if getattr(settings, name) != usual[name]
        }
        link |= {_OPTION + name: value for name, value in settings.options.items()}
        if "rules" in problem.method(settings.method).reads:
            link |= _rules_link(settings.rules)
    link |= {"improved": 1} if improved else {}
    return {key: str(value) for key, value in link.items() if value is not None}


def _travels(source: Source) -> bool:
    short = source.kind == "text" and 0 < len(source.data) <= LONGEST_TEXT
    return short or source.kind in ("example", "generator")


def _rules_link(rules: tuple[OwnRule, ...]) -> dict[str, str]:
    """`rule` holds a drawn rule. `rules` names those that are on, unless all are."""
    drawing = own_rules.drawing_among(rules)
    link = {"rule": drawing.text()} if drawing else {}
    usual = [*own_rules.from_files(), *(rule for rule in rules if rule.definition is drawing)]
    return link if list(rules) == usual else link | {"rules": ",".join(r.id for r in rules) or ","}


def open_in(
    page: str,
    problem: str,
    source: Source,
    settings: Settings | None = None,
    format: str | None = None,
    step: int | None = None,
) -> None:
    """Go to a page with this instance, and these settings. Not for use in a callback."""
    state["handed_over"] = problem, source, settings, format
    # With its link in place at once, the page adds no second entry to the browser's history.
    known = problem_named(problem)
    link = _link(known, source, format, settings and _as_picked(settings, known))
    st.switch_page(PAGES[page], query_params=link | {"step": str(step)} if step else link)


def _as_picked(settings: Settings, problem: Problem) -> Settings:
    """As the sidebar gives them back: without defaults, and what the method does not read."""
    method = problem.method(settings.method)
    defaults = {option.name: option.default for option in method.options}
    unread = {"strategy", "fallback", "seed", "k", "p"} - {*method.reads, problem.parameter}
    return replace(
        settings,
        time_limit=None if settings.time_limit == method.time_limit else settings.time_limit,
        options={name: x for name, x in settings.options.items() if x != defaults.get(name)},
        **{name: getattr(Settings(), name) for name in unread},
    )


def _adopt(link: Mapping[str, str]) -> None:
    """Check all of a link first, so that a bad one changes nothing."""
    example = example_named(link["example"]) if "example" in link else None
    problem = problem_named(
        link.get("problem") or (example.problems[0] if example else "hitting-set")
    )
    source = _source(link, problem)
    if (format := link.get("format")) is not None and format not in formats.FORMATS:
        raise InputError(f"there is no format {format!r}.")
    fields = Settings(method=problem.methods[0].id).to_json()
    if source.kind == "example":
        fields |= example_named(source.name).settings
    fields |= {name: _parsed(link, name, kind) for name, kind in _FIELDS.items() if name in link}
    method = problem.method(fields["method"]) if "method" in link else problem.methods[0]
    kinds = {_OPTION + option.name: type(option.default) for option in method.options}
    options = {
        key.removeprefix(_OPTION): _parsed(link, key, kinds.get(key, str))
        for key in link
        if key.startswith(_OPTION)
    }
    fields["options"] = api.checked_options(method, options)
    Settings(**fields)
    drawn_rules = [drawn.parse(link["rule"], "its rule").rule()] if "rule" in link else []
    known = list(dict.fromkeys(rule.id for rule in (*own_rules.from_files(), *drawn_rules)))
    fields["rules"] = link["rules"].replace(",", " ").split() if "rules" in link else known
    if missing := [rule for rule in fields["rules"] if rule not in known]:
        raise InputError(f"it needs the rule {missing[0][:40]}. Start the app with --rules FILE.")
    state["link_choices"] = [_labels(link, key) for key in Choices._fields]
    store_settings(fields, problem)
    for rule in drawn_rules:
        own_rules.offer(rule)
    use_source(source, problem.id, format)
    state.pop("improving", None)
    state["link_improves"] = "improved" in link


def _source(link: Mapping[str, str], problem: Problem) -> Source:
    if "edges" in link:
        return Source("text", TYPED, data=link["edges"].encode(errors="replace"))
    if "generator" not in link:
        return Source("example", link.get("example", problem.example))
    model = model_named(link["generator"])
    kinds = {_PARAMETER + parameter.name: parameter.type for parameter in model.parameters}
    given = {
        key.removeprefix(_PARAMETER): _parsed(link, key, kinds.get(key, int))
        for key in link
        if key.startswith(_PARAMETER)
    }
    model.estimate(**{name: value for name, value in given.items() if name != "seed"})
    return Source("generator", model.id, tuple(given.items()))


def _parsed(link: Mapping[str, str], key: str, kind: type) -> Any:
    try:
        return parsed(link[key], kind)
    except ValueError:
        raise InputError(f"its {key} cannot be {link[key][:40]!r}.") from None


def _labels(link: Mapping[str, str], key: str) -> list[Any]:
    with contextlib.suppress(ValueError, RecursionError):
        if isinstance(labels := json.loads(link.get(key, "[]")), list):
            return labels
    raise InputError(f'its {key} must be a list such as ["a", "b"].')


def _ours(key: str) -> bool:
    return key in _KEYS or key.startswith((_PARAMETER, _OPTION))
