"""The clique rule's fast twin. It is greedy: what it finds is a match, but it can miss one.

At a vertex it grows a few cliques, neighbours of low degree first, and scores the vertex by the
best bound ÷ picked among them. An exact step is taken at once. Any other waits until every
changed vertex is scored, and then the best goes first.
"""

from collections.abc import Callable
from typing import NamedTuple

from hitset.hitting.engine import worklists
from hitset.hitting.engine.match import (
    FIELDS,
    PARTNER,
    PICKS,
    PROVES,
    VERTEX,
    WITNESSES,
    Match,
    picks_of,
    wipe,
)
from hitset.hitting.engine.residual import (
    NONE,
    Residual,
    Table,
    count_of_size,
    degree,
    edges_of,
    edges_of_size,
    pair,
    triple,
    vertices_of,
)
from hitset.hitting.engine.turns import CLIQUE
from hitset.hitting.engine.worklists import Worklists

TRIES = 8  # cliques grown at a vertex, for each t
MOST_NEIGHBOURS = 255  # of a vertex, among which they are grown
PATIENCE = 8  # a vertex is scored anew once it has lost one in so many of its edges
MOST_SHOWN = 12  # members that the picture joins by edges
EXACT = 1 << 20  # the score of a step that picks no more than it proves
UNSCORED = 1 << 30  # less its degree, the score of a vertex that has changed

# What a vertex is to the search at hand.
OUTSIDE, NEIGHBOUR, TRIED, PICKED = range(4)


class Search(NamedTuple):
    """The scores, and room to grow one clique."""

    scores: Table  # a tree: entry n + v is v's score, and entry i the larger of 2i and 2i + 1
    scored_at: Table  # per vertex, its degree when it was last scored
    role: Table  # per vertex
    neighbours: Table
    candidates: Table
    members: Table


def blank(n: int, table: Callable[..., Table]) -> Search:
    most = MOST_NEIGHBOURS + 1
    return Search(table(2 * n), table(n), table(n), table(most), table(most), table(most))


def next_vertex(graph: Residual, lists: Worklists, search: Search) -> int:
    """A changed vertex of least degree, or else the one with the best score, or NONE."""
    while not worklists.is_empty(lists, CLIQUE):
        v = worklists.peek(lists, CLIQUE)
        worklists.pop(graph, lists, CLIQUE)
        if degree(graph, v) == 0:
            _set_score(search, v, 0)
        elif abs(search.scored_at[v] - degree(graph, v)) >= search.scored_at[v] // PATIENCE:
            _set_score(search, v, UNSCORED - degree(graph, v))
    scores, n, i = search.scores, len(search.role), 1
    while i < n:
        i = 2 * i if scores[2 * i] == scores[i] else 2 * i + 1
    return i - n if scores[i] else NONE


def clique(graph: Residual, search: Search, x: int, match: Match, exact_only: bool) -> bool:
    """Score x. True if its best clique, which is then in the match, is the one to take now."""
    best = 0
    for t in range(2, 4):
        if best < EXACT and count_of_size(graph, x, t):
            best = _best_clique(graph, search, x, t, best, match)
    if exact_only and best < EXACT:
        best = 0
    as_promised = best >= search.scores[len(search.role) + x]
    _set_score(search, x, best)
    search.scored_at[x] = degree(graph, x)
    if best == EXACT or as_promised:
        _show_edges(graph, search.members, match)
        return True
    wipe(match)
    return False


def _set_score(search: Search, v: int, score: int) -> None:
    scores, i = search.scores, len(search.role) + v
    while i and scores[i] != score:
        scores[i] = score
        score, i = max(score, scores[i ^ 1]), i // 2


def _best_clique(graph: Residual, search: Search, x: int, t: int, best: int, match: Match) -> int:
    """Grow cliques at x. One that beats the `best` score goes into the match."""
    neighbours = search.neighbours[0 : _list_neighbours(graph, search, x, t)]
    for _ in range(TRIES):
        first = NONE
        for v in neighbours:
            if search.role[v] == NEIGHBOUR and (first < 0 or _sparser(graph, v, first)):
                first = v
        if first < 0 or best == EXACT:
            break
        members = search.members[0 : _grow(graph, search, x, first, t, neighbours)]
        if len(members) > t:
            best = _score(graph, search.role, members, t, best, match)
        for v in members:
            search.role[v] = TRIED
    search.role[x] = OUTSIDE
    for v in neighbours:
        search.role[v] = OUTSIDE
    return best


def _list_neighbours(graph: Residual, search: Search, x: int, t: int) -> int:
    """List the vertices that share an edge of at most t with x. Returns their number."""
    count = 0
    for k in range(2, t + 1):
        for e in edges_of_size(graph, x, k):
            for v in vertices_of(graph, e):
                if v != x and search.role[v] == OUTSIDE:
                    search.role[v], search.neighbours[count] = NEIGHBOUR, v
                    count += 1
                    if count == MOST_NEIGHBOURS:
                        return count
    return count


def _grow(graph: Residual, search: Search, x: int, v: int, t: int, neighbours: Table) -> int:
    """Grow a clique from x and v in `members`, until no neighbour fits. Returns its size."""
    members, candidates = search.members, search.candidates
    members[0], k, left = x, 1, len(neighbours)
    for i in range(left):
        candidates[i] = neighbours[i]
    while v >= 0:
        joins = t == 2 or _fits(graph, members[1:k], v)
        if joins:
            members[k] = v
            k += 1
        kept, following = 0, NONE
        for u in candidates[0:left]:
            if u != v and (not joins or _edge_in(graph, x if t == 3 else NONE, v, u) >= 0):
                candidates[kept] = u
                kept += 1
                if following < 0 or _sparser(graph, u, following):
                    following = u
        left, v = kept, following
    return k


def _fits(graph: Residual, members: Table, v: int) -> bool:
    """Whether v and any two of the members contain an edge."""
    for i, a in enumerate(members):
        if pair(graph, a, v) < 0:
            for b in members[0:i]:
                if _edge_in(graph, a, b, v) < 0:
                    return False
    return True


def _edge_in(graph: Residual, x: int, y: int, z: int) -> int:
    """An edge of two or three among these vertices, or NONE. x may be NONE."""
    if x < 0:
        return pair(graph, y, z)
    e = triple(graph, x, y, z)
    return e if e >= 0 else max(_pair(graph, x, y), _pair(graph, x, z), _pair(graph, y, z))


def _pair(graph: Residual, x: int, y: int) -> int:
    """`pair`, with a quick no for the many vertices that have no edge of two."""
    return pair(graph, x, y) if count_of_size(graph, x, 2) and count_of_size(graph, y, 2) else NONE


def _sparser(graph: Residual, u: int, v: int) -> bool:
    return degree(graph, u) < degree(graph, v)


def _score(graph: Residual, role: Table, members: Table, t: int, best: int, match: Match) -> int:
    """Leave out the members that can be spared. Returns the better of this score and `best`."""
    for v in members:
        role[v] = PICKED
    first = second = NONE
    for v in members:
        role[v] = TRIED
        if second < 0 and _all_hit(graph, role, v) and (first < 0 or _all_hit(graph, role, first)):
            first, second = v, first
        else:
            role[v] = PICKED
    bound = len(members) - t + 1
    score = EXACT * bound // (len(members) - (first >= 0) - (second >= 0))
    if score <= best:
        return best
    match[PICKS], match[PROVES], match[VERTEX], match[PARTNER] = 0, bound, first, second
    for v in members:
        if role[v] == PICKED:
            match[FIELDS + match[PICKS]] = v
            match[PICKS] += 1
    return score


def _all_hit(graph: Residual, role: Table, v: int) -> bool:
    """Whether every edge of v holds a picked vertex."""
    for e in edges_of(graph, v):
        hit = False
        for u in vertices_of(graph, e):
            hit |= role[u] == PICKED
        if not hit:
            return False
    return True


def _show_edges(graph: Residual, members: Table, match: Match) -> None:
    """Add a ring of edges through the clique's first members, in the order that a step has."""
    k = 0
    for part in (match[VERTEX : PARTNER + 1], picks_of(match)):
        for v in part:
            if v >= 0 and k < MOST_SHOWN:
                members[k] = v
                k += 1
    t = match[PICKS] + (match[VERTEX] >= 0) + (match[PARTNER] >= 0) - match[PROVES] + 1
    for i in range(0, k, t - 1):
        third = members[(i + 2) % k] if t == 3 else NONE
        e = _edge_in(graph, third, members[i], members[(i + 1) % k])
        match[FIELDS + match[PICKS] + match[WITNESSES]] = e
        match[WITNESSES] += 1
