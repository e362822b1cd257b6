"""The approximate methods for vertex cover."""

from hitset.model import Method

_HERE = "hitset.cover.approximate"
ON_AVERAGE = "Within twice the optimum on average over seeds; a single run proves nothing."
ALWAYS = "Every run proves a lower bound, and is within twice that."

VERTEX_COVER_METHODS = (
    Method(
        "neighbor-cover",
        "NeighborCover",
        f"Draws a vertex by weight, leaves it out and picks its neighbours. {ON_AVERAGE}",
        f"{_HERE}.independent:neighbor_cover",
        weighted=True,
        reads=("seed",),
    ),
    Method(
        "greedy-mis",
        "GreedyMIS in rounds",
        f"NeighborCover without weights, in a few parallel rounds. {ON_AVERAGE}",
        f"{_HERE}.independent:greedy_mis",
        reads=("seed",),
    ),
    Method(
        "pitt",
        "Pitt",
        f"Picks one end of each uncovered edge by lot, the lighter more likely. {ON_AVERAGE}",
        f"{_HERE}.edge_by_edge:pitt",
        weighted=True,
        reads=("seed",),
    ),
    Method(
        "local-ratio",
        "LocalRatio",
        f"Each uncovered edge charges both ends; one that has paid in full is picked. {ALWAYS}",
        f"{_HERE}.edge_by_edge:local_ratio",
        weighted=True,
        reads=("seed",),
    ),
    Method(
        "matching",
        "MatchingVC",
        f"Picks both ends of each uncovered edge. {ALWAYS}",
        f"{_HERE}.edge_by_edge:matching",
        reads=("seed",),
    ),
)


def best_and_exact(about: str, code: str, *, weighted: bool) -> tuple[Method, Method]:
    """Two methods that differ only in their time limit."""
    longer = "As best, with a minute in which to prove the optimum."
    return (
        Method("best", "Best within a time limit", about, code, weighted, 5, ("seed",)),
        Method("exact", "Exact", longer, code, weighted, 60, ("seed",)),
    )
