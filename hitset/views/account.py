"""What was understood of an input, in plain text."""

from hitset.model import Digraph, Hypergraph
from hitset.model.words import arc, count, edge, unmarked

FIRST_EDGES = 3


def sizes(instance: Hypergraph) -> str:
    """Such as "7 vertices and 5 edges"."""
    edges = count(instance.m, "arc" if isinstance(instance, Digraph) else "edge")
    weighted = "" if instance.weights is None else " with weights"
    return f"{count(instance.n, 'vertex', 'vertices')}{weighted} and {edges}"


def first_edges(instance: Hypergraph) -> str:
    """Such as "It starts {a, b}, {b, c}, {c, d}, …"."""
    write = arc if isinstance(instance, Digraph) else edge
    rows = (instance.edge(e) for e in range(min(instance.m, FIRST_EDGES)))
    shown = ", ".join(write(str(instance.labels[v])[:40] for v in row) for row in rows)
    return (
        unmarked(f"It starts {shown}{', …' if instance.m > FIRST_EDGES else '.'}") if shown else ""
    )
