"""The map of a large instance, as flat arrays. With them the browser draws any step by itself."""

import base64
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hitset.model import ragged
from hitset.model.ragged import Ints
from hitset.views.events import Events
from hitset.views.map_layout import dots_of
from hitset.views.scenes import Json, Stage

MAP_VERTICES = 250_000
MOST_MEMBERS = 500_000  # of more, a random sample of the edges is sent
_LONGEST_NAME = 60


def map_of(stage: Stage) -> Json:
    """The dots, the edges in a random order, and what happens to both. See map-state.js."""
    history, instance = stage.history, stage.trace.instance
    centres, radii = dots_of(instance)
    # Triangles and paths are too many to draw, and the graph shows where they are.
    drawn = instance if stage.is_over_graph else history
    sizes = np.diff(drawn.starts)
    order = np.random.RandomState(0).permutation(len(sizes))
    order = order[: np.cumsum(sizes[order]).searchsorted(MOST_MEMBERS, "right")]
    starts, members = ragged.take_rows(drawn.starts, drawn.members, order)
    place = np.full(history.m, -1)
    if not stage.is_over_graph:
        place[order] = np.arange(len(order))
    everyone = np.arange(instance.n)
    return {
        "names": [str(label)[:_LONGEST_NAME] for label in stage.labels],
        "x": _packed(centres.real),
        "y": _packed(centres.imag),
        "radius": _packed(radii),
        "idleAt": _packed(np.minimum(history.idle_at, len(stage.trace) + 1)),
        "settledAt": _packed(history.settled_at),
        "vertexLog": _log(stage, history.vertices, everyone),
        "groupLog": _log(stage, stage.groups, everyone),
        "overGraph": stage.is_over_graph,
        "edgeCount": len(sizes),
        "sizes": _packed(np.diff(starts)),
        "members": _packed(members),
        "edgeLog": _log(stage, history.edges, place),
        "edgeColours": _edge_colours(stage, order),
    }


def _log(stage: Stage, events: Events, place: Ints) -> Json:
    """Events in the order of time. `place` renumbers the items, and leaves out those at -1."""
    kept = np.flatnonzero(place[events.item] >= 0)
    kept = kept[np.argsort(events.time[kept], kind="stable")]
    rule_at = np.append(0, stage.trace.rule)
    return {
        "time": _packed(events.time[kept]),
        "item": _packed(place[events.item[kept]]),
        "state": _packed(events.state[kept]),
        "rule": _packed(rule_at[events.cause[kept]]),
    }


def _edge_colours(stage: Stage, order: Ints) -> list[str] | None:
    colours = stage.history.board.edge_colours
    if colours is None:
        return None
    numbers = np.array([stage.colour_numbers[colour] for colour in colours], dtype=np.int64)
    return _packed(numbers.take(order, mode="clip"))


def _packed(values: NDArray[Any]) -> list[str]:
    """The name of the smallest JavaScript array that holds the values, and their bytes."""
    whole = values.dtype.kind != "f"
    kind = np.min_scalar_type(values.max(initial=0)) if whole else np.dtype(np.float32)
    data = base64.b64encode(values.astype(kind.newbyteorder("<")).tobytes())
    return [f"{kind.name.capitalize()}Array", data.decode()]
