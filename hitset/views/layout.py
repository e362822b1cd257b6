"""Where the vertices stand. networkx proposes; we then clear vertices off edges and each other."""

from collections.abc import Sequence
from itertools import combinations
from weakref import WeakKeyDictionary

import networkx as nx
import numpy as np
import scipy.optimize  # noqa: F401  (loaded now, so that its threads can be limited)
from threadpoolctl import ThreadpoolController

from hitset.model import Hypergraph, Label, ragged
from hitset.model.ragged import Floats, Ints

UNIT = 92.0  # the length of an edge, in the picture's units; a vertex has radius 15
ASPECT = 1.35  # the picture's usual width ÷ height
LONGEST_LABEL = 14
_GAP = 58.0  # from a vertex's centre to the next one's
_CLEARANCE = 42.0  # from a vertex's centre to an edge that does not hold it
_COVERING = 17.0  # an edge that comes nearer covers the vertex

# On small matrices BLAS's threads only wait for each other, for seconds on a busy machine.
one_thread = ThreadpoolController().wrap(limits=1, user_api="blas")

# The positions of an instance that a user drew, and those that were worked out.
DRAWN: WeakKeyDictionary[Hypergraph, Floats] = WeakKeyDictionary()
_KEPT: WeakKeyDictionary[Hypergraph, Floats] = WeakKeyDictionary()


def places_of(instance: Hypergraph) -> Floats:
    """The positions that all runs on an instance share."""
    if instance not in _KEPT:
        _KEPT[instance] = DRAWN[instance] if instance in DRAWN else positions(instance)
    return _KEPT[instance]


def shown_label(label: Label) -> str:
    """A label as it fits in a vertex."""
    text = str(label)
    return text if len(text) <= LONGEST_LABEL else text[: LONGEST_LABEL - 1] + "…"


@one_thread
def positions(instance: Hypergraph) -> Floats:
    """One (x, y) per vertex: each connected part drawn alone, and the parts packed side by side."""
    skeleton = nx.empty_graph(instance.n)
    rows = instance.rows()
    for row in rows:
        skeleton.add_edges_from(combinations(row, 2))
    skeleton.remove_edges_from(list(nx.selfloop_edges(skeleton)))
    stretch = np.array([max(0, 4.2 * len(shown_label(name)) - 9) for name in instance.shown_labels])
    parts = sorted(map(sorted, nx.connected_components(skeleton)), key=lambda p: (-len(p), p))
    drawn = []
    for part in parts:
        local = {v: i for i, v in enumerate(part)}
        triples = [[local[v] for v in row] for row in rows if len(row) == 3 and row[0] in local]
        graph = nx.empty_graph(len(part))
        graph.add_edges_from(sorted((local[u], local[v]) for u, v in skeleton.edges(part)))
        drawn.append(_draw(graph, np.array(triples, dtype=int).reshape(-1, 3), stretch[part]))
    placed = np.zeros((instance.n, 2))
    margins = [np.array([stretch[part].max(), 0]) + _GAP * 0.62 for part in parts]
    for part, points in zip(parts, _packed(drawn, margins), strict=True):
        placed[part] = points
    return placed


def clutter(board: Hypergraph, points: Floats) -> float:
    """The share of the edges that cover a vertex which they do not hold."""
    if not board.m:
        return 0
    owner = ragged.row_of(board.starts)
    middles = np.add.reduceat(points[board.members], board.starts[:-1]) / board.sizes[:, None]
    off, _ = _offsets(points, middles[owner], points[board.members])
    covered = np.logical_or.reduceat(np.hypot(*off.T).T < _COVERING, board.starts[:-1])
    covered[owner, board.members] = False
    return float(covered.any(axis=1).mean())


def _offsets(points: Floats, a: Floats, b: Floats) -> tuple[Floats, Floats]:
    """For each line a→b and each point: the way from the line to it, and where along it starts."""
    along, to = (b - a)[:, None], points - a[:, None]
    share = ((to * along).sum(axis=2) / ((along**2).sum(axis=2) + 1e-9)).clip(0, 1)
    return to - share[..., None] * along, share


def _draw(graph: nx.Graph, triples: Ints, stretch: Floats) -> Floats:
    """The least tangled of a few Kamada–Kawai layouts, tidied."""
    n = len(graph)
    unit = UNIT + stretch.mean()
    if n <= 2:
        return np.array([[0, 0], [UNIT + stretch.sum(), 0]])[:n]
    sides = np.array(graph.edges)
    distances = dict(nx.all_pairs_shortest_path_length(graph))
    random = np.random.RandomState(0)
    sparse = len(sides) <= 260
    candidates = []
    for attempt in range(1 if n > 60 or not sparse else 3 if n > 36 else 7):
        start = dict(enumerate(random.rand(n, 2) * n**0.5)) if attempt else None
        points = np.array(list(nx.kamada_kawai_layout(graph, distances, start).values()))
        points += random.rand(n, 2) * 1e-3  # twins must not stand on one spot
        points *= unit / np.median(np.hypot(*(points[sides[:, 0]] - points[sides[:, 1]]).T))
        candidates.append((_tangle(points, sides, triples) if sparse else 0, attempt, points))
        if candidates[-1][0] == 0:
            break
    points = _landscape(min(candidates, key=lambda candidate: candidate[:2])[2])
    return _tidied(points, *_lines(n, sides, triples, sparse), stretch)


def _tangle(points: Floats, sides: Ints, triples: Ints) -> float:
    """Crossings, and vertices that lie inside a triangle that does not hold them."""

    def turn(a: Ints, b: Ints) -> Floats:
        """For each line a→b and each point, on which side the point lies."""
        along, to = (points[b] - points[a])[:, None], points - points[a][:, None]
        cross = along[..., 0] * to[..., 1] - along[..., 1] * to[..., 0]
        return np.sign(np.round(cross, 6))

    side = turn(*sides.T)
    splits = side[:, sides[:, 0]] * side[:, sides[:, 1]] < 0
    inside = np.abs(sum(turn(triples[:, i], triples[:, i - 1]) for i in range(3))) == 3
    return (splits & splits.T).sum() / 2 + 3 * inside.sum()


def _landscape(points: Floats) -> Floats:
    """Turned so that the long side lies flat, and a round drawing widened a little."""
    points = points - points.mean(axis=0)
    points = points @ np.linalg.eigh(points.T @ points)[1][:, ::-1]
    points *= np.where(points[0] > 0, -1, 1)  # the first vertex goes top left
    width, height = np.ptp(points, axis=0) + UNIT
    widen = np.clip(ASPECT * height / width, 0.8, 1.3)
    return points * np.array([max(widen, 1), max(1 / widen, 1)])


def _lines(n: int, sides: Ints, triples: Ints, wanted: bool) -> tuple[Floats, Floats]:
    """What vertices keep clear of: each side, and each line from a triple's middle to a corner.

    A row gives one end of a line as a mean of vertices.
    """
    one = np.eye(n)
    middles = np.repeat(one[triples].mean(axis=1), 3, axis=0)
    a, b = np.vstack([one[sides[:, 0]], middles]), one[np.append(sides[:, 1], triples)]
    return (a, b) if wanted else (a[:0], b[:0])


def _tidied(points: Floats, a: Floats, b: Floats, stretch: Floats) -> Floats:
    """Push vertices apart, and off the lines a→b of edges that do not hold them."""
    home, foreign = points.copy(), (a + b) == 0
    reach = stretch[:, None] + stretch
    for turn in range(140):
        apart = points[:, None] - points
        # A long label is a pill: measure between the straight parts of two pills.
        apart[..., 0] = np.sign(apart[..., 0]) * np.maximum(np.abs(apart[..., 0]) - reach, 1)
        distance = np.hypot(apart[..., 0], apart[..., 1]) + 1e-9
        move = 0.4 * (apart * (np.maximum(_GAP - distance, 0) / distance)[..., None]).sum(axis=1)
        if turn < 50 and len(a):
            off, share = _offsets(points, a @ points, b @ points)
            distance = np.hypot(off[..., 0], off[..., 1]) + 1e-9
            push = (
                0.12 * off * (foreign * np.maximum(_CLEARANCE - distance, 0) / distance)[..., None]
            )
            move += push.sum(axis=0) + 0.03 * (home - points)
            move -= a.T @ (push * (1 - share)[..., None]).sum(axis=1)
            move -= b.T @ (push * share[..., None]).sum(axis=1)
        elif np.abs(move).max() < 0.5:
            break
        points = points + move.clip(-14, 14)
    return points


def _packed(parts: Sequence[Floats], margins: Sequence[Floats]) -> list[Floats]:
    """Parts on shelves, at the shelf width that lets the picture be drawn largest."""
    if not parts:
        return []
    boxes = [np.ptp(part, axis=0) + 2 * margin for part, margin in zip(parts, margins, strict=True)]

    def shelved(limit: float) -> tuple[float, list[tuple[float, float]]]:
        shelves: list[list[Floats]] = [[]]
        for box in boxes:
            if shelves[-1] and sum(other[0] for other in shelves[-1]) + box[0] > limit + 1e-6:
                shelves.append([])
            shelves[-1].append(box)
        centres, top, widest = [], 0.0, 0.0
        for shelf in shelves:
            width, height = sum(box[0] for box in shelf), max(box[1] for box in shelf)
            rights = np.cumsum([box[0] for box in shelf]) - width / 2
            centres += [
                (x - box[0] / 2, top + height / 2) for x, box in zip(rights, shelf, strict=True)
            ]
            top, widest = top + height, max(widest, width)
        return max(widest, top * ASPECT), centres

    limits = np.geomspace(max(box[0] for box in boxes), sum(box[0] for box in boxes), 24)
    centres = min(map(shelved, limits), key=lambda option: option[0])[1]
    return [
        part - (part.min(axis=0) + part.max(axis=0)) / 2 + centre
        for part, centre in zip(parts, centres, strict=True)
    ]
