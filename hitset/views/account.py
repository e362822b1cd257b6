"""What was understood of an input, in plain text."""

from hitset.model import Digraph, Hypergraph, Problem
from hitset.model.words import arc, count, edge, unmarked

FIRST_EDGES = 3


def sizes(instance: Hypergraph, problem: Problem | None = None) -> str:
    """Such as "7 vertices and 5 edges". For a graph problem, these are the graph's own edges."""
    weighted = "" if instance.weights is None else " with weights"
    if problem and problem.edge_noun == "element":
        elements = len(instance.edge_names or ()) or instance.m
        return f"{count(instance.n, 'set')}{weighted} and {count(elements, 'element')}"
    edges = count(instance.m, "arc" if isinstance(instance, Digraph) else "edge")
    return f"{count(instance.n, 'vertex', 'vertices')}{weighted} and {edges}"


def first_edges(instance: Hypergraph, problem: Problem | None = None) -> str:
    """Such as "It starts {a, b}, {b, c}, {c, d}, …"."""
    if problem and problem.edge_noun == "element":
        sets = ", ".join(str(label)[:40] for label in instance.labels[:FIRST_EDGES])
        return f"The sets are called {sets}{', …' if instance.n > FIRST_EDGES else '.'}"
    write = arc if isinstance(instance, Digraph) else edge
    rows = (instance.edge(e) for e in range(min(instance.m, FIRST_EDGES)))
    shown = ", ".join(write(str(instance.labels[v])[:40] for v in row) for row in rows)
    return (
        unmarked(f"It starts {shown}{', …' if instance.m > FIRST_EDGES else '.'}") if shown else ""
    )
