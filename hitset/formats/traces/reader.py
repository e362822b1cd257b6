"""A saved trace, back as arrays. Only its form is checked here; its claims are the checker's."""

import json
import re
from collections import defaultdict
from dataclasses import fields
from fractions import Fraction
from itertools import chain
from typing import Any

import numpy as np

from hitset.formats import building
from hitset.formats.parsers import json_text
from hitset.formats.source import Source, shown
from hitset.formats.traces.writer import FORMAT, KINDS, VERSION
from hitset.model import (
    BadStep,
    Graph,
    Hypergraph,
    InputError,
    Settings,
    Step,
    Trace,
    limits,
    ragged,
)
from hitset.model.choices import with_choices
from hitset.model.exact import kept
from hitset.model.own_rule import rules_from_json
from hitset.model.ragged import Floats, Ints
from hitset.model.trace import END, VERTEX_KEYS, Column

_SHAPES = ("one vertex", "a list of vertices", "a list of lists of vertices")
_DEPTHS = (
    dict.fromkeys(VERTEX_KEYS, (1,))
    | dict.fromkeys(("vertex", "into"), (0,))
    | dict.fromkeys(("cut", "drop", "add", "witness", "groups", "rows"), (2,))
    | {"by": (0, 1)}
)


class _Malformed(Exception):
    """What is wrong with a piece of a trace, before its place is known."""


@json_text.collector_paused()
def parse(source: Source) -> Hypergraph:
    """The trace's instance; the trace itself goes to `source.trace`."""
    first = re.match(rb"\s*.*", source.data)
    end = first.end() if first else 0
    header = _header(source, source.data[:end])
    try:
        settings = _settings(header.get("settings", {}))
        instance = _instance(header.get("instance"))
    except (_Malformed, InputError) as error:
        raise source.error(1, f"the trace's header is damaged: {error}") from None
    instance.vertices_are_sets = header["problem"] == "set-cover"
    building.check_labels(source, instance.labels)
    del header["instance"]  # far larger than its arrays
    steps = _Steps(instance, header.get("rules", []))
    for block in source.blocks(end + 1):
        steps.read([line for line in block.split(b"\n") if line and not line.isspace()])
    source.trace = steps.trace(header["problem"], settings)
    return instance


def _header(source: Source, line: bytes) -> dict[str, Any]:
    if FORMAT.encode() not in line:
        raise source.error(1, "this is not a trace. `hitset solve --trace OUT` writes one.")
    header = json_text.load(
        source, line, parse_constant=json_text.refuse_constant, parse_float=kept
    )
    if not isinstance(header, dict) or header.get("format") != FORMAT:
        raise source.error(1, f'a trace starts with an object whose "format" is "{FORMAT}".')
    version = header.get("version")
    if type(version) is not int or version != VERSION:
        raise source.error(
            1,
            f"the trace has version {_as_json(version)}, and this hitset reads "
            f"version {VERSION}. Update hitset, or solve the instance again.",
        )
    if not isinstance(header.get("problem"), str):
        raise source.error(1, "the trace's header names no problem.")
    if not _is_list(header.get("rules", []), str):
        raise source.error(1, 'the "rules" in the trace\'s header must be a list of names.')
    return header


def _as_json(value: Any) -> str:
    return shown(json.dumps(value, ensure_ascii=False, default=float))


def _is_list(value: Any, *kinds: type) -> bool:
    """By exact type, because Python holds true, 1.0 and 1 equal."""
    return type(value) is list and set(map(type, value)) <= set(kinds)


def _settings(given: Any) -> Settings:
    if not isinstance(given, dict):
        raise _Malformed('"settings" must be an object.')
    known = {field.name: given[field.name] for field in fields(Settings) if field.name in given}
    rules = rules_from_json(known.pop("rules", []))
    for name, value in known.items():
        default = getattr(Settings(), name)
        if default is not None and type(value) is not type(default):
            raise _Malformed(f"the setting {name} cannot be {_as_json(value)}.")
    return Settings(**known, rules=rules)


def _instance(given: Any) -> Hypergraph:
    if not isinstance(given, dict) or given.get("kind") not in list(KINDS):
        raise _Malformed(f'"instance" must be an object whose "kind" is one of {", ".join(KINDS)}.')
    labels: Any = given.get("vertices")
    edges: Any = given.get("edges")
    if not _is_list(labels, int, str) or len(set(labels)) < len(labels):
        raise _Malformed('"vertices" must be a list of distinct strings and integers.')
    if not _is_list(edges, list):
        raise _Malformed('"edges" must be a list of lists.')
    members = _numbers({label: v for v, label in enumerate(labels)}, _joined(edges))
    extras = {key: given.get(key) for key in ("weights", "edge_weights", "edge_colours")}
    for key, value in extras.items():
        kinds = (int, str) if key == "edge_colours" else (int, float, Fraction)
        count = len(labels if key == "weights" else edges)
        if value is not None and not (_is_list(value, *kinds) and len(value) == count):
            raise _Malformed(f'"{key}" must be a list of {count:,} values.')
    kind, sizes = KINDS[given["kind"]], _lengths(edges)
    instance = kind.from_arrays(labels, ragged.starts_of(sizes), members, **extras)
    if issubclass(kind, Graph) and not ((sizes == 2).all() and (instance.sizes == 2).all()):
        raise _Malformed("each edge of a graph has two ends.")
    chosen = [given.get(key, []) for key in instance.choices._fields]
    if not all(_is_list(vertices, int, str) for vertices in chosen):
        raise _Malformed('"must_pick" and "never_pick" must be lists of vertices.')
    instance = with_choices(instance, *chosen)
    if (names := given.get("display_names")) is None:
        return instance
    if not _is_list(names, str):
        raise _Malformed('"display_names" must be a list of strings.')
    return instance.with_names(building.printable(names))


def _joined(lists: list[Any]) -> list[Any]:
    return list(chain.from_iterable(lists))


def _lengths(lists: list[Any]) -> Ints:
    return np.fromiter(map(len, lists), dtype=np.int64, count=len(lists))


def _numbers(number: dict[Any, int], labels: list[Any]) -> Ints:
    try:
        if _is_list(labels, int, str):
            return np.fromiter(map(number.__getitem__, labels), dtype=np.int32, count=len(labels))
    except KeyError:
        pass
    bad = next(label for label in labels if type(label) not in (int, str) or label not in number)
    raise _Malformed(f"{_as_json(bad)} is not a vertex of the instance.")


class _Steps:
    """Turns many lines at a time into pieces of columns."""

    def __init__(self, instance: Hypergraph, rules: list[str]) -> None:
        self.instance = instance
        self.ids = {rule: i for i, rule in enumerate(dict.fromkeys(rules))}
        self.rule: list[int] = []
        self.bounds: list[Floats] = [np.zeros(0)]
        self.pieces: dict[tuple[str, int], list[tuple[Ints, Ints]]] = defaultdict(list)
        self.notes: dict[int, Step] = {}

    def read(self, lines: list[bytes]) -> None:
        """Add steps. If one is malformed, halve the lines until the first such is found."""
        try:
            self._add(lines)
        except _Malformed as error:
            if len(lines) == 1:
                raise BadStep(len(self.rule) + 1, str(error)) from None
            self.read(lines[: len(lines) // 2])
            self.read(lines[len(lines) // 2 :])

    def _add(self, lines: list[bytes]) -> None:
        by_key: dict[str, dict[int, Any]] = defaultdict(dict)
        for index, step in enumerate(_steps(lines), len(self.rule)):
            for key, value in step.items():
                by_key[key][index] = value
        rules = list(by_key.pop("rule", {}).values())
        if len(rules) < len(lines) or not _is_list(rules, str):
            raise _Malformed('it has no "rule" that names a rule.')
        stated = by_key.pop("bound", {})
        bounds = _bounds(stated, len(self.rule), len(lines))
        notes: dict[int, Step] = defaultdict(dict)
        notes |= {i: {"bound": bound} for i, bound in stated.items() if float(bound) != bound}
        for key, values in by_key.items():
            if key in _DEPTHS:
                self._add_vertices(key, values)
                continue
            for index, value in values.items():
                _check_plain(index, key, value)
                notes[index][key] = value
        self.notes |= notes
        self.bounds.append(bounds)
        self.rule += [self.ids.setdefault(rule, len(self.ids)) for rule in rules]

    def _add_vertices(self, key: str, values: dict[int, Any]) -> None:
        depths = _DEPTHS[key]
        wrong = _Malformed(f'"{key}" must be {" or ".join(_SHAPES[depth] for depth in depths)}.')
        lists = {index: value for index, value in values.items() if type(value) is list}
        singles = (
            {i: v for i, v in values.items() if i not in lists} if len(lists) < len(values) else {}
        )
        if (singles and min(depths) > 0) or (lists and max(depths) == 0):
            raise wrong
        for depth, given in ((0, singles), (max(depths), lists)):
            steps, items = np.array(list(given), dtype=np.int32), list(given.values())
            if depth > 0:
                steps, items = np.repeat(steps, _lengths(items)), _joined(items)
            if not items:
                continue
            if (list in set(map(type, items))) != (depth == 2):
                raise wrong
            if depth < 2:
                self.pieces[key, depth].append((steps, _numbers(self.instance.number, items)))
                continue
            if not _is_list(items, list):
                raise wrong
            sizes = _lengths(items)
            if not sizes.all() and key not in ("groups", "rows"):
                raise _Malformed(f'"{key}" holds an empty edge.')
            vertices = _numbers(self.instance.number, _joined(items))
            ended = np.insert(vertices, np.cumsum(sizes), END)
            self.pieces[key, depth].append((np.repeat(steps, sizes + 1), ended))

    def trace(self, problem: str, settings: Settings) -> Trace:
        """All steps that were read."""
        columns = [
            Column(key, depth, *(np.concatenate(side) for side in zip(*pieces, strict=True)))
            for (key, depth), pieces in self.pieces.items()
        ]
        columns.sort(key=lambda column: VERTEX_KEYS.index(column.key))
        rule, bound = np.array(self.rule, dtype=np.int32), np.concatenate(self.bounds)
        return Trace(
            problem, self.instance, settings, tuple(self.ids), rule, bound, columns, self.notes
        )


def _steps(lines: list[bytes]) -> list[Step]:
    """The lines, parsed as one JSON list, which is quicker than one at a time."""
    text = b"\n,".join(lines)
    if json_text.nesting(text)[0] > limits.MAX_NESTING:
        raise _Malformed(f"its brackets go deeper than the limit of {limits.MAX_NESTING}.")
    try:
        steps = json.loads(b"[%b]" % text, parse_constant=json_text.refuse_constant)
    except ValueError as error:
        cause = getattr(error, "msg", error)
        raise _Malformed(f"it is not valid JSON ({shown(cause, 60)}).") from None
    if not _is_list(steps, dict) or len(steps) != len(lines):
        raise _Malformed("it is not one JSON object.")
    return steps


def _bounds(given: dict[int, Any], first: int, count: int) -> Floats:
    values = list(given.values())
    if not _is_list(values, int, float) or max(map(abs, values), default=0) > 1e300:
        raise _Malformed('"bound" must be a finite number.')
    bounds = np.zeros(count)
    bounds[np.array(list(given), dtype=np.int64) - first] = values
    return bounds


def _check_plain(index: int, key: str, value: Any) -> None:
    """The two plain keys that mean the same in every trace."""
    if key == "undo" and (type(value) is not int or not 0 <= value <= index):
        raise _Malformed(f'"undo" must be a number of earlier steps, from 0 to {index}.')
    if key == "trusted" and type(value) is not str:
        raise _Malformed('"trusted" must be the name of a solver.')
