"""The clique search: a largest independent set is what a minimum cover leaves out."""

from collections.abc import Callable

import numpy as np

from hitset.cover.component import Component, Log
from hitset.cover.exact import clique_loop
from hitset.cover.exact.bitsets import BITS, adjacency_rows, holds
from hitset.cover.exact.clique_loop import ABSORBED, BEST, CLIQUES, DEPTH, NODES, WORK, State
from hitset.cover.exact.conflicts import NONE, NOTED, Clauses
from hitset.model import Clock, Graph, limits
from hitset.model.ragged import Ints
from hitset.runtime.slices import Runner
from hitset.search.proofs import TOO_LONG, Proof, packed

MOST_VERTICES = 10_000  # the rows and the stack grow with its square
WORK_PER_SECOND = 80_000_000  # compiled, roughly
_PLAIN_WORK = 100_000  # a search that ends sooner never loads the compiler
_SLICES = 10_000, 3_000_000  # plain, and compiled
_PLAIN_NODE = 300_000  # edges × words; past this, one uncompiled node could overrun the clock
_LITERALS_PER_VERTEX = 20
_NOTES = 2**19  # room for many nodes' proofs; one takes at most 25 numbers a vertex


class CliqueSearch:
    """Branch and bound that can be run in slices. It takes up any better cover found meanwhile."""

    def __init__(self, component: Component) -> None:
        self.component = component
        self._order = order = _static_order(component.graph)
        self._vertices = [component.vertices[i] for i in order]
        self._arrays = _first_state(adjacency_rows(component.graph, np.argsort(order)))
        self._runner = Runner(clique_loop.search, self._arrays, _SLICES, _warm_up)
        self._noted = 0
        self._notes: list[Ints] | None = [] if component.log.proving else None

    @property
    def is_proving(self) -> bool:
        """Whether all nodes so far are noted for a proof."""
        return self._notes is not None

    def run(self, seconds: float, clock: Clock) -> None:
        """Do about that many seconds' work."""
        component, state, tally = self.component, self._arrays[0], self._runner.views[0].tally
        n, end = len(self._vertices), tally[WORK] + seconds * WORK_PER_SECOND
        known = tally[BEST] = n - len(component.cover)
        heavy = component.graph.m * len(state.left) > _PLAIN_NODE
        start, nodes = len(component.log), component.log.nodes
        if not tally[NODES]:
            self._watch(clock)
        while tally[DEPTH] >= 0 and tally[BEST] < n - component.lower and tally[WORK] < end:
            if heavy and not self._runner.wait_for_compiler(clock):
                break
            long = heavy or tally[WORK] > _PLAIN_WORK
            if not (next_slice := self._runner.next_slice(clock, long)):
                break
            self._visit(next_slice.run, int(min(end, tally[WORK] + next_slice.work)) + 1)
        better, watched = tally[BEST] > known, len(component.log) > start
        if not (better or watched or tally[DEPTH] < 0 or clock.over):
            return
        component.record(
            "clique-search",
            set(self._vertices) - self._named(state.best[: tally[BEST]]) if better else None,
            n - tally[BEST] if tally[DEPTH] < 0 else 0,
            self._proof() if tally[DEPTH] < 0 else None,
            trusted="clique search" + TOO_LONG * (self._noted > limits.MAX_PROOF_NUMBERS),
            nodes=tally[NODES],
            shown=component.log.nodes - nodes,
            undo=start if watched else None,
        )

    def _visit(self, run: Callable[..., None], until: int) -> None:
        run(until, self.is_proving)
        if self._notes is not None:
            clauses = self._arrays[1]
            self._notes.append(clauses.notes[: clauses.tally[NOTED]].copy())
            self._noted += len(self._notes[-1])
            if self._noted > limits.MAX_PROOF_NUMBERS:
                self._notes = None

    def _proof(self) -> Proof | None:
        if not (self._notes and (texts := packed(np.concatenate(self._notes)))):
            return None
        tally = self._runner.views[0].tally
        step = {"rule": "search-tree", "mark": self._order, "nodes": tally[NODES], "tree": texts[0]}
        return [step | {"proves": len(self._order) - tally[BEST]}]

    def _named(self, numbers: Ints) -> set[int]:
        return {self._vertices[i] for i in numbers.tolist()}

    def _watch(self, clock: Clock) -> None:
        """Tell the first nodes, in two steps each: what was decided, and what the bound says."""
        component, log, state, tally = (
            self.component,
            self.component.log,
            self._arrays[0],
            self._runner.views[0].tally,
        )
        n = len(self._vertices)
        path: list[tuple[int, int, set[int]]] = []  # per depth: node, length of the log, cover
        while log.has_room and tally[DEPTH] >= 0 and tally[BEST] < n - component.lower:
            if clock.over or tally[WORK] > _PLAIN_WORK:
                return
            depth, best = tally[DEPTH] + 1 if path else 0, tally[BEST]
            self._visit(self._runner.plain, tally[WORK] + 1)
            taken, node = state.taken[: state.size[depth]], log.new_node()
            candidates = [i for i in range(n) if holds(state.candidates[depth], i)]
            cover = set(self._vertices) - self._named(taken) - self._named(np.array(candidates))
            if depth:
                parent, undo, before = path[depth - 1]
                v = self._vertices[taken[state.size[depth - 1]]]
                pick = sorted(cover - before)
                log.add("take", vertex=v, pick=pick, undo=undo, node=node, parent=parent)
            else:
                change = {
                    "unpick": sorted(component.cover - cover),
                    "pick": sorted(cover - component.cover),
                }
                log.add("root", **change, node=node, size=log.size)
            path[depth:] = [(node, len(log), cover)]
            if tally[BEST] > best:
                size = component.elsewhere + len(cover)
                log.add("leaf", node=node, size=size, outcome=f"= {size}")
                continue
            branches = sorted(self._named(state.branches[depth, : state.waiting[depth]]))
            log.add(
                "conflict-bound" if tally[ABSORBED] else "colouring",
                groups=self._cliques(),
                mark=branches,
                node=node,
                wanted=max(best - len(taken), 0) + 1,
                absorbed=tally[ABSORBED],
                outcome=None
                if branches
                else f"≥ {component.elsewhere + n - len(taken) - tally[CLIQUES]}",
            )

    def _cliques(self) -> list[list[int]]:
        state, clauses = self._runner.views
        cliques: list[list[int]] = []
        for literal in clauses.head[: state.tally[CLIQUES]]:
            cliques.append([])
            while literal != NONE:
                cliques[-1] += self._vertices[literal : literal + 1]  # a spare is past the end
                literal = clauses.following[literal]
        return cliques


def _static_order(graph: Graph) -> list[int]:
    """The complement's degeneracy order: last comes a vertex of highest degree, and so on."""
    starts, neighbours = graph.adjacency
    degrees = np.diff(starts)
    order = []
    for _ in range(graph.n):
        order.append(v := int(degrees.argmax()))
        degrees[neighbours[starts[v] : starts[v + 1]]] -= 1
        degrees[v] = -1
    return order[::-1]


def _first_state(rows: Ints) -> tuple[State, Clauses]:
    n, words = rows.shape

    def zeros(*shape: int) -> Ints:
        return np.zeros(shape, dtype=np.int64)

    candidates = zeros(n + 1, words)
    candidates[0] = [(1 << min(BITS, n - BITS * j)) - 1 for j in range(words)]
    state = State(
        candidates,
        size=zeros(n + 1),
        branches=np.zeros((n + 1, n), dtype=np.int16),
        waiting=zeros(n + 1),
        taken=zeros(n),
        best=zeros(n),
        left=zeros(words),
        common=zeros(words),
        degree=zeros(n),
        listed=zeros(n),
        bucket=zeros(n + 1),
        order=zeros(n),
        tally=zeros(6),
    )
    literals = _LITERALS_PER_VERTEX * n
    clauses = Clauses(
        rows,
        possible=zeros(words),
        head=zeros(n),
        open=zeros(n),
        involved=zeros(n),
        following=zeros(literals),
        clause=zeros(literals),
        reason=zeros(literals),
        first_rival=zeros(literals),
        last_rival=zeros(literals),
        trail=zeros(literals),
        queue=zeros(n),
        notes=np.zeros(min(_NOTES, 2_000 * n), dtype=np.int16),
        tally=zeros(4),
    )
    return state, clauses


def _warm_up() -> None:
    edge = Component({0: {1}, 1: {0}}, [0, 1], Log())
    clique_loop.search.compiled(*CliqueSearch(edge)._arrays, 0, False)
