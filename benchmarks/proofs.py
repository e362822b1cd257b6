"""What a proof costs: each search with its log, beside the same search without.

python -m benchmarks.proofs [--only 009 017]

It runs on the largest component that the exact rules leave of a PACE 2025 hitting-set file.
"""

import json
import math
from fractions import Fraction
from functools import partial
from itertools import chain

import numpy as np

from benchmarks.best import SUITES
from benchmarks.common import Table, parser, timed
from hitset.checking.proofs import Parts
from hitset.cover.component import Component, Log
from hitset.cover.exact.clique import CliqueSearch
from hitset.hitting import engine
from hitset.hitting.optimise import graphs, provers
from hitset.hitting.optimise.state import SolverState
from hitset.model import Clock, Graph, Hypergraph
from hitset.search.proofs import Proof

FILES = ("007", "035", "081", "037", "055", "059", "091", "008", "046", "054")


def largest_component(graph: Hypergraph) -> Hypergraph:
    """Of what the exact rules leave."""
    rest = engine.reduce_exactly(graph, Clock())[1]
    state = SolverState(rest, np.flatnonzero(rest.degrees), Fraction(0))
    return state.component(state.open_components()[0]).graph


def search(graph: Hypergraph, logged: bool) -> Proof | None:
    """The clique search on a graph, and MaxSAT on any other hypergraph."""
    if not graphs.is_graph(graph):
        return list(provers.by_maxsat(graph, logged=logged))[-1].proof
    component = Component.all_of(Graph.from_pairs(graph.labels, graph.members), Log(proving=logged))
    CliqueSearch(component).run(math.inf, Clock())
    return component.proof


def check(graph: Hypergraph, proof: Proof) -> int:
    """The bound that the checker finds."""
    parts = Parts(lambda _: graph.rows(), Clock())
    for step in proof:
        parts.take(step)
    return int(parts.total)


def main() -> None:
    """One row per file. Each time is the least of two runs, so that none includes compiling."""
    arguments = parser(__doc__)
    arguments.add_argument("--only", nargs="+", default=FILES, help="the endings of the names")
    given = arguments.parse_args()
    columns = "instance", "search", "bound", "no log", "with proof", "× no log", "check", "MB"
    table = Table("proofs", *columns, out=given.out)
    for case in chain(SUITES["pace-exact"](given.data), SUITES["pace-private"](given.data)):
        if case.name.endswith(tuple(given.only)):
            graph = largest_component(case.load())
            plain, logged = (timed(partial(search, graph, log), 2) for log in (False, True))
            checked = timed(partial(check, graph, logged.value), 2)
            kind = "clique" if graphs.is_graph(graph) else "MaxSAT"
            times = plain.wall, logged.wall, logged.wall / plain.wall, checked.wall
            table.row(case.name, kind, checked.value, *times, len(json.dumps(logged.value)) / 1e6)


if __name__ == "__main__":
    main()
