"""The checker for the three edge-deletion problems, from their definitions."""

import math
from collections import defaultdict
from collections.abc import Hashable
from fractions import Fraction
from itertools import islice

import numpy as np

from hitset.checking.bounds import Bounds, Rounding
from hitset.checking.payments import Payments
from hitset.checking.refusal import require
from hitset.checking.replay import by_rule, replay
from hitset.model import Clock, InputError, Step, Trace, Verdict
from hitset.model.exact import as_floats, exactly, floats_add_exactly, plain_number, total
from hitset.model.ragged import Floats

MOST_SHIFTS = 200  # that a vote-bound step may ask for
PARTS = 2**64  # of a unit of weight, in which votes are counted


def check(trace: Trace, clock: Clock) -> Verdict:
    """Every step holds, and no two edges that are left conflict."""
    state = _Deletion(trace, clock)
    replaces = "cut cut_numbers undo score"
    rules = {
        "keep-edge": (state.keep, "edge edge_numbers score"),
        "delete-edge": (state.delete, "cut cut_numbers by by_numbers score"),
        "conflict": (state.pay, "cut cut_numbers witness witness_numbers bound score"),
        "vote-bound": (state.vote, "bound total shifts"),
        "barrier": (state.barrier, "mark bound total"),
        "first-fit": (state.start_over, replaces),
        "local-search": (state.start_over, replaces),
        "solver-answer": (state.start_over, f"{replaces} solver"),
        "solver-bound": (state.trust, "bound total trusted closed"),
        "groups": (state.groups, "groups group_names score"),
    }
    replay(trace, clock, by_rule(rules))
    if (v := state.contested()) is not None:
        label = trace.instance.labels[v]
        return Verdict(False, reason=f"two edges that are left conflict at the vertex {label}.")
    bounds = state.bounds
    bounds.verified = max(bounds.verified, state.payments.total)
    bounds.claimed = max(bounds.claimed, bounds.verified)
    return bounds.verdict(state.cost, bounded="conflict" in trace.rules)


class _Deletion:
    def __init__(self, trace: Trace, clock: Clock) -> None:
        self.problem, instance = trace.problem, trace.instance
        self.clock = clock
        self.directed = self.problem == "dag-edge-deletion"
        self.edges, self.colours = instance.rows(), instance.edge_colours
        if self.problem == "edge-colored-clustering" and self.colours is None and self.edges:
            raise InputError("the trace's instance has no edge colours.")
        given = instance.edge_weights
        self.weights = [1.0] * instance.m if given is None else as_floats(given).tolist()
        self.payments = Payments(given, instance.m)
        # Votes were added up as floats, so their error grows with the number at a vertex.
        error = Fraction(64 + int(instance.degrees.max(initial=0)), 2**52)
        self.rough = not floats_add_exactly(given)
        self.rounding = Rounding(given, error)
        self.numbers = defaultdict(list)
        for e, edge in enumerate(self.edges):
            self.numbers[tuple(edge)].append(e)
        self.bounds = Bounds(Fraction(0))
        self.figures: list[float | Fraction] = []  # they add up to the bound so far
        self.recounted = False
        self.cut: set[int] = set()
        self.units_cut, self.score = 0, 0.0
        self.kept: set[int] = set()
        self.granted: dict[int, Hashable] = {}

    @property
    def cost(self) -> Fraction:
        """The weight of the edges that are cut."""
        return self.units_cut * self.payments.unit

    def claims(self, e: int) -> dict[int, Hashable]:
        """What edge e needs each of its vertices to be."""
        if self.directed:
            return dict(zip(self.edges[e], ("tails", "heads"), strict=True))
        if self.problem == "edge-colored-clustering" and self.colours is not None:
            return dict.fromkeys(self.edges[e], self.colours[e])
        return dict.fromkeys(self.edges[e], e)

    def conflict(self, e: int, f: int) -> bool:
        others = self.claims(f)
        return any(others.get(v, claim) != claim for v, claim in self.claims(e).items())

    def contested(self) -> int | None:
        """A vertex on which two edges that are left disagree. Without one, fills `granted`."""
        self.granted = {}
        for e in range(len(self.edges)):
            for v, claim in () if e in self.cut else self.claims(e).items():
                if self.granted.setdefault(v, claim) != claim:
                    return v
        return None

    def named(self, step: Step, key: str) -> list[int]:
        """The numbers of the edges under a key."""
        edges = step.get(key, []) if key in ("cut", "witness") else [step[key]]
        given = step.get(f"{key}_numbers", [None] * len(edges))
        found = []
        for edge, number in zip(edges, given, strict=True):
            vertices = edge if self.directed else sorted(edge)
            equal = self.numbers.get(tuple(vertices), [])
            require(equal, "the instance has no such edge.")
            if number is None:
                require(len(equal) == 1, "a repeated edge needs its number.")
            else:
                require(number >= 0 and self.edges[number] == vertices, "an edge number is wrong.")
            found.append(equal[0] if number is None else number)
        return found

    def keep(self, step: Step) -> None:
        (e,) = self.named(step, "edge")
        require(e not in self.cut and e not in self.kept, "the edge is decided twice.")
        for v, claim in self.claims(e).items():
            require(self.granted.setdefault(v, claim) == claim, "it conflicts with a kept edge.")
        self.kept.add(e)
        self.remove([], step)

    def delete(self, step: Step) -> None:
        (e,), (by,) = self.named(step, "cut"), self.named(step, "by")
        require(by in self.kept and self.conflict(e, by), "no kept edge conflicts with it.")
        self.remove([e], step)

    def pay(self, step: Step) -> None:
        e, f = self.named(step, "witness")
        require(self.conflict(e, f), "the two edges do not conflict.")
        require(not self.recounted, "payments cannot add to a bound of another kind.")
        self.payments.pay(e, f, step.get("bound", 0))
        self.figures.append(step.get("bound", 0))
        cut = self.named(step, "cut")
        full = all(map(self.payments.is_paid, cut))
        require(
            cut and full and {e, f}.issuperset(cut), "it must cut an edge that has paid in full."
        )
        self.remove(cut, step)

    def vote(self, step: Step) -> None:
        """However edges spread their weights, each vertex loses the votes for all claims but one.

        Any shares would do, so the bound rests on this count alone, and not on `spread`.
        """
        require(0 <= step["shifts"] <= MOST_SHIFTS, f"votes shift at most {MOST_SHIFTS} times.")
        shares = (int(abs(x) * PARTS) for x in (self.spread(step["shifts"]) if self.edges else []))
        votes: dict[int, dict[Hashable, int]] = defaultdict(lambda: defaultdict(int))
        for e, weight in enumerate(self.payments.wholes):
            own = list(islice(shares, len(self.edges[e])))
            whole = sum(own) or 1
            for (v, claim), share in zip(self.claims(e).items(), own, strict=True):
                votes[v][claim] += weight * PARTS * share // whole
        lost = sum(sum(cast.values()) - max(cast.values()) for cast in votes.values())
        self.recount(step, -(-lost // PARTS) * self.payments.unit)

    def spread(self, shifts: int) -> list[float]:
        """The shares that a number of shifts stands for, edge by edge and vertex by vertex.

        Each edge starts evenly over its contested vertices. Shift i multiplies its shares for
        winning claims by 1 − 8 / (10 + i), and scales all to a sum of 1 again. Ties depend on
        rounding, so saved traces rely on the order of this arithmetic.
        """
        numbers: dict[tuple[int, Hashable], int] = {}
        cast = (pair for e in range(len(self.edges)) for pair in self.claims(e).items())
        claim = np.array([numbers.setdefault(pair, len(numbers)) for pair in cast])
        vertex = np.array([v for v, _ in numbers])  # per claim
        voter = np.repeat(np.arange(len(self.edges)), [len(edge) for edge in self.edges])
        weight = np.array(self.weights)[voter]

        def scaled(shares: Floats) -> Floats:
            sums = np.bincount(voter, shares)
            return shares / np.where(sums == 0, 1, sums)[voter]

        shares = scaled(1.0 * (np.bincount(vertex) > 1)[vertex[claim]])
        for i in range(shifts):
            self.clock.checkpoint("Recounting the votes", i / shifts)
            received, top = np.bincount(claim, shares * weight), np.zeros(vertex.max() + 1)
            np.maximum.at(top, vertex, received)
            factor = np.where(received == top[vertex], 1 - 8 / (10 + i), 1)
            shares = scaled(shares * factor[claim])
        return shares.tolist()

    def barrier(self, step: Step) -> None:
        """A matching has an edge for each marked vertex, and pairs up each other component."""
        import networkx as nx

        unweighted = set(self.payments.wholes) <= {1} and self.payments.unit == 1
        require(self.problem == "delete-to-matching" and unweighted, "barriers do not apply here.")
        marked = set(step.get("mark", []))
        rest = nx.Graph(edge for edge in self.edges if marked.isdisjoint(edge))
        most = len(marked) + sum(len(part) // 2 for part in nx.connected_components(rest))
        self.recount(step, Fraction(len(self.edges) - most))

    def recount(self, step: Step, proven: Fraction) -> None:
        """The step lifts the bound to a total that stands on its own."""
        require(not self.bounds.trusted, "nothing can add to a solver's bound.")
        claim = self.total(step)
        holds = claim <= proven or self.excused(step, claim, proven)
        require(holds, f"this proves only {plain_number(proven)}.")
        self.bounds.verified = proven if self.rounding.is_near(claim, proven) else claim

    def trust(self, step: Step) -> None:
        """A solver's total that stands for the answer's cost says that the answer is optimal."""
        self.bounds.trust(step)
        claim, cost = self.total(step), self.cost
        meets = step["total"] == plain_number(cost) and claim <= cost
        if (meets or self.excused(step, claim, cost)) and step.get("closed") is not False:
            claim = cost
        self.bounds.claimed = max(self.bounds.claimed, claim)

    def total(self, step: Step) -> Fraction:
        """The bound that a step claims in all: its total, or the bounds' sum if that is higher."""
        self.recounted = True
        added = total(np.array([*self.figures, step.get("bound", 0)], dtype=object))
        stated = exactly(step["total"])
        require(self.rounding.is_near(stated, added), "the total is not the bounds' sum.")
        self.figures = [added]
        return max(stated, added)

    def excused(self, step: Step, claim: Fraction, exact: Fraction) -> bool:
        return self.rounding.excuses(claim, exact, step["total"], step.get("bound", 0))

    def start_over(self, step: Step) -> None:
        require(step["undo"] == 0, "a new answer starts from the whole instance.")
        self.cut, self.kept, self.units_cut, self.score = set(), set(), 0, 0.0
        self.remove(self.named(step, "cut"), step)
        require(self.contested() is None, "two edges that it leaves conflict.")

    def groups(self, step: Step) -> None:
        require(self.contested() is None, "two edges that are left conflict.")
        named = zip(step["group_names"], step["groups"], strict=True)
        shown = sorted((v, name) for name, group in named for v in group)
        due = sorted((v, str(claim)) for v, claim in self.granted.items())
        require(shown == due, "the groups are not those of the edges that are left.")
        self.remove([], step)

    def remove(self, edges: list[int], step: Step) -> None:
        for e in edges:
            require(e not in self.cut and e not in self.kept, "the edge is decided twice.")
            self.cut.add(e)
            self.units_cut += self.payments.wholes[e]
            self.score += self.weights[e]
        score = step.get("score", self.score)  # for the charts: a sum of floats, and no claim
        close = score == self.score or (self.rough and math.isclose(score, self.score))
        require(close, "the score is not the cut weight.")
