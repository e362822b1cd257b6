"""The strongest clustering in the time: Pivot, local search, packed stars, and then HiGHS."""

from hitset.clustering import proof
from hitset.clustering.answer import mistakes, result_of, start_over
from hitset.clustering.pivot import pivot_steps
from hitset.clustering.search import search
from hitset.model import Clock, Graph, Recorder, Result, Settings

STARS_SHARE = 0.5  # of the time, at most
SEARCH_SHARE = 0.5  # of the rest, where HiGHS follows
STARS_TOLD = 500  # one a step; the others share a step
RESULT_SECONDS = 2e-7  # per edge, to write the answer and its steps


def best(problem: str, graph: Graph, settings: Settings, clock: Clock) -> Result:
    """Without a finished proof, the bound is that of the stars, or what HiGHS reached."""
    clock.report("Pivoting")
    clock = clock.sparing(RESULT_SECONDS * graph.m)
    trace, cluster = pivot_steps(problem, graph, settings, Clock())
    recorder = Recorder(["pivot", "star"])
    recorder.extend(trace)
    cost = before = mistakes(graph, cluster)
    phase = clock.within(STARS_SHARE * clock.left)
    stars = proof.pack_stars(graph, phase) if cost and not phase.over else []
    bound, ended_by = sum(len(star) - 2 for star in stars), phase.ended_by

    phase = clock.within(SEARCH_SHARE * clock.left) if proof.provable(graph) else clock
    if bound < cost and not phase.over:
        for found in search(graph, cluster, settings.seed, phase):
            if (fewer := mistakes(graph, found)) < cost:
                cluster, cost = found, fewer
            if cost == bound:
                break
    if cost < before:
        start_over(graph, recorder, "local-search", cluster)
    _tell(stars, recorder)

    if bound < cost and proof.provable(graph) and not clock.over:
        clock.report("Proving")
        proven, exact = proof.prove(graph, cost, clock)
        if exact is not None and mistakes(graph, exact) < cost:
            cluster = exact
            start_over(graph, recorder, "solver-answer", cluster, solver="HiGHS")
        if proven > bound:
            recorder.add("solver-bound", proven - bound, total=proven, trusted="HiGHS")
            bound = proven
        ended_by = "time limit"  # nothing else leaves HiGHS a gap
    trace = recorder.trace(problem, graph, settings)
    return result_of(trace, graph, cluster, bound, clock.ended_by or ended_by)


def _tell(stars: list[list[int]], recorder: Recorder) -> None:
    for centre, *leaves in stars[:STARS_TOLD]:
        spokes = [[centre, leaf] for leaf in leaves]
        recorder.add("star", len(leaves) - 1, rows=[[centre, *leaves]], witness=spokes)
    if rest := stars[STARS_TOLD:]:
        recorder.add("star", sum(len(star) - 2 for star in rest), rows=rest)
