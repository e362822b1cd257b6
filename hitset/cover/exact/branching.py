"""Branch-and-reduce, after Akiba and Iwata: the kernel rules run again in every branch."""

from typing import Any, NamedTuple

from hitset.cover.component import Component
from hitset.cover.exact import bounds, branches
from hitset.cover.exact.branches import Branch, Constraint
from hitset.cover.kernel.loop import reduce
from hitset.cover.kernel.relaxation import match
from hitset.cover.kernel.residual import Reduction, Residual
from hitset.model import Clock

WORK_PER_SECOND = 20_000  # work is the number of vertices, summed over the nodes


class Waiting(NamedTuple):
    """A branch that is still to be searched, and how to get back to its parent."""

    branch: Branch | None  # None for the root
    reductions: int = 0
    parent: int | None = None
    logged: int | None = None  # the length of the log


class BranchAndReduce:
    """A depth-first search that can be run in slices."""

    def __init__(self, component: Component) -> None:
        self.component = component
        self.nodes = 0
        self._graph = Residual({v: set(others) for v, others in component.near.items()})
        self._stack = [Waiting(None)]
        self._best = component.cover
        self._watched = True  # for the first slice, and until the log is full
        self._node: int | None = None

    def run(self, seconds: float, clock: Clock) -> None:
        """Do about that many seconds' work."""
        component, work = self.component, seconds * WORK_PER_SECOND
        start, nodes = len(component.log), component.log.nodes
        self._best = component.cover
        while self._stack and len(self._best) > component.lower and work > 0 and not clock.over:
            clock.tick()
            self._watched &= component.log.has_room
            work -= self._visit(self._stack.pop(), clock)
        self._watched, watched = False, len(component.log) > start
        if self._stack and self._best is component.cover and not (watched or clock.over):
            return
        component.record(
            "branch-and-reduce",
            self._best,
            0 if self._stack else len(self._best),
            trusted="branch-and-reduce",
            nodes=self.nodes,
            shown=component.log.nodes - nodes,
            undo=start if watched else None,
        )

    def _visit(self, waiting: Waiting, clock: Clock) -> int:
        """Reduce, then cut the node or stack its branches. Returns the work done."""
        graph, log = self._graph, self.component.log
        graph.rewind(waiting.reductions)
        work = len(graph.near)
        self.nodes += 1
        self._node = log.new_node() if self._watched else None
        if waiting.branch is None:
            self._tell("root", unpick=sorted(self._best), size=log.size)
            constraints: list[Constraint] | None = []
        else:
            constraints = self._follow(waiting, waiting.branch, clock)
        if constraints is None:
            self._tell("constraint-cut", outcome="")
        elif not graph.near and graph.cost < len(self._best):
            self._best = graph.lifted(())
            size = self.component.elsewhere + graph.cost
            self._tell("leaf", size=size, outcome=f"= {size}")
        elif not self._cut(clock):
            for decision, added in reversed(branches.branches(graph.near)):
                branch = Branch(decision, constraints + added)
                self._stack.append(Waiting(branch, len(graph.done), self._node, len(log)))
        return work

    def _follow(self, waiting: Waiting, branch: Branch, clock: Clock) -> list[Constraint] | None:
        """Take a branch and reduce. Returns the constraints that are left; None if one broke."""
        graph, constraints = self._graph, branch.constraints
        decision: Reduction | None = branch.decision
        where = {"parent": waiting.parent, "undo": waiting.logged}
        while decision:
            before = len(graph.done)
            reduce(graph, graph.apply(decision), clock)
            for reduction in graph.done[before:] if self._watched else ():
                self._tell(reduction.rule, **reduction.shown(), **where)
                where = {}
            constraints = branches.carried(constraints, graph.done[before:], graph.near)
            if not all(constraints):
                return None
            decision = branches.forced(graph.near, constraints)
        return constraints

    def _cut(self, clock: Clock) -> bool:
        """Whether a bound shows that this node cannot beat the best cover. Cheap ones go first."""
        graph = self._graph
        room = len(self._best) - graph.cost
        match(graph, clock)
        bound = bounds.lp_bound(graph.mate)
        if bound.value < room:
            bound = bounds.cycle_bound(graph.near, graph.mate)
        if bound.value < room:
            bound = bounds.clique_bound(graph.near, clock)
        if bound.value < room:
            return False
        spent = self.component.elsewhere + graph.cost
        self._tell(
            bound.rule if graph.near else "no-better",
            groups=bound.groups,
            spent=spent,
            needs=bound.value,
            best=spent + room,
            outcome=f"{'≥' if graph.near else '='} {spent + bound.value}",
        )
        return True

    def _tell(self, rule: str, /, **keys: Any) -> None:
        if self._watched:
            self.component.log.add(rule, **keys, node=self._node)
