"""Where the vertices of a large instance stand on the map, and how large their dots are.

Pivot MDS (Brandes and Pich) gives a first drawing. Then edges pull, and all vertices push each
other by their degrees, as in ForceAtlas2 (Jacomy et al.). The push is summed on a
grid, by a Fourier transform, so a round takes time linear in the instance. Last, crowded places
are spread until their dots have room.
"""

from functools import cache
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray
from scipy import fft, sparse
from scipy.sparse import csgraph
from scipy.spatial import cKDTree

from hitset.model import Hypergraph, ragged
from hitset.model.ragged import Floats, Ints
from hitset.views.layout import one_thread

Points = NDArray[np.complex128]  # x + iy

_MOST_MEMBERS = 500_000  # of a larger instance, a sample of the edges pulls
_MOST_PARTED = 30_000  # more dots are smaller than a pixel, and so may touch
_PIVOTS = 16
_GOLDEN_ANGLE = 2.39996
_WIDENING = 1.2  # screens are wider than high


class Dots(NamedTuple):
    """One centre and one radius for each vertex, in the same unit."""

    centres: Points
    radii: Floats


_KEPT: WeakKeyDictionary[Hypergraph, Dots] = WeakKeyDictionary()


def dots_of(instance: Hypergraph) -> Dots:
    """The dots depend on the instance alone, so all runs on it share them."""
    if instance not in _KEPT:
        _KEPT[instance] = _laid_out(instance)
    return _KEPT[instance]


@one_thread
def _laid_out(instance: Hypergraph) -> Dots:
    random = np.random.RandomState(0)
    holds = _incidence(instance, random)
    mass = 1 + np.bincount(holds.indices, minlength=instance.n)
    cells = 48 if instance.n <= 1500 else 96 if instance.n <= 20_000 else 192
    points = _relaxed(_first_drawing(holds, random), holds, mass, cells)
    points = _upright(points)
    # The dots cover a fixed share of the unit disc.
    areas = (instance.degrees + 0.5) ** 0.8
    radii = np.minimum(np.sqrt(0.2 * areas / areas.sum()), 0.075)
    points = _spread(points, radii, cells, random)
    return Dots(_parted(points, radii) if instance.n <= _MOST_PARTED else points, radii)


def _incidence(instance: Hypergraph, random: np.random.RandomState) -> sparse.csr_array:
    """A row for each edge. A sample keeps one edge of each vertex, so that none drifts off."""
    starts, members = instance.starts, instance.members
    if len(members) > _MOST_MEMBERS:
        kept = random.rand(instance.m) < _MOST_MEMBERS / len(members)
        first, edges = instance.incidence
        kept[edges[first[:-1][instance.degrees > 0]]] = True
        starts, members = ragged.take_rows(starts, members, np.flatnonzero(kept))
    rows = np.ones(len(members)), members, starts.astype(np.int32)
    return sparse.csr_array(rows, shape=(len(starts) - 1, instance.n))


def _first_drawing(holds: sparse.csr_array, random: np.random.RandomState) -> Points:
    """Each component in a disc of its own: the largest in the middle, the others round it."""
    n = holds.shape[1]
    leaders = np.repeat(holds.indices[holds.indptr[:-1]], np.diff(holds.indptr))
    links = sparse.csr_array((holds.data, (leaders, holds.indices)), shape=(n, n))
    links = (links + links.T).tocsr()
    _, component = csgraph.connected_components(links, directed=False)
    shares = np.bincount(component) / n
    order = np.argsort(-shares, kind="stable")
    centres = np.zeros(len(order), dtype=complex)
    centres[order[1:]] = np.sqrt(np.cumsum(shares[order]))[1:] * np.exp(
        1j * _GOLDEN_ANGLE * np.arange(1, len(order))
    )
    points = _scatter(n, random) / 2
    for large in order[:20]:
        inside = np.flatnonzero(component == large)
        if len(inside) > _PIVOTS:
            points[inside] = points[inside] / 20 + _pivot_mds(links[inside][:, inside])
    return centres[component] + points * np.sqrt(shares)[component]


def _pivot_mds(links: sparse.csr_array) -> Points:
    """A drawing of a connected graph that keeps the distances to a few far-apart vertices."""
    columns, nearest = [], np.full(links.shape[0], np.inf)
    for _ in range(_PIVOTS):
        columns.append(_hops(links, int(nearest.argmax())))
        nearest = np.minimum(nearest, columns[-1])
    squares = np.array(columns, dtype=float).T ** 2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1)[:, None]
    axes = np.linalg.eigh(squares.T @ squares)[1]
    points = squares @ axes[:, -1] + 1j * (squares @ axes[:, -2])
    return points / (np.quantile(np.abs(points), 0.9) + 1e-9)


def _hops(links: sparse.csr_array, source: int) -> Ints:
    """Distances in a connected graph: the depths in its search tree, by pointer jumping."""
    above = csgraph.breadth_first_order(links, source)[1]
    above[source] = source
    depth = (np.arange(len(above)) != source).astype(np.int64)
    while (above != source).any():
        depth, above = depth + depth[above], above[above]
    return depth


def _relaxed(points: Points, holds: sparse.csr_array, mass: Ints, cells: int) -> Points:
    """Rounds of pull and push, with momentum. Gravity keeps the components together."""
    sizes, held_by = np.diff(holds.indptr)[:, None], holds.T.tocsr()
    speed, gravity = np.zeros_like(points), 0.035
    charges = np.minimum(mass, 8 * mass.mean()).astype(float)  # so no hub stands in a wide ring
    for cooling in np.linspace(1, 0.25, 130):
        middles = holds @ points.view(float).reshape(-1, 2) / sizes
        pull = ((held_by @ middles).view(complex).ravel() - (mass - 1) * points) / mass
        push = _Grid(points, cells).field(charges / charges.sum())
        speed = 0.8 * speed + cooling * (pull + 0.06 * push - gravity * points)
        points = points + speed
    return points


def _upright(points: Points) -> Points:
    """In the unit disc with the long side flat. The few far vertices are drawn in."""
    points = points - points.mean()
    points *= np.exp(-0.5j * np.angle((points**2).sum()))
    points /= np.quantile(np.abs(points), 0.85) + 1e-12
    far = np.abs(points) + 1e-12
    points *= np.where(far > 1, 1 + 0.35 * np.tanh((far - 1) / 0.35), far) / far / 1.15
    width, height = np.ptp(points.real), np.ptp(points.imag)
    return points.real * (_WIDENING if width < 1.3 * height else 1) + 1j * points.imag


def _spread(points: Points, radii: Floats, cells: int, random: np.random.RandomState) -> Points:
    """Let the dots flow out of the cells that they overfill."""
    areas = np.pi * radii**2
    points = points + _scatter(len(points), random) * radii / 5  # twins must not share a spot
    for _ in range(30):
        grid = _Grid(points, min(cells, max(int(len(points) ** 0.5), 8)))
        filled = grid.read(grid.summed(areas)) / grid.pitch**2
        excess = areas * np.maximum(1 - 0.5 / filled, 0)
        flow = grid.field(excess) / np.pi / np.maximum(filled, 1)
        points = points + 0.5 * flow
    return points


def _parted(points: Points, radii: Floats) -> Points:
    """Push overlapping dots apart. Of two, the smaller moves more."""
    n = len(points)
    size_class = np.log2(radii / radii.min()).astype(int)
    for _ in range(8 if n <= 2000 else 3):
        xy = points.view(float).reshape(-1, 2)
        tree, found = cKDTree(xy), []
        for size in np.unique(size_class):
            these = np.flatnonzero(size_class == size)
            near = cKDTree(xy[these]).sparse_distance_matrix(
                tree, 2.6 * radii[these].max(), output_type="ndarray"
            )
            found.append(np.array([these[near["i"]], near["j"]]))
        u, v = np.concatenate(found, axis=1)
        once = (radii[u] > radii[v]) | ((radii[u] == radii[v]) & (u < v))
        u, v = u[once], v[once]
        room = radii[u] + 1.5 * radii[v]
        share = radii[u] ** 2 / (radii[u] ** 2 + radii[v] ** 2)
        for _ in range(5):
            apart = points[v] - points[u]
            move = 0.7 * apart * np.maximum(room / (np.abs(apart) + 1e-12) - 1, 0)
            points = points + _sums(v, move * share, n) - _sums(u, move * (1 - share), n)
    return points


class _Grid:
    """A square grid over some points. Each point is shared among the four nodes round it."""

    def __init__(self, points: Points, cells: int) -> None:
        x, y = points.real - points.real.min(), points.imag - points.imag.min()
        self.cells, self.pitch = cells, max(x.max(), y.max(), 1e-9) / (cells - 1.001)
        x, y = x / self.pitch, y / self.pitch
        column, row = x.astype(np.int32), y.astype(np.int32)
        x, y = x - column, y - row
        nodes = (row * cells + column)[:, None] + np.array([0, 1, cells, cells + 1], np.int32)
        shares = np.stack([(1 - x) * (1 - y), x * (1 - y), (1 - x) * y, x * y], axis=1)
        rows = shares.ravel(), nodes.ravel(), np.arange(0, 4 * len(x) + 1, 4, dtype=np.int32)
        self._shares = sparse.csr_array(rows, shape=(len(x), cells**2))

    def summed(self, charges: Floats) -> Floats:
        """The charge at each node."""
        return self._shares.T @ charges

    def read(self, values: NDArray[Any]) -> NDArray[Any]:
        """The nodes' values, at each point."""
        return self._shares @ values

    def field(self, charges: Floats) -> Points:
        """At each point, the push of all charges. It falls off as 1 ÷ distance."""
        cells, padded = self.cells, (2 * self.cells,) * 2
        charge = self.summed(charges).reshape(cells, cells).astype(np.float32)
        field = fft.ifft2(fft.fft2(charge, padded) * _unit_field(cells))[:cells, :cells]
        return self.read(field.ravel()) / self.pitch


@cache
def _unit_field(cells: int) -> NDArray[np.complex64]:
    """The Fourier transform of the push of one charge."""
    steps = fft.fftfreq(2 * cells, 1 / (2 * cells))
    offsets = steps + 1j * steps[:, None]
    return fft.fft2(offsets / (np.abs(offsets) ** 2 + 0.3)).astype(np.complex64)


def _scatter(n: int, random: np.random.RandomState) -> Points:
    return random.randn(n) + 1j * random.randn(n)


def _sums(index: Ints, values: Points, n: int) -> Points:
    return np.bincount(index, values.real, n) + 1j * np.bincount(index, values.imag, n)
