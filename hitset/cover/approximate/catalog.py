"""The approximate methods for vertex cover, and the problems that they carry over to."""

from hitset.cover.approximate.instances import as_coloured, as_dag
from hitset.model import Method, Problem, as_graph

_HERE = "hitset.cover.approximate"
_ON_AVERAGE = "Within twice the optimum on average over seeds; a single run proves nothing."
_ALWAYS = "Every run proves a lower bound, and is within twice that."

VERTEX_COVER_METHODS = (
    Method(
        "neighbor-cover",
        "NeighborCover",
        f"Draws a vertex by weight, leaves it out and picks its neighbours. {_ON_AVERAGE}",
        f"{_HERE}.independent:neighbor_cover",
        weighted=True,
        reads=("seed",),
    ),
    Method(
        "greedy-mis",
        "GreedyMIS in rounds",
        f"NeighborCover without weights, in a few parallel rounds. {_ON_AVERAGE}",
        f"{_HERE}.independent:greedy_mis",
        reads=("seed",),
    ),
    Method(
        "pitt",
        "Pitt",
        f"Picks one end of each uncovered edge by lot, the lighter more likely. {_ON_AVERAGE}",
        f"{_HERE}.edge_by_edge:pitt",
        weighted=True,
        reads=("seed",),
    ),
    Method(
        "local-ratio",
        "LocalRatio",
        f"Each uncovered edge charges both ends; one that has paid in full is picked. {_ALWAYS}",
        f"{_HERE}.edge_by_edge:local_ratio",
        weighted=True,
        reads=("seed",),
    ),
    Method(
        "matching",
        "MatchingVC",
        f"Picks both ends of each uncovered edge. {_ALWAYS}",
        f"{_HERE}.edge_by_edge:matching",
        reads=("seed",),
    ),
)


def _strongest(about: str, code: str, *, weighted: bool) -> tuple[Method, Method]:
    longer = "As best, with a minute in which to prove the optimum."
    return (
        Method("best", "Best within a time limit", about, code, weighted, 5, ("seed",)),
        Method("exact", "Exact", longer, code, weighted, 60, ("seed",)),
    )


# Edge weights count here. Vertex weights play no part in these problems, and are no obstacle.
_DELETION_METHODS = (
    Method(
        "neighbor-cover",
        "NeighborCover",
        f"Draws the edges by weight, and keeps each that fits with those kept. {_ON_AVERAGE}",
        f"{_HERE}.deletion.implicit:neighbor_cover",
        weighted=True,
        reads=("seed",),
    ),
    Method(
        "local-ratio",
        "LocalRatio",
        f"Two edges in conflict both pay, until one has paid its weight and goes. {_ALWAYS}",
        f"{_HERE}.deletion.implicit:local_ratio",
        weighted=True,
        reads=("seed",),
    ),
    *_strongest(
        "LocalRatio, then local search, then an exact solver if the instance is small enough. "
        "Always proven within a factor of 2.",
        f"{_HERE}.deletion.best:best",
        weighted=True,
    ),
)

_CLUSTERING_METHODS = (
    Method(
        "pivot",
        "Pivot",
        "A random vertex and its free neighbours form a cluster, again and again. Within three "
        "times the optimum on average over seeds; a single run proves nothing.",
        f"{_HERE}.clustering.pivot:pivot",
        reads=("seed",),
    ),
    Method(
        "rules",
        "Rules on open wedges",
        "The reduction rules hit all open wedges (MinSTC+), which proves a lower bound on the "
        "mistakes. Pivot then clusters the graph with the picked pairs flipped.",
        f"{_HERE}.clustering.wedges:rules",
        reads=("strategy", "fallback", "seed"),
    ),
    *_strongest(
        "Pivot, then local search. Stars that share no pair prove a bound, and HiGHS closes the "
        "gap if the graph is small enough.",
        f"{_HERE}.clustering.best:best",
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
        _CLUSTERING_METHODS,
        checker=f"{_HERE}.clustering.certificate:check",
        words="clustering",
        example="lunch-tables",
        answer="clusters",
    ),
    Problem(
        "delete-to-matching",
        "Delete to matching",
        "Delete as little edge weight as possible so that no two edges share a vertex.",
        as_graph,
        _DELETION_METHODS,
        checker=f"{_HERE}.deletion.certificate:check",
        words="delete_to_matching",
        example="lab-partners",
        answer="edges",
    ),
    Problem(
        "dag-edge-deletion",
        "DAG edge deletion",
        "Delete as little arc weight as possible from an acyclic graph so that no path of two "
        "arcs is left.",
        as_dag,
        _DELETION_METHODS,
        checker=f"{_HERE}.deletion.certificate:check",
        words="dag_edge_deletion",
        example="no-middlemen",
        answer="edges",
    ),
    Problem(
        "edge-colored-clustering",
        "Edge-coloured clustering",
        "Give each vertex a colour so that as few edges as possible hold a vertex of another "
        "colour than their own; those edges are deleted.",
        as_coloured,
        _DELETION_METHODS,
        checker=f"{_HERE}.deletion.certificate:check",
        words="coloured_clustering",
        example="three-cuisines",
        answer="edges",
    ),
)
