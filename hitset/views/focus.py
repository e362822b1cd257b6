"""The neighbourhood of one step, for instances that would be a hairball if drawn whole."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from hitset.model import Graph, Step, ragged
from hitset.model.ragged import Ints
from hitset.model.words import count, name, names
from hitset.views.history import ERASED, MERGED
from hitset.views.scenes import Json, Stage

MOST_CORE = 12  # vertices that the step itself names
MOST_VERTICES = 26
MOST_EDGES = 22
MOST_MEMBERS = 8  # drawn of one edge
_CORE_KEYS = (
    *("vertex", "by", "into", "merge", "witness", "edge", "cycle", "pick", "unpick"),
    *("erase", "cut", "drop", "add", "mark", "groups", "order", "rows"),
)


def focus(stage: Stage, time: int, step: Step) -> Json:
    """The step's own vertices and some of their edges. What is left out is counted, not hidden."""
    before = max(time - 1, 0)
    named = list(dict.fromkeys(_vertices_in(step)))
    core = (named if len(named) <= MOST_CORE else named[: MOST_CORE // 2]) or _busiest(stage)
    live = {v: stage.history.counting(stage.history.edges_of(v), before, time) for v in core}
    if stage.history.encloses or not any(map(len, live.values())):  # as when an answer is swapped
        live = {v: stage.history.edges_of(v) for v in core}
    shown = dict.fromkeys(core)
    drawn: dict[int, list[int]] = {}
    rest: dict[int, int] = {}
    for e in _by_interest(live, step.get("vertex")):
        if len(drawn) == MOST_EDGES:
            break
        members = _members_at(stage, e, before)
        ours = members[np.isin(members, core)].tolist() if len(members) > MOST_MEMBERS else []
        part = list(dict.fromkeys([*ours, *members[:MOST_MEMBERS].tolist()]))
        part = part[: max(MOST_MEMBERS, len(ours))]
        if len(shown.keys() | part) <= MOST_VERTICES:
            shown.update(dict.fromkeys(part))
            drawn[e], rest[e] = part, len(members) - len(part)
    more = {v: len(edges) - int(np.isin(edges, list(drawn)).sum()) for v, edges in live.items()}
    return {
        "nodes": [stage.node(v, time) | {"core": v in live, "more": more.get(v, 0)} for v in shown],
        "edges": [stage.edge(e, part, time) | {"rest": rest[e]} for e, part in drawn.items()],
        "under": _graph_among(stage, list(shown)),
        "caption": _caption(stage, more, named[len(core) :]),
    }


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


def _graph_among(stage: Stage, vertices: list[int]) -> list[list[int]]:
    """For a graph problem, the graph's own edges between these vertices."""
    graph = stage.trace.instance
    if not stage.problem.reduction or not isinstance(graph, Graph):
        return []
    (starts, neighbours), shown = graph.adjacency, np.array(vertices, dtype=np.int32)
    pairs = []
    for v in vertices:
        near = neighbours[starts[v] : starts[v + 1]]
        if len(near):
            joined = shown[near.take(near.searchsorted(shown), mode="clip") == shown]
            pairs += [[v, u] for u in joined.tolist() if v < u]
    return pairs


def _by_interest(live: dict[int, Ints], subject: int | None) -> Iterator[int]:
    """Edges that join the step's vertices, those of its subject, and then a few of each in turn."""
    if not live:
        return iter(())
    edges, shares = np.unique(np.concatenate(list(live.values())), return_counts=True)
    ranked = edges[np.argsort(-shares, kind="stable")]
    tight = ranked[: min(int((shares > 1).sum()), 7)]
    own = live[subject][:9] if subject in live else ranked[:0]
    few = [mine if len(mine) <= 6 else mine[:3] for mine in live.values()]
    turns = [int(mine[i]) for i in range(6) for mine in few if i < len(mine)]
    return islice(dict.fromkeys([*own.tolist(), *tight.tolist(), *turns]), 3 * MOST_EDGES)


def _members_at(stage: Stage, e: int, time: int) -> Ints:
    history = stage.history
    members = history.edge(e)
    if not history.shrinks:
        return members
    states = history.vertices.at(members, time)
    kept = members[(states != ERASED) & (states != MERGED)]
    return kept if len(kept) else members


def _caption(stage: Stage, more: dict[int, int], unshown: list[int]) -> str:
    labels = stage.history.board.labels
    hubs = sorted((v for v in more if more[v]), key=lambda v: -more[v])
    parts = [f"{more[v]:,} more, all holding {name(labels[v])}" for v in hubs[:2]]
    if len(hubs) > 2:
        parts.append("and more wherever a vertex says +")
    caption = f"Edges not drawn: {'; '.join(parts)}." if parts else ""
    if unshown:
        further = count(len(unshown), "further vertex", "further vertices")
        caption += f" The step also names {further}: {names(labels[v] for v in unshown[:3])}"
        caption += ", …" if len(unshown) > 3 else "."
    return caption.strip()


def overview(stage: Stage, cells: int = 120) -> tuple[Ints, list[list[int]]]:
    """All vertices in cells, busiest first: each vertex's cell, and when a cell's are settled."""
    history = stage.history
    degrees = history.board.degrees
    order = np.argsort(-degrees, kind="stable")[: np.count_nonzero(degrees)]
    parts = [part for part in np.array_split(order, cells) if len(part)]
    cell = np.zeros(history.board.n, dtype=np.int32)
    cell[order] = ragged.row_of(ragged.starts_of([len(part) for part in parts]))
    shares = np.linspace(0.05, 0.95, 10)
    return cell, [
        np.quantile(history.settled_at[part], shares).astype(int).tolist() for part in parts
    ]
