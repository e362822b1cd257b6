"""Scenes: the vertices and edges that the player draws, each with its changes of state."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from hitset.model import Graph, Problem, Step
from hitset.model.exact import plain_number
from hitset.model.ragged import Floats
from hitset.model.trace import END
from hitset.model.words import name, rules_told
from hitset.views.events import Events
from hitset.views.history import ERASED, LIVE, MERGED, PICKED, History
from hitset.views.layout import shown_label
from hitset.views.network import network_node

Json = dict[str, Any]
MOST_LIT = 200  # edges of one step; scene.js has the same number
_FEW_LIT = 4  # so many are drawn heavy


class Stage:
    """Describes single vertices and edges of a run to the player."""

    def __init__(self, problem: Problem, history: History) -> None:
        self.problem = problem
        self.history = history
        self.trace = trace = history.trace
        self.labels = trace.instance.shown_labels
        # Whether the steps act on triples that are found in a graph, which is then drawn too.
        self.is_over_graph = problem.reduction is not None and isinstance(trace.instance, Graph)
        clears = [i + 1 for i, notes in trace.notes.items() if notes.get("clear")]
        steps, flat = trace.entries("groups")
        fresh = [t + 1 for t in np.unique(steps).tolist() if not trace.notes.get(t, {}).get("join")]
        self._group_starts = sorted({0, *clears, *fresh})
        # Groups are numbered from the last fresh start on.
        number = np.cumsum(flat == END) - (flat == END)
        since = np.array(self._group_starts)[
            np.searchsorted(self._group_starts, steps + 1, "right") - 1
        ]
        number -= number[steps.searchsorted(since - 1)]
        self.groups = Events([((steps + 1)[flat != END], flat[flat != END], number[flat != END])])
        self._valued = sorted(i for i, notes in trace.notes.items() if "values" in notes)
        self._value_starts = sorted({0, *clears, *(i + 1 for i in self._valued)})

    def whole(self, places: Floats | None) -> Json:
        """The whole instance, through the whole run."""
        history, board = self.history, self.history.board
        nodes = [self.node(v) for v in range(board.n)]
        if places is not None:
            for node, (x, y) in zip(nodes, places.round(1).tolist(), strict=True):
                node.update(x=x, y=y)
        edges = [self.edge(e, history.edge(e).tolist()) for e in range(history.m)]
        under = self.trace.instance.rows() if self.is_over_graph and places is not None else []
        return {"nodes": nodes, "edges": edges, "under": under}

    def step(self, time: int) -> Step:
        """The step that ends at a time. A core gets the edges that lie within its vertices.

        These alone force it, since picking every other vertex hits all other edges.
        """
        step = self.trace[time - 1]
        if step["rule"] != "core" or "mark" not in step or type(step.get("fresh")) is not int:
            return step
        history, fresh = self.history, set(step["mark"][: step["fresh"]])
        given = step.get("on") == "input"
        edges = history.edges_within(np.array(step["mark"]), time, given)[: 10 * MOST_LIT]
        rows = [history.members_at(e, 0 if given else time).tolist() for e in edges.tolist()]
        rows.sort(key=lambda row: -len(fresh.intersection(row)))
        key = "witness" if len(rows) <= _FEW_LIT else "rows"
        return step | {key: rows[:MOST_LIT], "counted": step["mark"][step["fresh"] :]}

    def node(self, v: int, around: int | None = None) -> Json:
        """A vertex. With `around`, only what is needed to draw that one step."""
        board = self.history.board
        events = self._told(_near(self.history.vertices.of(v), around))
        node = network_node(v, shown_label(self.labels[v]))
        node |= {"name": str(self.labels[v])[:200], "events": events, "fate": self.fate(v)}
        if board.weights is not None:
            node["weight"] = plain_number(board.weights[v])
        if groups := _near(self.groups.of(v), around):
            node["groups"] = [event[:2] for event in groups]
        if values := _near(self._values_of(v), around):
            node["values"] = values
        return node

    def edge(self, e: int, members: list[int], around: int | None = None) -> Json:
        """An edge, with the members that are to be drawn."""
        board = self.history.board
        events = self._told(_near(self.history.edges.of(e), around))
        edge: Json = {"id": e, "members": members, "events": events}
        if e < board.m and board.edge_weights is not None:
            edge["weight"] = plain_number(board.edge_weights[e])
        if e < board.m and board.edge_colours is not None:
            edge["colour"] = self.colour_numbers[board.edge_colours[e]]
            edge["colourName"] = str(board.edge_colours[e])[:40]
        return edge

    def layers(self, time: int) -> Json:
        """Since when the groups and the values that show at this time were laid on."""
        groups = self._group_starts[bisect_right(self._group_starts, time) - 1]
        values = self._value_starts[bisect_right(self._value_starts, time) - 1]
        if not groups and not values and not len(self.groups.key):
            return {}
        names = self.trace.notes.get(groups - 1, {}).get("group_names", [])
        layers = {"groupsSince": groups, "valuesSince": values, "groupNames": names[:8]}
        # A group that is named after a colour of the edges takes that colour.
        shades = {str(colour): i for colour, i in self.colour_numbers.items()}
        return layers | {"groupShades": [shades.get(str(n), i) for i, n in enumerate(names[:64])]}

    def fate(self, v: int) -> tuple[str, int]:
        """What becomes of a vertex, in words, and the step at which that is settled."""
        who, time = name(self.labels[v]), int(self.history.settled_at[v])
        events = self.history.vertices.of(v)
        if not time:
            return f"{who} {'must not be' if events else 'is never'} picked.", 0
        rule = self.trace.rules[self._rule_at(time)]
        words = rules_told(self.problem.words, self.trace.settings).get(rule)
        verb = {
            PICKED: "is picked",
            ERASED: "is erased",
            MERGED: "is merged into another vertex",
            LIVE: "leaves the solution" if events else "is never picked; its last edge is settled",
        }[events[-1][1] if events else LIVE]
        return f"{who} {verb} at step {time:,} ({words.name if words else rule}).", time

    @cached_property
    def colour_numbers(self) -> dict[Any, int]:
        """A number for each colour that the instance's edges have."""
        colours: Iterable[Any] = self.history.board.edge_colours or ()
        return {colour: i for i, colour in enumerate(dict.fromkeys(colours))}

    @property
    def group_count(self) -> int:
        """The most groups, or colours of edges, that show at one time."""
        return max(int(self.groups.state.max(initial=-1)) + 1, len(self.colour_numbers))

    def _told(self, events: Sequence[tuple[int, int, int]]) -> list[tuple[int, int, int]]:
        """Events as (time, state, the rule that caused it)."""
        return [(time, state, self._rule_at(cause)) for time, state, cause in events]

    def _rule_at(self, time: int) -> int:
        return int(self.trace.rule[time - 1]) if time else -1

    def _values_of(self, v: int) -> list[tuple[int, str]]:
        found = []
        for time, place, _ in self._value_places.of(v):
            values = self.trace.notes[time - 1]["values"]
            if place < len(values):
                value = values[place]
                found.append(
                    (time, f"{value + 0.0:.3g}" if isinstance(value, float) else str(value))
                )
        return found

    @cached_property
    def _value_places(self) -> Events:
        """Each marked vertex's place in its step's list of values."""
        steps, vertices = self.trace.entries("mark")
        valued = np.isin(steps, self._valued)
        places = np.arange(len(steps)) - steps.searchsorted(steps)
        return Events([(steps[valued] + 1, vertices[valued], places[valued])])


def _near(events: Sequence[Any], time: int | None) -> Sequence[Any]:
    """The events that decide the states just before and at a time."""
    if time is None:
        return events
    count = bisect_right(events, time, key=lambda event: event[0])
    return events[max(count - 2, 0) : count]
