"""The three edge-deletion problems, and their methods."""

from hitset.cover.approximate.catalog import ALWAYS, ON_AVERAGE, best_and_exact
from hitset.edge_deletion.instances import as_coloured, as_dag
from hitset.model import Method, Problem, as_graph

# Edge weights count here. Vertex weights play no part in these problems, and are no obstacle.
METHODS = (
    Method(
        "neighbor-cover",
        "NeighborCover",
        f"Draws the edges by weight, and keeps each that fits with those kept. {ON_AVERAGE}",
        "hitset.edge_deletion.implicit:neighbor_cover",
        weighted=True,
        reads=("seed",),
    ),
    Method(
        "local-ratio",
        "LocalRatio",
        f"Two edges in conflict both pay, until one has paid its weight and goes. {ALWAYS}",
        "hitset.edge_deletion.implicit:local_ratio",
        weighted=True,
        reads=("seed",),
    ),
    *best_and_exact(
        "LocalRatio, then local search, then an exact solver if the instance is small enough. "
        "Proven within a factor of 2, if LocalRatio ends in time.",
        "hitset.edge_deletion.best:best",
        weighted=True,
    ),
)

PROBLEMS = (
    Problem(
        "delete-to-matching",
        "Delete to matching",
        "Delete as little edge weight as possible so that no two edges share a vertex.",
        as_graph,
        METHODS,
        checker="hitset.edge_deletion.check:check",
        words="hitset.edge_deletion.words.delete_to_matching",
        example="lab-partners",
        answer="edges",
    ),
    Problem(
        "dag-edge-deletion",
        "DAG edge deletion",
        "Delete as little arc weight as possible from an acyclic graph so that no path of two "
        "arcs is left.",
        as_dag,
        METHODS,
        checker="hitset.edge_deletion.check:check",
        words="hitset.edge_deletion.words.dag_edge_deletion",
        example="no-middlemen",
        answer="edges",
    ),
    Problem(
        "edge-colored-clustering",
        "Edge-coloured clustering",
        "Give each vertex a colour so that as few edges as possible hold a vertex of another "
        "colour than their own; those edges are deleted.",
        as_coloured,
        METHODS,
        checker="hitset.edge_deletion.check:check",
        words="hitset.edge_deletion.words.coloured_clustering",
        example="three-cuisines",
        answer="edges",
    ),
)
