"""The proofs of searches, and how their bounds add up. The format is in docs/proofs.md."""

import base64
import zlib
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from hitset.checking.cores import Cores
from hitset.checking.refusal import TooLarge, Wrong, require
from hitset.checking.search_tree import check_tree
from hitset.model import Clock, Step, limits
from hitset.model.exact import exactly
from hitset.model.ragged import Ints

PROOF_RULES = ("lemmas", "core", "search-tree")

Bound = Fraction | int
# Given a proof's first step: sets of vertices that must be hit. Those within its `mark` count.
EdgesOf = Callable[[Step], Iterable[Iterable[int]]]


class Parts:
    """Disjoint sets of vertices, each with a weight that any solution has in it."""

    def __init__(
        self,
        edges_of: EdgesOf,
        clock: Clock,
        weights: tuple[Any, Fraction] | None = None,
    ) -> None:
        """`weights` are whole numbers and their unit."""
        self.total: Bound = 0
        self._edges_of, self._clock, self._weights = edges_of, clock, weights
        self._unit = weights[1] if weights else Fraction(1)
        self._parts: dict[int, tuple[Sequence[int], Bound]] = {}  # by their first vertex
        self._first: list[tuple[Sequence[int], Bound]] = []
        self._cores: Cores | None = None
        self._latest = -1  # the part that the cores are about

    def start_with(self, parts: Iterable[tuple[Sequence[int], Bound]]) -> None:
        """Before any proof: disjoint parts whose bounds the caller has verified."""
        self._first = list(parts)
        self._parts = {part[0][0]: part for part in self._first}
        self.total = sum(bound for _, bound in self._parts.values())

    def take(self, step: Step) -> None:
        """Verify one step of a proof, and count what it proves."""
        if step["rule"] == "core":
            if self._cores is None:
                raise Wrong("a core must follow the lemmas of its proof.")
            adds = self._cores.take(step["of"]) * self._unit
            proves = self._cores.lower * self._unit
            stated = exactly(step["adds"]) <= adds and exactly(step["proves"]) <= proves
            require(stated, "it states more than the core adds.")
            self._raise_latest(proves)
            return
        vertices = step["mark"]
        self._join(vertices)
        number = {v: i for i, v in enumerate(vertices, 1)}
        numbered = ([number.get(v, 0) for v in edge] for edge in self._edges_of(step))
        edges = [edge for edge in numbered if all(edge)]
        weights = [int(self._weights[0][v]) if self._weights else 1 for v in vertices]
        if step["rule"] == "lemmas":
            counters, lemmas = numbers(step, "counters"), numbers(step, "lemmas")
            self._cores = Cores(edges, weights, counters, lemmas, self._clock)
        else:
            require(min(weights) * self._unit >= 1, "a search tree counts vertices, not weights.")
            check_tree(len(vertices), edges, step["proves"], numbers(step, "tree"), self._clock)
            self._raise_latest(step["proves"])

    def _join(self, vertices: list[int]) -> None:
        """Make these one part, which takes in the earlier parts that it meets."""
        inside = set(vertices)
        require(len(inside) == len(vertices), "it must list different vertices.")
        old = [self._parts.pop(v) for v in vertices if v in self._parts]
        covered = [v for part, _ in old for v in part]
        whole = inside.issuperset(covered) and (inside & self._used).issubset(covered)
        require(whole, "it cuts an earlier bound's part in two.")
        self._used |= inside
        self._parts[vertices[0]] = vertices, sum(bound for _, bound in old)
        self._latest, self._cores = vertices[0], None

    @cached_property
    def _used(self) -> set[int]:
        return {v for part, _ in self._first for v in part}

    def _raise_latest(self, bound: Bound) -> None:
        vertices, known = self._parts[self._latest]
        if bound > known:
            self._parts[self._latest] = vertices, bound
            self.total += bound - known


def numbers(step: Step, key: str) -> Ints:
    """The 32-bit numbers that are packed under a key, byte by byte from the lowest."""
    most, unpacker = 4 * limits.MAX_PROOF_NUMBERS, zlib.decompressobj()
    try:
        data = unpacker.decompress(base64.b64decode(step[key], validate=True), most + 1)
    except (zlib.error, ValueError):
        raise Wrong(f"{key!r} cannot be unpacked.") from None
    if len(data) > most:
        raise TooLarge(f"{key!r} holds more than {limits.MAX_PROOF_NUMBERS:,} numbers.")
    require(unpacker.eof, f"{key!r} is cut short.")
    planes = np.frombuffer(data, dtype=np.uint8).reshape(4, -1)
    return np.stack(list(planes), axis=1).view("<i4").ravel().astype(np.int32)
