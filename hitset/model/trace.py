"""The trace: what a solver did, step by step. Everything that shows or checks a run reads it.

A step is a dict with a `rule`, and any of the keys below. Two things hold for every problem:
the answer is what is picked (or cut) after the last step, and the lower bound is the sum of
all steps' `bound`.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from hitset.model.exact import Weights, as_floats, floats_below, plain_number
from hitset.model.hypergraph import Hypergraph
from hitset.model.ragged import Flags, Floats, Ints
from hitset.model.settings import Settings

Step = dict[str, Any]

# The keys that hold vertices: one, a list, or a list of lists. Any other key is plain JSON data.
VERTEX_KEYS = (
    # What the step looks at.
    "vertex",  # the vertex that the rule is about; vertex-domination erases it
    "edge",  # the edge that the rule is about; edge-domination drops it
    "by",  # the vertex or edge that makes the step safe
    # What the step changes, in this order.
    "unpick",  # vertices leave the answer; edges that only they hit are back
    "pick",  # vertices join the answer
    "cut",  # edges join the answer, where the answer is a set of edges
    "erase",  # vertices leave unpicked: a hyperedge shrinks, a graph's edge goes too
    "merge",  # as erase, but these vertices become part of the vertex `into`
    "into",
    "drop",  # edges leave
    "add",  # edges appear
    # What else the step shows.
    "witness",  # the edges that prove its bound
    "clique",  # vertices among which the edges prove its bound
    "mark",  # further vertices; the plain key `values` may give a number for each
    "cycle",  # vertices in the order of a cycle
    "order",  # vertices in an order that matters, such as a topological one
    "groups",  # disjoint sets of vertices: components, clusters, classes
    "rows",  # the vertex sets of an LP's rows, or some of a clique's edges
)
END = -1  # in a list of lists, follows each inner list


@dataclass(frozen=True)
class Column:
    """One key over all steps: `vertex[i]` belongs to step `step[i]`, and steps never fall."""

    key: str
    depth: int  # 0 for one vertex, 1 for a list, 2 for a list of lists
    step: Ints
    vertex: Ints

    def at(self, index: int) -> Any:
        """The key's value in one step, or None."""
        start, end = self.step.searchsorted(np.array([index, index + 1], dtype=self.step.dtype))
        return shaped(self.vertex[start:end].tolist(), self.depth) if end > start else None


def shaped(flat: list[int], depth: int) -> Any:
    """A key's value, from its entries in a column."""
    if depth < 2:
        return flat if depth else flat[0]
    ends = [i for i, v in enumerate(flat) if v == END]
    return [flat[start + 1 : end] for start, end in zip([-1, *ends], ends, strict=False)]


@dataclass(frozen=True, eq=False, repr=False)
class Trace:
    """A run's steps as a few arrays. `trace[i]` and iteration give steps in vertex numbers.

    Two plain keys mean the same everywhere. `undo: n` puts everything but the bound back as it
    was after n steps, before the step's own changes. `trusted: "HiGHS"` says that the step's
    bound rests on that solver or search: the checker cannot verify it, unless a proof follows.
    """

    problem: str
    instance: Hypergraph
    settings: Settings
    rules: Sequence[str]
    rule: Ints  # per step, an index into `rules`
    bound: Floats  # per step, what it adds to the lower bound; `notes` has those that floats round
    columns: Sequence[Column]
    notes: dict[int, Step] = field(default_factory=dict)  # plain keys, for steps that have any

    def __len__(self) -> int:
        return len(self.rule)

    def __getitem__(self, index: int) -> Step:
        index = range(len(self))[index]
        found = ((column.key, column.at(index)) for column in self.columns)
        return self._step(index, {key: value for key, value in found if value is not None})

    def __iter__(self) -> Iterator[Step]:
        block = 4096  # steps unpacked at a time: fast, with no object kept per step
        for first in range(0, len(self), block):
            last = min(first + block, len(self))
            held: list[Step] = [{} for _ in range(first, last)]
            for column in self.columns:
                cuts = column.step.searchsorted(np.arange(first, last + 1, dtype=column.step.dtype))
                flat = column.vertex[cuts[0] : cuts[-1]].tolist()
                at = (cuts - cuts[0]).tolist()
                for i in np.flatnonzero(np.diff(cuts)).tolist():
                    held[i][column.key] = shaped(flat[at[i] : at[i + 1]], column.depth)
            yield from (self._step(first + i, keys) for i, keys in enumerate(held))

    def _step(self, index: int, vertex_keys: Step) -> Step:
        step = {"rule": self.rules[self.rule[index]], **vertex_keys}
        if bound := self.bound[index]:
            step["bound"] = plain_number(bound)
        return step | self.notes[index] if index in self.notes else step

    def labelled(self, step: Step) -> Step:
        """The step in the input's own labels."""
        return renamed(step, self.instance.labels.__getitem__)

    def entries(self, key: str) -> tuple[Ints, Ints]:
        """(steps, vertices) of a key that always has the same depth."""
        for column in self.columns:
            if column.key == key:
                return column.step, column.vertex
        return np.zeros(0, dtype=np.int32), np.zeros(0, dtype=np.int32)

    @property
    def exact_bounds(self) -> Weights:
        """`bound`, with the whole numbers that are too long for a float."""
        bounds = self.bound
        if long := {i: notes["bound"] for i, notes in self.notes.items() if "bound" in notes}:
            bounds = bounds.astype(object)
            bounds[list(long)] = np.array(list(long.values()), dtype=object)
        return bounds

    @cached_property
    def trusted(self) -> dict[int, str]:
        """The steps whose bound rests on a solver, each with the solver's name."""
        return {i: notes["trusted"] for i, notes in self.notes.items() if "trusted" in notes}

    def set_bounds(self, steps: Ints, bounds: Weights) -> None:
        """For the maker of a trace: give these steps exact bounds, rounded down as need be."""
        if bounds.dtype == object:
            bounds = np.array([plain_number(bound) for bound in bounds], dtype=object)
            for i in np.flatnonzero(bounds != as_floats(bounds).astype(object)).tolist():
                self.notes.setdefault(int(steps[i]), {})["bound"] = bounds[i]
        self.bound[steps] = floats_below(bounds)

    @cached_property
    def counts(self) -> dict[str, int]:
        """How often each rule was executed."""
        executions = np.bincount(self.rule, minlength=len(self.rules))
        return dict(zip(self.rules, executions.tolist(), strict=True))

    @cached_property
    def lasting(self) -> Flags:
        """Per step, whether it still stands at the end, or was taken back by an `undo`."""
        lasting = np.ones(len(self), dtype=bool)
        reach = len(self)
        for index in sorted((i for i in self.notes if "undo" in self.notes[i]), reverse=True):
            if index < reach:
                reach = self.notes[index]["undo"]
                lasting[reach:index] = False
        return lasting

    @cached_property
    def picked(self) -> Ints:
        """The vertices that are picked after the last step, rising."""
        latest = {}
        for key in ("pick", "unpick"):
            steps, vertices = self.entries(key)
            stands = self.lasting[steps]
            latest[key] = np.full(self.instance.n, -1, dtype=np.int32)
            np.maximum.at(latest[key], vertices[stands], steps[stands])
        return np.flatnonzero(latest["pick"] >= np.maximum(latest["unpick"], 0))

    def __repr__(self) -> str:
        return f"<Trace of {self.problem} with {len(self):,} steps>"


def renamed(step: Step, rename: Callable[[Any], Any]) -> Step:
    """The step with `rename` applied to every vertex in it."""

    def walk(value: Any) -> Any:
        return [walk(item) for item in value] if isinstance(value, list) else rename(value)

    return {key: walk(value) if key in VERTEX_KEYS else value for key, value in step.items()}
