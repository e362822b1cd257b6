"""The two LP roundings that the thesis compares itself with (its section 8.4).

Both solve the plain LP, draw lots by the vertices' values, and repair what the lots missed.
The LP's value is their lower bound, and its dual solution goes into the trace as the proof.
"""

import math
from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from hitset.hitting.board import board
from hitset.hitting.optimise.duals import Dual
from hitset.hitting.optimise.linear import Rows, solve_with_highs
from hitset.hitting.optimise.provers import is_small
from hitset.model import Clock, Hypergraph, Recorder, Result, Settings, Stopped
from hitset.model.exact import plain_number
from hitset.model.ragged import Flags, Floats, Ints
from hitset.model.weights import scaled_weights
from hitset.runtime import rng
from hitset.runtime.outside import Outside
from hitset.search.local_search import hit_counts

_MOST_STEPS = 300  # lots, and repairs, that get a step each; the rest share one


def ouali(problem: str, instance: Hypergraph, settings: Settings, clock: Clock) -> Result:
    """El Ouali, Fohlin and Srivastav: pick each vertex with x ≥ 1/λ, and others with chance λx."""
    run = _Rounding(board(problem, instance), settings, clock)
    graph, x = run.graph, run.x
    whole = np.flatnonzero(x == 1)
    epsilon = (graph.largest_edge * x.sum() - len(whole)) / (2 * max(graph.m, 1))
    factor = max(1.0, float(graph.largest_edge * (1 - epsilon)))  # λ; as printed it can be < 0
    large = factor * x >= 1 - 1e-9
    if len(zero := np.flatnonzero((x == 0) & (graph.degrees > 0))):
        run.steps.add("lp-zero", erase=zero)
    run.pick("lp-whole", whole)
    run.pick("lp-large", np.flatnonzero(large & (x < 1)), threshold=round(1 / factor, 3))
    run.draw_lots(np.where(large, 0, factor * x))
    run.repair()
    return run.result(problem, instance, {"lambda": factor})


def saket(problem: str, instance: Hypergraph, settings: Settings, clock: Clock) -> Result:
    """Saket and Sviridenko: pick each vertex with chance αΔx, where Δ is the largest edge."""
    run = _Rounding(board(problem, instance), settings, clock)
    size, degree = run.graph.largest_edge, run.graph.degrees.max(initial=1)
    alpha = 1 - math.exp(-math.log(degree) / (size - 1)) if size > 1 else 1.0
    chances = alpha * size * run.x
    sure = chances >= 1
    if sure.any():
        run.pick("lp-large", np.flatnonzero(sure), threshold=round(1 / (alpha * size), 3))
    run.draw_lots(np.where(sure, 0, chances))
    run.repair()
    return run.result(problem, instance, {"alpha": alpha})


class _Rounding:
    """The LP's solution x, and the vertices that are picked so far."""

    def __init__(self, graph: Hypergraph, settings: Settings, clock: Clock) -> None:
        self.graph, self.settings = graph, settings
        self.picked = np.zeros(graph.n, dtype=bool)
        self.steps = Recorder()
        self._skips = bool(settings.options.get("skip-needless"))
        self._hit = np.zeros(graph.m, dtype=bool)  # kept only for the skip
        self.x, self.bound = np.zeros(graph.n), Fraction(0)
        if graph.m:
            solver = "ipm" if settings.options.get("lp") == "interior-point" else "simplex"
            x, y = _solve_lp(graph, solver, clock)
            self.x = np.where(graph.degrees > 0, x.round(9), 0)
            dual = Dual.rounded(graph, Rows.of_edges(graph), y)
            self.bound = dual.value(graph)
            used = np.flatnonzero(graph.degrees)
            shown = {"mark": used, "values": self.x[used].round(3).tolist()}
            self.steps.add("lp-solve", bound=plain_number(self.bound), **shown, **dual.keys())

    def pick(self, rule: str, vertices: Ints, **keys: float) -> None:
        """One step that picks these vertices, if there are any."""
        vertices = self._needed(vertices, np.ones(self.graph.n, dtype=bool))
        if len(vertices):
            self.picked[vertices] = True
            self.steps.add(rule, pick=vertices, **keys)

    def draw_lots(self, chances: Floats) -> None:
        """Pick each vertex with its chance, independently of the others."""
        won = rng.numpy_random(self.settings.seed).random_sample(self.graph.n) < chances
        drawing = self._needed(np.flatnonzero(chances > 0), won)
        for v in drawing[:_MOST_STEPS].tolist():
            odds = {"value": round(float(self.x[v]), 3), "chance": round(float(chances[v]), 3)}
            self.steps.add("lp-lot", vertex=v, pick=[v] if won[v] else None, **odds)
        if len(rest := drawing[_MOST_STEPS:]):
            self.steps.add("lp-lot", pick=rest[won[rest]], folded=len(rest))
        self.picked[drawing] |= won[drawing]

    def _needed(self, vertices: Ints, picks: Flags) -> Ints:
        """With the skip, the vertices that have a missed edge at their turn. Otherwise all."""
        if not self._skips:
            return vertices
        starts, edges = self.graph.incidence
        needed = []
        for v in vertices.tolist():
            if not self._hit[own := edges[starts[v] : starts[v + 1]]].all():
                needed.append(v)
                self._hit[own] |= picks[v]
        return np.array(needed, dtype=vertices.dtype)

    def repair(self) -> None:
        """Give each edge that is still missed its lightest vertex; of equals, the largest x."""
        weights, rest = scaled_weights(self.graph)[0], []
        missed = np.flatnonzero(hit_counts(self.graph, self.picked) == 0)
        repairs = 0
        for edge in map(self.graph.edge, missed.tolist()):
            if not self.picked[edge].any():
                v = min(edge, key=lambda v: (weights[v], -self.x[v]))
                self.picked[v] = True
                repairs += 1
                if repairs <= _MOST_STEPS:
                    self.steps.add("lp-repair", edge=edge, pick=[v])
                else:
                    rest.append(v)
        if rest:
            self.steps.add("lp-repair", pick=rest, folded=len(rest))

    def result(self, problem: str, instance: Hypergraph, details: dict[str, float]) -> Result:
        """The picked vertices, with the LP's value as their bound."""
        trace = self.steps.trace(problem, instance, self.settings)
        return Result.of(trace, bound=self.bound, details=details)


def _solve_lp(graph: Hypergraph, solver: str, clock: Clock) -> tuple[Floats, Floats]:
    program = scaled_weights(graph)[0], Rows.of_edges(graph), solver
    if is_small(graph):
        return solve_with_highs(*program)
    with Outside(_solved, *program) as job:
        while not clock.over:
            clock.report("Solving the LP")
            if found := list(job.results(clock.within(0.5))):
                return found[0]
    cause = "stopped" if clock.stopped else "the time limit came"
    raise Stopped(
        f"{cause} before the LP was solved, so there is nothing to round. "
        "The method best has an answer at any time."
    )


def _solved(costs: Floats, rows: Rows, solver: str) -> Iterator[tuple[Floats, Floats]]:
    yield solve_with_highs(costs, rows, solver)
