"""Writing a trace: one step at a time from Python, or in bulk from a compiled loop."""

from array import array
from collections import defaultdict
from collections.abc import Iterable
from itertools import chain
from typing import Any

import numpy as np

from hitset.model.hypergraph import Hypergraph
from hitset.model.ragged import Ints, Ragged, ended_with, starts_of
from hitset.model.settings import Settings
from hitset.model.trace import END, VERTEX_KEYS, Column, Step, Trace

_BULK = 1000  # numbers: from here on, an array is not turned into a list


class _Numbers:
    """A growing array. Large parts are copied only once, when all are joined."""

    def __init__(self) -> None:
        self.latest = array("i")
        self._parts: list[Ints] = []

    def add(self, part: Ints) -> None:
        self._parts += [np.array(self.latest), part] if self.latest else [part]
        del self.latest[:]

    def joined(self) -> Ints:
        if self.latest or len(self._parts) != 1:
            self._parts = [np.concatenate([*self._parts, self.latest], dtype=np.int32)]
            del self.latest[:]
        return self._parts[0].astype(np.int32, copy=False)


class Recorder:
    """Collects steps, in vertex numbers, and turns them into a `Trace`.

    >>> recorder = Recorder()
    >>> recorder.add("tiny-edge", pick=[0], witness=[[0]], bound=1)
    >>> list(recorder.trace("hitting-set", Hypergraph([["a"]]), Settings()))
    [{'rule': 'tiny-edge', 'pick': [0], 'witness': [[0]], 'bound': 1}]
    """

    def __init__(self, rules: Iterable[str] = ()) -> None:
        """`rules` are counted, in this order, even if they are never executed."""
        self._ids = {rule: i for i, rule in enumerate(rules)}
        self._rule = array("i")
        self._bound = array("d")
        self._notes: dict[int, Step] = {}
        self._columns: defaultdict[tuple[str, int], tuple[_Numbers, _Numbers]]
        self._columns = defaultdict(lambda: (_Numbers(), _Numbers()))

    def __len__(self) -> int:
        return len(self._rule)

    def add(self, rule: str, /, bound: float = 0, **keys: Any) -> None:
        """Append a step. None is left out, and so is an empty list of vertices."""
        index = len(self)
        self._rule.append(self._id(rule))
        self._bound.append(bound)
        if self._bound[index] != bound:  # a whole number that is too long for a float
            self._notes[index] = {"bound": bound}
        for key, value in keys.items():
            if value is None:
                continue
            if key not in VERTEX_KEYS:
                self._notes.setdefault(index, {})[key] = value
                continue
            depth, flat = _flattened(value)
            if not len(flat):
                continue
            steps, vertices = self._columns[key, depth]
            if isinstance(flat, list):
                steps.latest.extend(array("i", [index]) * len(flat))
                vertices.latest.fromlist(flat)
            else:
                steps.add(np.full(len(flat), index, dtype=np.int32))
                vertices.add(flat)

    def extend(self, other: Trace, vertices: Ints | None = None) -> None:
        """Append all steps of another trace, whose vertex v is `vertices[v]` here."""
        shift = len(self)
        ids = np.array([self._id(rule) for rule in other.rules], dtype=np.int32)
        self._rule.frombytes(ids[other.rule].tobytes())
        self._bound.frombytes(other.bound.astype(np.float64).tobytes())
        for column in other.columns:
            ours = column.vertex if vertices is None else np.append(vertices, END)[column.vertex]
            steps, values = self._columns[column.key, column.depth]
            steps.add(column.step + shift if shift else column.step)
            values.add(ours)
        for index, notes in other.notes.items():
            moved = notes | {"undo": notes["undo"] + shift} if "undo" in notes else notes
            self._notes[index + shift] = moved

    def trace(self, problem: str, instance: Hypergraph, settings: Settings) -> Trace:
        """The steps so far."""
        columns = [
            Column(key, depth, steps.joined(), values.joined())
            for (key, depth), (steps, values) in self._columns.items()
        ]
        columns.sort(key=lambda column: VERTEX_KEYS.index(column.key))
        rule, bound = np.array(self._rule, dtype=np.int32), np.array(self._bound, dtype=np.float64)
        return Trace(
            problem, instance, settings, tuple(self._ids), rule, bound, columns, dict(self._notes)
        )

    def _id(self, rule: str) -> int:
        return self._ids.setdefault(rule, len(self._ids))


def _flattened(value: Any) -> tuple[int, list[int] | Ints]:
    if isinstance(value, int | np.integer):
        return 0, [int(value)]
    if isinstance(value, Ragged):
        return 2, ended_with(*value, END)
    if isinstance(value, np.ndarray) and value.size >= _BULK:
        if value.ndim == 1:
            return 1, value.astype(np.int32)
        return _flattened(Ragged(np.arange(0, value.size + 1, value.shape[1]), value.ravel()))
    items = value.tolist() if isinstance(value, np.ndarray) else list(value)
    if not items or isinstance(items[0], int | np.integer):
        return 1, items
    if len(items) >= _BULK and isinstance(items[0], list):
        starts = starts_of(np.fromiter(map(len, items), np.int64))
        return _flattened(Ragged(starts, np.fromiter(chain.from_iterable(items), np.int32)))
    return 2, [v for inner in items for v in (*inner, END)]
