"""A first answer: pick the vertex with the most paths through it, reduce, and again."""

import heapq

from hitset.feedback.reduction import by_degree
from hitset.feedback.residual import Residual
from hitset.model import Clock


def greedy(graph: Residual, clock: Clock) -> list[int]:
    """A feedback vertex set. When time runs out, all that is still undecided joins it."""
    graph = graph.without()
    picked = [v for step in by_degree(graph, graph.succ, clock) for v in step.get("pick", ())]
    heap = [(-graph.paths_through(v), v) for v in graph.succ]
    heapq.heapify(heap)
    while graph and not clock.over:
        then, v = heapq.heappop(heap)
        if v not in graph.succ:
            continue
        if graph.paths_through(v) < -then:
            heapq.heappush(heap, (-graph.paths_through(v), v))
            continue
        picked.append(v)
        for step in by_degree(graph, graph.apply({"pick": [v]}), clock):
            picked += step.get("pick", ())
            if "into" in step:
                heapq.heappush(heap, (-graph.paths_through(step["into"]), step["into"]))
    return sorted([*picked, *graph.succ])
