"""Correlation clustering, and its methods."""

from hitset.cover.approximate.catalog import best_and_exact
from hitset.model import Method, Problem, as_graph

METHODS = (
    Method(
        "pivot",
        "Pivot",
        "A random vertex and its free neighbours form a cluster, again and again. Within three "
        "times the optimum on average over seeds; a single run proves nothing.",
        "hitset.clustering.pivot:pivot",
        reads=("seed",),
    ),
    Method(
        "rules",
        "Rules on open wedges",
        "The reduction rules hit all open wedges (MinSTC+), which proves a lower bound on the "
        "mistakes. Pivot then clusters the graph with the picked pairs flipped.",
        "hitset.clustering.wedges:rules",
        reads=("strategy", "fallback", "seed"),
    ),
    *best_and_exact(
        "Pivot, then local search. Stars that share no pair prove a bound, and HiGHS closes the "
        "gap if the graph is small enough.",
        "hitset.clustering.best:best",
        weighted=False,
    ),
)

PROBLEMS = (
    Problem(
        "correlation-clustering",
        "Correlation clustering",
        "Split the vertices into clusters with the fewest mistakes: edges between two clusters, "
        "and missing edges within one.",
        as_graph,
        METHODS,
        checker="hitset.clustering.check:check",
        words="hitset.clustering.words",
        example="lunch-tables",
        answer="clusters",
    ),
)
