"""The close-up of one step: its own vertices and edges, and a few bystanders."""

from collections.abc import Iterator
from functools import reduce
from itertools import islice

import numpy as np

from hitset.model import Graph, Step
from hitset.model.ragged import Ints
from hitset.model.words import count, listed, name
from hitset.views.history import PICKED
from hitset.views.scenes import Json, Stage

MOST_CORE = 12  # vertices that the step itself names
MOST_VERTICES = 16
MOST_MEMBERS = 8  # drawn of one edge
_MOST_OWN = 6  # edges of the vertex that the step is about
_MOST_FORCING = 5  # webs within a core of MaxSAT
_MOST_NEW = 4  # edges that the step adds
_MOST_BYSTANDERS = {True: 4, False: 20}  # for a hypergraph, and for a graph's thin lines
_ABOUT_A_COMPONENT = ("lemmas", "search-tree", "first-fit")  # shown on the whole instance
_CORE_KEYS = (
    *("vertex", "by", "into", "merge", "clique", "witness", "edge", "cycle", "pick", "unpick"),
    *("erase", "cut", "drop", "mark", "groups", "order", "rows"),
)


def focus(stage: Stage, time: int, step: Step, described: bool) -> Json:
    """What is left out is counted, not hidden. Unless `described`, vertices are only numbers."""
    history, before = stage.history, max(time - 1, 0)
    named = list(dict.fromkeys(_vertices_in(step)))
    whole = len(named) <= MOST_CORE or "clique" in step  # whose lit edges join its first members
    core = named[: MOST_CORE if whole else MOST_CORE * 2 // 3] or _busiest(stage)
    live = {v: history.counting(history.edges_of(v), before, time) for v in core}
    if history.encloses or not any(map(len, live.values())):  # as when an answer is swapped
        live = {v: history.edges_of(v) for v in core}
    shown = dict.fromkeys(core)
    drawn: dict[int, list[int]] = {}
    rest: dict[int, int] = {}

    def draw(edges: Iterator[int], most_edges: int, most_vertices: int) -> None:
        most_edges += len(drawn)
        for e in islice((e for e in edges if e not in drawn), 40):
            if len(drawn) == most_edges:
                break
            members = history.members_at(e, before)
            ours = _telling(stage, members, core, time) if len(members) > MOST_MEMBERS else []
            part = list(dict.fromkeys([*ours, *members[:MOST_MEMBERS].tolist()]))
            part = part[: max(MOST_MEMBERS, len(ours))]
            if len(shown.keys() | part) <= max(most_vertices, len(shown)):
                shown.update(dict.fromkeys(part))
                drawn[e], rest[e] = part, len(members) - len(part)

    lists = list(_lists_in(step))
    webs, is_core = history.board.largest_edge > 2, "counted" in step
    most_lit = _MOST_FORCING if webs and is_core else 2 * MOST_CORE
    draw(_edges_among(stage, lists, live, before), most_lit, MOST_VERTICES)
    if (subject := step.get("vertex")) in live:
        own = history.counting(live[subject], before) if "add" in step else live[subject]
        tight = (e for e in _most_shared(live) if e in own)
        draw(tight if len(own) < 50 else iter(own.tolist()), _MOST_OWN, 14)
    draw(_edges_among(stage, step.get("add", [])[:40], live, before), _MOST_NEW, 14)
    old = {v: history.counting(live[v], before) for v in live} if "add" in step else live
    if is_core:  # the player lights each edge among the vertices that are shown
        draw(_edges_among(stage, lists, live, before), len(lists), 0)
    else:
        draw(_bystanders(old, webs), _MOST_BYSTANDERS[webs], 11 if webs else 14)
    more = {v: len(edges) - int(np.isin(edges, list(drawn)).sum()) for v, edges in live.items()}
    nodes = [stage.node(v, time) if described else {"id": v} for v in shown]
    return {
        "nodes": [n | {"core": n["id"] in live, "more": more.get(n["id"], 0)} for n in nodes],
        "edges": [stage.edge(e, part, time) | {"rest": rest[e]} for e, part in drawn.items()],
        "under": _graph_in(
            stage,
            [*drawn.values(), *lists, step.get("clique", [])[:MOST_CORE]],
            set(shown),
        ),
        "caption": _caption(stage, more, sum(v not in shown for v in named)),
        "wide": step.get("rule") in _ABOUT_A_COMPONENT and not whole,
    }


def _telling(stage: Stage, members: Ints, core: list[int], time: int) -> list[int]:
    """Of a large edge: the step's own vertices, and a picked one, or it would look unhit."""
    states = (stage.history.vertices.at(members, t) for t in (max(time - 1, 0), time))
    picked = [v for state in states for v in members[state == PICKED][:1].tolist()]
    return list(dict.fromkeys([*members[np.isin(members, core)].tolist(), *picked]))


def _lists_in(step: Step) -> Iterator[list[int]]:
    """The edges that a step looks at or takes away, by their vertices."""
    for key in ("edge", "by"):
        if isinstance(step.get(key), list):
            yield step[key]
    for key in ("witness", "cut", "drop"):
        yield from step.get(key, [])[: 2 * MOST_CORE]
    if "clique" in step:
        yield from step.get("rows", [])[: 2 * MOST_CORE]
    if "counted" in step:
        yield from step.get("rows", [])


def _edges_among(
    stage: Stage, lists: list[list[int]], live: dict[int, Ints], time: int
) -> Iterator[int]:
    """The numbers of the edges that hold just these vertices."""
    for members in lists:
        if ours := [live[v] for v in members if v in live]:
            holders = reduce(lambda a, b: np.intersect1d(a, b, assume_unique=True), ours)
            for e in holders[:40].tolist():
                if set(stage.history.members_at(e, time).tolist()) == set(members):
                    yield e


def _vertices_in(step: Step) -> Iterator[int]:
    swapped = zip(step.get("unpick", ()), step.get("pick", ()), strict=False)
    yield from (v for pair in swapped for v in pair)  # so that some of each kind are shown
    for key in _CORE_KEYS:
        value = step.get(key, [])
        for item in value if isinstance(value, list) else [value]:
            yield from item if isinstance(item, list) else [item]


def _busiest(stage: Stage) -> list[int]:
    """For a step that names no vertex: the busiest vertex, so that the picture is not blank."""
    degrees = stage.history.board.degrees
    return [int(degrees.argmax())] if len(degrees) else []


def _graph_in(stage: Stage, edges: list[list[int]], shown: set[int]) -> list[list[int]]:
    """For triples that are found in a graph, the graph's own lines within them."""
    graph = stage.trace.instance
    if not stage.is_over_graph or not isinstance(graph, Graph):
        return []
    starts, neighbours = graph.adjacency
    pairs = {(u, v) for edge in edges for u in edge for v in edge if u < v and {u, v} <= shown}
    return [[u, v] for u, v in sorted(pairs) if v in neighbours[starts[u] : starts[u + 1]]]


def _most_shared(live: dict[int, Ints], least: int = 1) -> list[int]:
    """The edges that hold at least so many of the step's vertices, those with the most first."""
    if not live:
        return []
    edges, shares = np.unique(np.concatenate(list(live.values())), return_counts=True)
    return edges[np.argsort(-shares, kind="stable")][: (shares >= least).sum()].tolist()


def _bystanders(live: dict[int, Ints], webs: bool) -> Iterator[int]:
    """Edges that join the step's vertices, and then one of each vertex in turn."""
    yield from _most_shared(live, 2)[: 1 if webs else None]
    few = sorted((mine if len(mine) <= 4 else mine[:2] for mine in live.values()), key=len)
    yield from (int(mine[i]) for i in range(4) for mine in few if i < len(mine))


def _caption(stage: Stage, more: dict[int, int], unshown: int) -> str:
    """It is short, since it shares two lines with the legend."""
    hubs = sorted((v for v in more if more[v]), key=lambda v: -more[v])
    parts = [f"{unshown:,} of the step's vertices"] if unshown else []
    if hubs:
        edges = count(more[hubs[0]], "arc" if stage.history.directed else stage.problem.edge_noun)
        parts.append(f"{edges} at {name(stage.labels[hubs[0]])}")
    if len(hubs) > 1:
        parts.append("more at each +")
    return f"Not drawn: {listed(parts)}." if parts else ""
