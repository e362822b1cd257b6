"""One form for all three problems: each edge makes a claim on each of its vertices.

    delete-to-matching        "you are mine alone"
    dag-edge-deletion         "you are a tail", or "you are a head"
    edge-colored-clustering   "you have my colour"

Two edges conflict when they make different claims on a vertex. The deleted edges are a vertex
cover of that conflict graph, which may be quadratically larger than the instance.
"""

import copy
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

import numpy as np

from hitset.model import Clock, Graph, Hypergraph, Label, Settings, limits, ragged
from hitset.model.exact import Wholes, as_floats, floats_add_exactly, in_units
from hitset.model.ragged import Flags, Ints

MATCHING, DAG, COLOURED = "delete-to-matching", "dag-edge-deletion", "edge-colored-clustering"


class Claims:
    """An instance's claims. `claim[i]` is what edge `edge_of[i]` asks of vertex `members[i]`."""

    def __init__(
        self, problem: str, instance: Hypergraph, settings: Settings, clock: Clock | None = None
    ) -> None:
        """With a clock, a stop can end the making of `options`."""
        self.clock = clock or Clock()
        if settings.ignore_weights:
            instance = copy.copy(instance)
            instance.edge_weights = None
        self.run = problem, instance, settings
        self.instance = instance
        self.starts, self.members = instance.starts, instance.members
        self.edge_of = ragged.row_of(instance.starts)
        self._exact = (
            np.ones(instance.m) if instance.edge_weights is None else instance.edge_weights
        )
        self.weights = as_floats(self._exact)  # for the searches; costs and bounds are exact
        self.names: Sequence[Label] = ()  # of the claims, where they sort the vertices into groups
        if problem == MATCHING:
            self.claim = self.edge_of
        elif problem == DAG:
            self.names = ("tails", "heads")
            self.claim = np.tile(np.array([0, 1], dtype=np.int32), instance.m)
        else:
            given = () if instance.edge_colours is None else instance.edge_colours
            self.names = list(dict.fromkeys(given))
            code = {colour: number for number, colour in enumerate(self.names)}
            self.claim = np.fromiter(map(code.__getitem__, given), np.int32).repeat(instance.sizes)

    def cost(self, kept: Flags) -> Fraction:
        """The weight of all other edges."""
        wholes, unit = self.units
        return int(wholes.sum() - wholes.compress(kept).sum()) * unit

    @cached_property
    def units(self) -> tuple[Wholes, Fraction]:
        """(wholes, unit): edge e weighs `wholes[e] * unit`. Small whole weights stay as given."""
        if floats_add_exactly(self.instance.edge_weights):
            return self.weights.astype(np.int64), Fraction(1)
        return in_units(self._exact)

    @cached_property
    def heaviest_first(self) -> Ints:
        """All edges, by falling weight."""
        wholes = self.units[0]
        if wholes.dtype != object and (most := wholes.max(initial=0)) < 2**31:
            return ragged.stable_order(most - wholes).astype(np.int64)
        return np.argsort(-self.weights, kind="stable")

    @cached_property
    def repeated(self) -> Flags:
        """Per edge, whether another has the same vertices."""
        first = ragged.first_equal_row(self.starts, self.members)
        repeated = first != np.arange(len(first), dtype=first.dtype)
        repeated[first[repeated]] = True
        return repeated

    @cached_property
    def options(self) -> "Options":
        """The same claims, by vertex."""
        return Options(self)


class Options:
    """An option is a vertex with one of the claims on it. A vertex grants one of its options."""

    def __init__(self, claims: Claims) -> None:
        def pause() -> None:
            claims.clock.checkpoint("Sorting the claims")

        order = ragged.stable_order(claims.claim)
        pause()
        order = order.take(ragged.stable_order(claims.members.take(order)))
        pause()
        vertex = ragged.row_of(ragged.starts_of(claims.instance.degrees))
        claim = claims.claim.take(order)
        begins = np.ones(len(order), dtype=bool)
        begins[1:] = (vertex[1:] != vertex[:-1]) | (claim[1:] != claim[:-1])
        pause()
        self.vertex = vertex[begins]  # per option, rising
        self.of_member = np.empty(len(order), dtype=np.int32)
        self.of_member[order] = np.cumsum(begins, dtype=np.int32) - 1
        pause()
        # The edges that ask for option o are `edges[starts[o]:starts[o + 1]]`.
        self.starts = np.append(np.flatnonzero(begins), len(order))
        self.edges = claims.edge_of.take(order)
        self.per_vertex = np.bincount(self.vertex, minlength=claims.instance.n)
        self.contested = (self.per_vertex > 1).take(claims.members)  # per member


def count_conflicts(claims: Claims) -> int:
    """The conflicts, where one at two vertices counts twice."""
    sizes = np.diff(claims.options.starts)
    return int((claims.instance.degrees**2).sum() - (sizes**2).sum()) // 2


def conflict_graph(claims: Claims) -> Graph:
    """The explicit reduction: its vertex e is the instance's edge e."""
    limits.require_within(count_conflicts(claims), limits.MAX_EDGES, "conflicts")
    options = claims.options
    # Members are sorted by vertex and then by claim: each meets those of its vertex's later claims.
    option = ragged.row_of(options.starts)
    first = options.starts[option + 1]
    rivals = np.cumsum(claims.instance.degrees)[options.vertex[option]] - first
    one = np.repeat(np.arange(len(option)), rivals)
    other = (first - ragged.starts_of(rivals)[:-1])[one] + np.arange(len(one))
    pairs = np.column_stack((options.edges[one], options.edges[other]))
    return Graph.from_pairs(range(claims.instance.m), pairs, weights=claims.instance.edge_weights)
