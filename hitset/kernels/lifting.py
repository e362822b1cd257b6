"""A kernel with all that is needed to lift its solutions."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from hitset.model import Digraph, Hypergraph, InputError, Label, words


class Lift(NamedTuple):
    """One step back. If all of `test` is picked, `then` joins, and else `otherwise`.

    `leaves` holds a merged vertex, which gives way to those that it stood for.
    """

    test: Sequence[int] = ()
    then: Sequence[int] = ()
    otherwise: Sequence[int] = ()
    leaves: Sequence[int] = ()


@dataclass(frozen=True)
class Kernelization:
    """The optimum of the original is the optimum of `instance`, plus `offset`."""

    instance: Hypergraph
    offset: float
    problem: str  # that of `instance`: hitting-set, for each problem that reduces to it
    labels: Sequence[Label] = field(repr=False)  # of the original's vertices
    kept: Sequence[int] = field(repr=False)  # the original's number for each vertex of `instance`
    lifts: Sequence[Lift] = field(repr=False)  # in the order of the rules' steps

    def lift(self, solution: Iterable[Label]) -> list[Label]:
        """A solution of the kernel as one of the original, which costs `offset` more."""
        if isinstance(solution, str | bytes) or not isinstance(solution, Iterable):
            raise InputError("lift takes a list of vertices, such as result.solution.")
        picked = set()
        for label in solution:
            try:
                picked.add(self.instance.number[label])
            except (KeyError, TypeError):
                raise InputError(f"{label!r:.60} is no vertex of the kernel.") from None
        if fault := self.fault(picked):
            raise InputError(f"this is no solution of the kernel: {fault}.")
        whole = {self.kept[v] for v in picked}
        for test, then, otherwise, leaves in reversed(self.lifts):
            chosen = then if whole.issuperset(test) else otherwise
            whole.difference_update(leaves)
            whole.update(chosen)
        return [self.labels[v] for v in sorted(whole)]

    def fault(self, picked: set[int]) -> str | None:
        """Why these vertex numbers are no solution of the kernel, if they are none."""
        kernel = self.instance
        if not kernel.m:
            return None
        hit = np.logical_or.reduceat(np.isin(kernel.members, list(picked)), kernel.starts[:-1])
        left = ([kernel.labels[v] for v in kernel.edge(e)] for e in np.flatnonzero(~hit).tolist())
        if not isinstance(kernel, Digraph):
            return next(
                (f"the edge {words.unmarked(words.edge(e))} is not hit" for e in left), None
            )
        import networkx as nx

        arcs = nx.DiGraph(map(tuple, left))
        if nx.is_directed_acyclic_graph(arcs):
            return None
        part = next(part for part in nx.strongly_connected_components(arcs) if len(part) > 1)
        cycle = [tail for tail, _ in nx.find_cycle(arcs.subgraph(part))]
        return f"the cycle through {words.unmarked(words.names(cycle))} is left"
