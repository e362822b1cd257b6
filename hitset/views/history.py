"""Replays a trace once, in bulk, so that the state after any step can be looked up."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from hitset.model import Digraph, Graph, Hypergraph, Problem, Trace, as_hypergraph, ragged
from hitset.model.ragged import Ints
from hitset.model.trace import END
from hitset.views.events import TIME_BITS, Batch, Events, key_of, time_of

# The states of vertices and of edges. scene.js has the same numbers.
LIVE, PICKED, ERASED, MERGED = range(4)
PRESENT, DROPPED, CUT, ABSENT, TWIN = range(5)  # ABSENT: not yet added; TWIN: equals another
NEVER = 2**31 - 1
Prints = NDArray[np.uint64]


class History:
    """The fate of every vertex and edge. Whether an edge is hit follows from its vertices."""

    def __init__(self, problem: Problem, trace: Trace) -> None:
        self.trace = trace
        self.board = problem.board(trace.instance)
        self.directed = isinstance(self.board, Digraph)
        self.encloses = problem.picking == "encloses"
        # A hyperedge goes on without an erased vertex; a graph's edge goes with it.
        self.shrinks = problem.convert is as_hypergraph or not isinstance(self.board, Graph)
        self._undos = {i + 1: notes["undo"] for i, notes in trace.notes.items() if "undo" in notes}
        self._random = np.random.RandomState(0).randint(0, 2**64, self.board.n, dtype=np.uint64)
        self.starts, self.members = self.board.starts, self.board.members  # with added edges
        self.vertices = Events(self._vertex_changes(), self._undos)
        self.edges = Events(self._edge_changes(), self._undos)

    def edge(self, e: int) -> Ints:
        """All vertices that edge e ever held."""
        return self.members[self.starts[e] : self.starts[e + 1]]

    def members_at(self, e: int, time: int) -> Ints:
        """What edge e holds after so many steps. An edge that has lost all is given whole."""
        members = self.edge(e)
        if not self.shrinks:
            return members
        kept = members[self.vertices.at(members, time) < ERASED]
        return kept if len(kept) else members

    @property
    def m(self) -> int:
        """The number of edges that there ever were."""
        return len(self.starts) - 1

    def fits(self, vertices: int, edges: int) -> bool:
        """Whether there is no more to draw than this. A graph under triples counts by half."""
        lines = max(self.board.m, self.trace.instance.m // 2)
        return self.board.n <= vertices and lines <= edges and len(self.members) <= 10 * edges

    def edges_of(self, v: int) -> Ints:
        """All edges that ever held v."""
        starts, edges = self._incidence
        return edges[starts[v] : starts[v + 1]]

    def edges_within(self, vertices: Ints, time: int, given: bool = False) -> Ints:
        """The edges that hold no other vertex at a time, hit or not; or those of the input."""
        edges = np.unique(ragged.take_rows(*self._incidence, vertices)[1])
        edges = edges[edges < self.board.m if given else self.edges.at(edges, time) == PRESENT]
        starts, members = ragged.take_rows(self.starts, self.members, edges)
        outside = ~np.isin(members, vertices)
        if self.shrinks and not given:
            outside &= self.vertices.at(members, time) < ERASED
        return np.delete(edges, ragged.row_of(starts)[outside])

    def counting(self, edges: Ints, *times: int) -> Ints:
        """Those of the edges that count at one of the times: still to be hit, or all enclosed."""
        keys, first = self._switches, self._first_switch[edges]
        flips = [keys.searchsorted(key_of(edges, time), side="right") - first for time in times]
        return edges[np.bitwise_or.reduce(flips) & 1 == 1]

    @cached_property
    def edge_count(self) -> Ints:
        """For each time, how many edges count."""
        keys = self._switches
        on = (np.arange(len(keys)) - self._first_switch[keys >> TIME_BITS]) % 2 == 0
        change = np.bincount(time_of(keys), np.where(on, 1, -1), minlength=len(self.trace) + 1)
        return np.cumsum(change).astype(np.int64)

    @cached_property
    def idle_at(self) -> Ints:
        """For each vertex, the time from which none of its edges counts again; or `NEVER`."""
        edge_time = np.zeros(self.m, dtype=np.int64)
        np.maximum.at(edge_time, self._switches >> TIME_BITS, time_of(self._switches))
        if not self.encloses:
            edge_time[np.diff(self._first_switch) % 2 == 1] = NEVER
        time = np.zeros(self.board.n, dtype=np.int64)
        np.maximum.at(time, self.members, np.repeat(edge_time, np.diff(self.starts)))
        return time

    @cached_property
    def settled_at(self) -> Ints:
        """For each vertex, the time of its last event or, with none, when its last edge changed."""
        time = self.idle_at % NEVER
        time[self.vertices.item] = 0
        np.maximum.at(time, self.vertices.item, self.vertices.cause)
        return time

    def _vertex_changes(self) -> list[Batch]:
        changes = (("unpick", LIVE), ("pick", PICKED), ("erase", ERASED), ("merge", MERGED))
        batches: list[Batch] = [(*self._named_by("vertex-domination", "vertex"), ERASED)]
        banned = np.array(self.trace.instance.choices.never_pick, dtype=np.int64)
        batches.append((np.zeros_like(banned), banned, ERASED))
        for key, state in changes:
            steps, vertices = self.trace.entries(key)
            batches.append((steps + 1, vertices, state))
        return batches

    def _named_by(self, rule: str, key: str) -> tuple[Ints, Ints]:
        """(times, vertices) of a key, in one rule's steps alone."""
        steps, vertices = self.trace.entries(key)
        wanted = np.array([known == rule for known in self.trace.rules], dtype=bool)
        chosen = wanted[self.trace.rule[steps]]
        return steps[chosen] + 1, vertices[chosen]

    def _edge_changes(self) -> list[Batch]:
        """Steps name an edge by its vertices. Fingerprints find its number."""
        batches = self._shrinking_changes() if self.shrinks else []
        listed = {key: self._listed(key) for key in ("cut", "drop", "add")}
        if not any(len(times) for times, _, _ in listed.values()):
            return batches
        batches.append(self._append_new_edges(*listed["add"][1:]))
        known = self._prints(self.starts, self.members)
        order = np.argsort(known, kind="stable")
        for key, state in (("cut", CUT), ("drop", DROPPED), ("add", PRESENT)):
            times, starts, members = listed[key]
            prints = self._prints(starts, members)
            place = known[order].searchsorted(prints)
            edges = order[np.minimum(place, self.m - 1)]
            # Coloured edges may hold the same vertices, so such a step gives their numbers too.
            for index, notes in self.trace.notes.items():
                if numbers := notes.get(f"{key}_numbers"):
                    first = times.searchsorted(np.int32(index + 1))
                    edges[first : first + len(numbers)] = numbers
            found = known[edges] == prints
            batches.append((times[found], edges[found], state))
        return batches

    def _listed(self, key: str) -> tuple[Ints, Ints, Ints]:
        """(times, starts, members) of the edges that the steps list under a key."""
        steps, flat = self.trace.entries(key)
        ends = np.flatnonzero(flat == END)
        return steps[ends] + 1, np.append(0, ends - np.arange(len(ends))), flat[flat != END]

    def _append_new_edges(self, starts: Ints, members: Ints) -> Batch:
        prints, first = np.unique(self._prints(starts, members), return_index=True)
        new = np.sort(first[~np.isin(prints, self._prints(self.starts, self.members))])
        starts, members = ragged.take_rows(starts, members, new)
        numbers = self.m + np.arange(len(new))
        self.starts = np.concatenate((self.starts, starts[1:] + self.starts[-1]))
        self.members = np.concatenate((self.members, members))
        return np.zeros(len(new), dtype=np.int64), numbers, ABSENT

    def _prints(self, starts: Ints, members: Ints) -> Prints:
        """For each edge, the sum of a random number per vertex; an arc's tail counts twice."""
        sums = np.zeros(len(members) + 1, dtype=np.uint64)
        np.cumsum(self._random[members], out=sums[1:])
        prints = sums[starts[1:]] - sums[starts[:-1]]
        return prints + self._random[members[starts[:-1]]] if self.directed else prints

    def _shrinking_changes(self) -> list[Batch]:
        """Edge domination, and edges that became equal, both by what an edge holds at the time."""
        drop_times, flat = self._named_by("edge-domination", "edge")
        firsts = np.flatnonzero(np.diff(drop_times, prepend=0))
        drop_times, drop_prints = (
            drop_times[firsts],
            self._prints(np.append(firsts, len(flat)), flat),
        )
        edge, since, prints = self._versions()
        # Sorted by content and then by time, each version is followed by the drop that ends it.
        is_drop = np.repeat([False, True], [len(edge), len(drop_times)])
        prints, times = np.append(prints, drop_prints), np.append(since, drop_times)
        order = np.argsort(times, kind="stable")
        order = order[np.argsort(prints[order], kind="stable")]
        prints, times, is_drop = prints[order], times[order], is_drop[order]
        edge = np.append(edge, np.full(len(drop_times), -1))[order]
        begins = np.ones(len(order), dtype=bool)
        begins[1:] = (prints[1:] != prints[:-1]) | is_drop[:-1]
        spell = np.cumsum(begins) - 1  # one content's life, up to and with its drop
        ends_at = np.full(len(order), NEVER)
        ends_at[spell[is_drop]] = times[is_drop]
        dropped_at = np.full(self.m, NEVER)
        np.minimum.at(dropped_at, edge[~is_drop], ends_at[spell[~is_drop]])
        # Of the versions that came about, all but the first of a spell are twins.
        real = np.flatnonzero(~is_drop & (times < dropped_at[edge])) if self.m else order
        twins = real[1:][(np.diff(spell[real]) == 0) & (times[real[1:]] > 0)]
        dropped = np.flatnonzero(dropped_at < NEVER)
        return [(times[twins], edge[twins], TWIN), (dropped_at[dropped], dropped, DROPPED)]

    def _versions(self) -> tuple[Ints, Ints, Prints]:
        """(edge, since, fingerprint) of each edge as it starts, and after each loss of a vertex."""
        first = np.full((4, self.board.n), NEVER)
        np.minimum.at(first, (self.vertices.state, self.vertices.item), self.vertices.time)
        owner, whole = ragged.row_of(self.starts), self._prints(self.starts, self.members)
        hit_at = np.minimum.reduceat(first[PICKED][self.members], self.starts[:-1])
        losses = np.flatnonzero(first[ERASED][self.members] < hit_at[owner])
        edge, lost = owner[losses], self.members[losses]
        order = np.argsort(key_of(edge, first[ERASED][lost]))
        edge, lost = edge[order], lost[order]
        total = np.cumsum(self._random[lost])
        gone = total - (total - self._random[lost])[edge.searchsorted(edge)]
        return (
            np.append(np.arange(self.m), edge),
            np.append(np.zeros(self.m, dtype=np.int64), first[ERASED][lost]),
            np.append(whole, whole[edge] - gone),
        )

    @cached_property
    def _incidence(self) -> tuple[Ints, Ints]:
        if self.m == self.board.m:
            return self.board.incidence
        grown = Hypergraph.__new__(Hypergraph)
        grown.labels, grown.starts, grown.members = self.board.labels, self.starts, self.members
        return grown.incidence

    @cached_property
    def _switches(self) -> Ints:
        """Sorted keys of (edge, time): each edge starts to count, stops, starts again, …

        An edge counts while it has no obstacle. Its own state can be one, and so can each vertex.
        """
        blocks = np.array([0, 1, not self.shrinks, not self.shrinks], dtype=np.int8)
        if self.encloses:
            blocks = np.array([1, 0, 1, 1], dtype=np.int8)
        change = blocks[self.vertices.state] - blocks[self.vertices.before]
        moved = np.flatnonzero(change)
        starts, edges = ragged.take_rows(*self._incidence, self.vertices.item[moved])
        own = np.sign(self.edges.state) - np.sign(self.edges.before)
        # The lowest bit tells a new obstacle from one that goes.
        by_vertex = 2 * self.vertices.time[moved] + (change[moved] > 0)
        by_edge = key_of(self.edges.item, 2 * self.edges.time + (own > 0))[own != 0]
        opening = key_of(np.arange(self.m), 0)
        keys = np.concatenate(
            (opening, by_edge, key_of(edges, np.repeat(by_vertex, np.diff(starts))))
        )
        keys.sort()
        edge = (keys >> TIME_BITS).astype(np.int32)
        obstacles = np.cumsum(2 * (keys & 1).astype(np.int8) - 1, dtype=np.int32)
        at_start = np.diff(self.starts) * blocks[LIVE]
        obstacles += (at_start - obstacles[keys.searchsorted(opening)]).astype(np.int32)[edge]
        last = np.flatnonzero(np.append(np.diff(keys >> 1) != 0, len(keys) > 0))
        edge, counts = edge[last], obstacles[last] == 0
        counted = np.roll(counts, 1) & (np.diff(edge, prepend=-1) == 0)
        return key_of(edge, time_of(keys[last]) >> 1)[counts != counted]

    @cached_property
    def _first_switch(self) -> Ints:
        return ragged.starts_of(np.bincount(self._switches >> TIME_BITS, minlength=self.m))
