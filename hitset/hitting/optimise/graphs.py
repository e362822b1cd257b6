"""Unweighted hitting set on edges of two vertices is vertex cover, which has a faster solver.

That solver builds on this package, so it is not named here: `hitset.problems` registers it.
"""

from pkgutil import resolve_name

from hitset.model import Clock, Graph, Hypergraph
from hitset.model.ragged import Ints
from hitset.search.proofs import Proof

_solver = ""


def register_solver(code: str) -> None:
    """`code` is "module:function", loaded on first use. It is called as `solve` is."""
    global _solver
    _solver = code


def is_graph(graph: Hypergraph) -> bool:
    """Whether this is unweighted vertex cover."""
    return graph.weights is None and bool((graph.sizes == 2).all())


def solve(graph: Hypergraph, known: Ints | None, clock: Clock) -> tuple[Ints, int, Proof | None]:
    """A hitting set of such a hypergraph, a lower bound, and perhaps its proof."""
    return resolve_name(_solver)(Graph.from_pairs(graph.labels, graph.members), known, clock)
