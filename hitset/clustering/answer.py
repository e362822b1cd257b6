"""A clustering's mistakes, and from a clustering to steps and a result.

A clustering is an array: the number of each vertex's cluster.
"""

from functools import partial
from typing import Any

import numpy as np

from hitset.model import Graph, Recorder, Result, Trace, ragged
from hitset.model.ragged import Flags, Ints

MOST_LISTED = 50_000  # pairs within clusters; past that, steps count the missing edges only


def is_cut(graph: Graph, cluster: Ints) -> Flags:
    """Per edge, whether it runs between two clusters."""
    u, v = cluster.take(graph.ends).T
    return u != v


def count_missing(graph: Graph, cluster: Ints, cut: Flags) -> Ints:
    """Per cluster, the pairs in it that are not edges. `cut` is from `is_cut`."""
    sizes = np.bincount(cluster)
    inside = cluster.take(graph.ends[:, 0].compress(~cut))
    return sizes * (sizes - 1) // 2 - np.bincount(inside, minlength=len(sizes))


def mistakes(graph: Graph, cluster: Ints) -> int:
    """The objective: edges between clusters, and missing edges within them."""
    return sum(_counts(cluster, is_cut(graph, cluster)))


def _counts(cluster: Ints, cut: Flags) -> tuple[int, int]:
    """How many edges are cut, and how many are missing."""
    sizes, count = np.bincount(cluster), int(np.count_nonzero(cut))
    return count, int((sizes * (sizes - 1) // 2).sum()) - (len(cut) - count)


def missing_pairs(graph: Graph, cluster: Ints) -> Ints:
    """The missing edges, by rising cluster. One cluster can miss billions: then none is listed."""
    sizes = np.bincount(cluster)
    if (sizes * (sizes - 1) // 2).sum() > MOST_LISTED:
        return np.zeros((0, 2), dtype=np.int64)
    ranked = np.argsort(cluster, kind="stable")
    later = np.cumsum(sizes)[cluster[ranked]] - np.arange(graph.n) - 1  # partners in the cluster
    one = np.repeat(np.arange(graph.n), later)
    other = one + 1 + np.arange(len(one)) - ragged.starts_of(later)[one]
    pairs = np.column_stack((ranked[one], ranked[other]))
    return pairs[~np.isin(pair_keys(pairs), pair_keys(graph.ends))]


def pair_keys(pairs: Ints) -> Ints:
    """One number for each pair of rising vertex numbers."""
    return (pairs[..., 0].astype(np.int64) << 32) | pairs[..., 1]


def members_of(cluster: Ints) -> tuple[Ints, Ints]:
    """(starts, vertices) of the clusters that are not empty."""
    sizes = np.bincount(cluster)
    return ragged.starts_of(sizes[sizes > 0]), ragged.stable_order(cluster)


def start_over(graph: Graph, recorder: Recorder, rule: str, cluster: Ints, **keys: Any) -> None:
    """One step that replaces the answer."""
    cut = is_cut(graph, cluster)
    count, missing = _counts(cluster, cut)
    recorder.add(
        rule,
        undo=0,
        groups=ragged.Ragged(*members_of(cluster)),
        cut=graph.ends.compress(cut, axis=0),
        add=missing_pairs(graph, cluster),
        missing=missing,
        score=count + missing,
        **keys,
    )


def result_of(
    trace: Trace,
    graph: Graph,
    cluster: Ints,
    bound: int | None,
    ended_by: str | None = None,
    **details: Any,
) -> Result:
    """The solution lists the clusters, and its size is the number of mistakes."""
    starts, members = members_of(cluster)
    listing: Any = partial(ragged.as_lists, starts, members, graph.labels)
    cut, missing = _counts(cluster, is_cut(graph, cluster))
    counts = {"clusters": len(starts) - 1, "cut_edges": cut, "missing_edges": missing}
    optimal = bound is not None and bound >= cut + missing
    return Result(
        trace,
        solution=listing,
        size=cut + missing,
        lower_bound=bound,
        optimal=optimal,
        ended_by=None if optimal else ended_by,
        details=counts | details,
    )
