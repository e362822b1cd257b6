"""The hypergraph to hit: the instance itself, or a graph's triangles, paths or neighbourhoods."""

from hitset.model import Hypergraph
from hitset.model.problem import reduced

REDUCTIONS = {
    "triangle-deletion": "hitset.hitting.triples:triangles",
    "cluster-deletion": "hitset.hitting.triples:induced_paths",
    "dominating-set": "hitset.hitting.neighbourhoods:closed_neighbourhoods",
}


def board(problem: str, instance: Hypergraph) -> Hypergraph:
    """`Problem.board` for the methods, which know only their problem's id."""
    return reduced(instance, REDUCTIONS.get(problem))
