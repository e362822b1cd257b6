"""The open-wedge hypergraph, and the hitting-set rules on it (MinSTC+).

An open wedge is three vertices with just two edges among them. Every clustering makes a mistake
on one of its three pairs, so a clustering's mistakes hit all wedges, and a lower bound on that
hitting set is one on the mistakes. A hitting set need not be a clustering's mistakes, though.
"""

from typing import NamedTuple

import numpy as np

from hitset.clustering import answer
from hitset.clustering.pivot import founding
from hitset.cover.approximate.independent import grow
from hitset.cover.approximate.shuffle import weighted_shuffle
from hitset.hitting import engine
from hitset.hitting.triples import induced_paths
from hitset.model import Clock, Graph, Hypergraph, Recorder, Result, Settings, Trace, columns
from hitset.model.ragged import Flags, Ints

MOST_STEPS = 20_000  # of the rules; a longer run is told in one step, which the checker trusts


class Wedges(NamedTuple):
    """The hypergraph's vertex p is the graph's pair `pairs[p]`; each wedge is one of its edges."""

    hypergraph: Hypergraph
    pairs: Ints
    is_edge: Flags  # per pair


def open_wedges(graph: Graph) -> Wedges:
    """Only the pairs that lie in a wedge are vertices.

    >>> from hitset.model import as_graph
    >>> wedges = open_wedges(as_graph(["ab", "bc"]))
    >>> wedges.hypergraph.rows(), wedges.pairs.tolist(), wedges.is_edge.tolist()
    ([[0, 1, 2]], [[0, 1], [0, 2], [1, 2]], [True, False, True])
    """
    triples = induced_paths(graph).members.reshape(-1, 3)
    keys = answer.pair_keys(triples[:, [[0, 1], [0, 2], [1, 2]]]).ravel()
    keys, members = np.unique(keys, return_inverse=True)
    hypergraph = Hypergraph.from_arrays(range(len(keys)), 3 * np.arange(len(triples) + 1), members)
    pairs = np.column_stack((keys >> 32, keys & 0xFFFFFFFF))
    return Wedges(hypergraph, pairs, np.isin(keys, answer.pair_keys(graph.ends)))


def rules(problem: str, graph: Graph, settings: Settings, clock: Clock) -> Result:
    """Hit the wedges by the rules, flip the picked pairs, and run Pivot on the flipped graph."""
    clock.checkpoint("Listing the open wedges")
    wedges = open_wedges(graph)
    hit = engine.solve("hitting-set", wedges.hypergraph, settings, clock)
    picked, bound = hit.trace.picked, int(hit.lower_bound or 0)
    flips = _flips(wedges, picked)
    recorder = Recorder(hit.trace.rules)
    if len(hit.trace) <= MOST_STEPS:
        _retell(hit.trace, wedges, recorder)
    else:
        summary = {"steps": len(hit.trace), "total": bound, "trusted": "the reduction rules"}
        recorder.add("many-rules", bound, **flips, **summary)

    stays = ~np.isin(answer.pair_keys(graph.ends), answer.pair_keys(flips["cut"]))
    flipped = Graph.from_pairs(graph.labels, np.concatenate((graph.ends[stays], flips["add"])))
    pivots, cluster = grow(flipped, weighted_shuffle(graph.n, None, settings.seed), clock)
    told, notes = founding(pivots, cluster)
    run = problem, graph, settings
    recorder.extend(columns.trace_of(run, ["flipped-pivot"], len(pivots), told, notes=notes))
    answer.start_over(graph, recorder, "tally", cluster, flipped=len(picked))
    details = {"open_wedges": wedges.hypergraph.m, "hitting_set": len(picked)}
    return answer.result_of(recorder.trace(*run), graph, cluster, bound, hit.ended_by, **details)


def _flips(wedges: Wedges, picked: Ints) -> dict[str, Ints]:
    """A picked edge is labelled weak, and shown cut; a picked gap gets a new weak edge."""
    pairs, is_edge = wedges.pairs[picked], wedges.is_edge[picked]
    return {"cut": pairs[is_edge], "add": pairs[~is_edge]}


def _retell(trace: Trace, wedges: Wedges, recorder: Recorder) -> None:
    """The rules' steps in the graph's vertices. In `rows`, each two vertices are one pair."""
    for step in trace:
        if step["rule"] == "vertex-domination":
            sets = [[step["vertex"]], [step["by"]]]
        elif step["rule"] == "edge-domination":
            sets = [step["edge"], step["by"]]
        else:
            sets = step["witness"]
        rows = [wedges.pairs[row].ravel().tolist() for row in sets]
        flips = _flips(wedges, np.array(step.get("pick", []), dtype=int))
        lit = sorted({v for row in rows for v in row})
        recorder.add(step["rule"], step.get("bound", 0), rows=rows, mark=lit, **flips)
