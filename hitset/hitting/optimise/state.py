"""The state of a search: for each component, an answer and the bounds below it."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from hitset.hitting.optimise.branching import Tree
from hitset.hitting.optimise.duals import Dual
from hitset.hitting.optimise.linear import Rows
from hitset.hitting.optimise.provers import SolverReport
from hitset.model import Hypergraph, Step, ragged
from hitset.model.exact import Wholes
from hitset.model.ragged import Flags, Ints
from hitset.model.weights import whole_weights
from hitset.search.components import component_of
from hitset.search.proofs import TOO_LONG, Proof, placed

_MOST_CHANGES = 600  # steps that change the answer; all later changes share one more
_MOST_CERTIFICATES = 6
_MOST_ROWS = 2_000  # in all certificates but the last, so that a trace stays small


class Component(NamedTuple):
    """A connected component as a hypergraph of its own, whose vertex v is `vertices[v]`."""

    number: int
    vertices: Ints
    graph: Hypergraph


class Change(NamedTuple):
    """A step from one hitting set to a cheaper one."""

    rule: str
    keys: dict[str, Any]


class Certificate(NamedTuple):
    """A dual solution for all components together, and the bound that it proves."""

    rule: str
    dual: Dual
    bound: Fraction


class SolverState:
    """Costs and bounds are kept per component, in whole numbers of the weights' unit."""

    def __init__(
        self, graph: Hypergraph, start: Ints, floor: Fraction, settled: Fraction = Fraction(0)
    ) -> None:
        """`start` is a hitting set, and `floor` a bound that is proven already. `settled` is the
        cost of what the exact rules picked before they left this hypergraph.
        """
        self.graph, self.floor, self.settled = graph, floor, settled
        self._wholes, self.unit = whole_weights(graph)
        labels = component_of(graph.n, graph.starts, graph.members)
        labels[graph.degrees == 0] = -1  # the vertices in no edge count as one component
        self.component_of = np.unique(labels, return_inverse=True)[1]
        self.picked = np.zeros(graph.n, dtype=bool)
        self.picked[start] = True
        shape = 4, self.component_of.max(initial=0) + 1
        # The bounds are those of the certificate, of the solvers, and of the solvers' proofs.
        self.costs, self.checked, self.trusted, self._proven = np.zeros(shape, self._wholes.dtype)
        np.add.at(self.costs, self.component_of[start], self._wholes[start])
        self._solvers: dict[int, str] = {}  # on whose word each trusted bound rests
        self.trees: dict[int, Tree] = {}  # of the searches behind those bounds, where they have one
        self.changes: list[Change] = []
        self._recorded, self._unrecorded = self.picked.copy(), 0
        self.certificates: list[Certificate] = []
        self._proofs: dict[int, tuple[Component, Proof]] = {}

    @property
    def cost(self) -> Fraction:
        """The size or weight of the answer."""
        return int(self.costs.sum()) * self.unit

    @property
    def checked_bound(self) -> Fraction:
        """The best bound that has a certificate."""
        return int(self.checked.sum()) * self.unit

    @property
    def proven_bound(self) -> Fraction:
        """The best bound that has a certificate, or a solver's proof."""
        return int(np.maximum(self.checked, self._proven).sum()) * self.unit

    @property
    def bound(self) -> Fraction:
        """The best bound, with the solvers taken at their word."""
        return max(self.floor, int(np.maximum(self.checked, self.trusted).sum()) * self.unit)

    def trusted_solvers(self) -> list[str]:
        """Those on which `bound` rests."""
        beyond = np.flatnonzero(self.trusted > np.maximum(self.checked, self._proven)).tolist()
        return sorted({self._solvers[number] for number in beyond})

    def proof_steps(self) -> Iterator[tuple[Step, Fraction | int]]:
        """The proofs that go beyond the certificate, each step with what it adds to the bound."""
        for number in np.flatnonzero(self._proven > self.checked).tolist():
            (_, vertices, graph), proof = self._proofs[number]
            known = int(self.checked[number]) * self.unit
            yield from placed(proof, vertices.tolist(), known, whole_weights(graph)[1])

    def open_components(self) -> Ints:
        """The components whose answer may not be optimal, those with most vertices first."""
        numbers = np.flatnonzero(self.costs > np.maximum(self.checked, self.trusted))
        return numbers[np.argsort(-np.bincount(self.component_of)[numbers], kind="stable")]

    def bound_of(self, number: int) -> Fraction:
        """The best bound of one component."""
        return int(max(self.checked[number], self.trusted[number])) * self.unit

    def lp_gap(self, number: int) -> Fraction:
        """How far a component's answer is above its certificate."""
        return int(self.costs[number] - self.checked[number]) * self.unit

    def is_open(self, number: int) -> bool:
        """Whether a component's answer may not be optimal."""
        return self.costs[number] > max(self.checked[number], self.trusted[number])

    def component(self, number: int) -> Component:
        """One component."""
        vertices, edges = (
            rows[starts[number] : starts[number + 1]] for starts, rows in self._lists
        )
        starts, members = ragged.take_rows(self.graph.starts, self.graph.members, edges)
        weights = None if self.graph.weights is None else self.graph.weights[vertices]
        own = Hypergraph.from_arrays(
            range(len(vertices)), starts, self._place[members], weights=weights
        )
        return Component(number, vertices, own)

    def answer(self, component: Component) -> Ints:
        """The picked vertices of a component, in its own numbers."""
        return np.flatnonzero(self.picked[component.vertices])

    def cliques(self, component: Component) -> Rows:
        """The clique rows in a component's certificate, in its own numbers."""
        rows = self.certificates[-1].dual.rows if self.certificates else Rows.none()
        inside = self.component_of[rows.members[rows.starts[:-1]]] == component.number
        rows = rows.taken(np.flatnonzero(inside & (rows.needs > 1)))
        return rows._replace(members=self._place[rows.members])

    def remove(self, vertices: list[int]) -> None:
        """Redundant vertices leave the answer."""
        self.picked[vertices] = False
        np.subtract.at(self.costs, self.component_of[vertices], self._wholes[vertices])
        self._record("redundant", 1, unpick=vertices)

    def offer(
        self, component: Component, answer: Ints, solver: str | None = None, swaps: int = 1
    ) -> None:
        """Take a component's new answer, from a solver or after some swaps, if it is cheaper."""
        cost = self._wholes[component.vertices[answer]].sum()
        if cost < self.costs[component.number]:
            old, new = self.picked[component.vertices], np.zeros(component.graph.n, dtype=bool)
            new[answer] = True
            self.picked[component.vertices], self.costs[component.number] = new, cost
            moved = {
                "unpick": component.vertices[old & ~new],
                "pick": component.vertices[new & ~old],
            }
            rule = "solver-answer" if solver else "swap" if len(moved["pick"]) else "redundant"
            self._record(rule, swaps, **moved, solver=solver)

    def certify(self, rule: str, dual: Dual, bounds: Wholes) -> None:
        """Take a dual solution for those components where it proves more than the last."""
        better: Flags = bounds > self.checked
        if not better.any():
            return
        self.checked[better] = bounds[better]
        merged = dual.where(better[self.component_of])
        if earlier := self.certificates:
            last = earlier[-1]
            merged = merged.joined(last.dual.where(~better[self.component_of]))
            rows = sum(len(certificate.dual.prices) for certificate in earlier)
            if len(earlier) == _MOST_CERTIFICATES or (rows > _MOST_ROWS and last.rule == rule):
                earlier.pop()
        self.certificates.append(Certificate(rule, merged, self.checked_bound))

    def trust(self, component: Component, report: SolverReport) -> None:
        """Take a solver's bound for a component: with its proof, or else at its word."""
        bound = -(-report.bound // self.unit)
        if report.proof:
            self._proofs[component.number] = component, report.proof
            self._proven[component.number] = bound
        too_long = report.proof == []
        is_new = self.trusted[component.number] < bound or too_long
        if is_new and self.trusted[component.number] <= bound <= self.costs[component.number]:
            self.trusted[component.number] = bound
            self._solvers[component.number] = report.solver + TOO_LONG * too_long
            self.trees.pop(component.number, None)
            if tree := report.tree:
                edge = component.vertices[tree.edge].tolist()
                self.trees[component.number] = tree._replace(edge=edge)

    def all_changes(self) -> list[Change]:
        """The changes, with one more for all those that were too many to record."""
        if not self._unrecorded:
            return self.changes
        left, came = self._recorded & ~self.picked, self.picked & ~self._recorded
        keys = {"unpick": np.flatnonzero(left), "pick": np.flatnonzero(came)}
        return [*self.changes, Change("swap", keys | {"folded": self._unrecorded})]

    def _record(self, rule: str, count: int, **keys: Any) -> None:
        if len(self.changes) < _MOST_CHANGES:
            self.changes.append(Change(rule, keys | {"folded": count if count > 1 else None}))
            self._recorded[keys["unpick"]] = False
            self._recorded[keys.get("pick", [])] = True
        else:
            self._unrecorded += count

    @cached_property
    def _lists(self) -> list[tuple[Ints, Ints]]:
        """The vertices of each component, and its edges."""
        owners = self.component_of, self.component_of[self.graph.members[self.graph.starts[:-1]]]
        return [
            (
                ragged.starts_of(np.bincount(owner, minlength=len(self.costs))),
                np.argsort(owner, kind="stable"),
            )
            for owner in owners
        ]

    @cached_property
    def _place(self) -> Ints:
        """Each vertex's number within its component."""
        starts, vertices = self._lists[0]
        place = np.empty(self.graph.n, dtype=np.int32)
        place[vertices] = np.arange(self.graph.n) - starts[self.component_of[vertices]]
        return place
