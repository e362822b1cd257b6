"""The local kernel rules of Hespe, Lamm, Schulz and Strash, section 4.1.

A rule looks at one vertex, returns what it found there, and changes nothing. Each is exact: the
minimum cover falls by just the reduction's cost. The LP rule is in `relaxation`.
"""

from collections import deque
from collections.abc import Callable, Sequence

from hitset.cover.kernel.residual import Choice, Neighbours, Reduction, is_clique

Rule = Callable[[Neighbours, int], Reduction | None]
HUB_DEGREE = 16  # past this a vertex keeps its name in a merge, since moving its edges is slow


def pendant(near: Neighbours, v: int) -> Reduction | None:
    """Pick the only neighbour of v: it covers all that v would."""
    if len(near[v]) == 1:
        return Reduction("pendant", vertex=v, pick=tuple(near[v]))
    return None


def unconfined(near: Neighbours, v: int) -> Reduction | None:
    """Pick v if supposing that every minimum cover leaves it out ends in a contradiction.

    The set S of vertices that must then be out grows. Take a vertex u with one neighbour in S.
    If u has no neighbour beyond N[S], the two could trade places: the contradiction. If it has
    just one, that one must be out as well. The witness pairs each u with its neighbour in S.
    """
    out: list[int] = []
    closed: set[int] = set()  # N[S]
    parent: dict[int, int] = {}  # u → its only neighbour in S
    beyond: dict[int, int] = {}  # u → how many neighbours it has beyond N[S]
    nearly: deque[int] = deque()  # the vertices for which that fell to 1
    witness: list[tuple[int, int]] = []
    w = v
    while True:
        out.append(w)
        fresh = near[w] - closed
        for u in near[w] & closed:
            beyond.pop(u, None)
        changed = list(fresh)
        for x in fresh if beyond else ():
            for u in beyond.keys() & near[x]:
                beyond[u] -= 1
                changed.append(u)
        closed |= fresh | {w}
        for u in sorted(changed):
            if u in fresh:
                parent[u], beyond[u] = w, len(near[u]) - len(near[u] & closed)
            if beyond[u] == 0:
                witness.append((u, parent[u]))
                return Reduction("unconfined", v, by=u, pick=(v,), mark=out[1:], witness=witness)
            if beyond[u] == 1:
                nearly.append(u)
        while nearly and nearly[0] not in beyond:
            nearly.popleft()
        if not nearly:
            return None
        u = nearly.popleft()
        witness.append((u, parent[u]))
        (w,) = near[u] - closed


def fold(near: Neighbours, v: int) -> Reduction | None:
    """Merge v with its two neighbours, if those are not adjacent: either v or both are needed."""
    if len(near[v]) == 2:
        u, w = sorted(near[v])
        if w not in near[u]:
            return _merged("fold", near, (v,), (u, w))
    return None


def twin(near: Neighbours, v: int) -> Reduction | None:
    """v and u have the same three neighbours. Pick those if two are adjacent; else merge all."""
    if len(near[v]) != 3:
        return None
    three = sorted(near[v])
    shared = near[three[0]] & near[three[1]] & near[three[2]]
    u = min((u for u in shared if u != v and len(near[u]) == 3), default=None)
    if u is None:
        return None
    if any(near[w] & near[v] for w in three):
        return Reduction("twin", v, mark=(u,), pick=three)
    return _merged("twin", near, (v, u), three)


def funnel(near: Neighbours, v: int) -> Reduction | None:
    """All neighbours of v but u form a clique, so some minimum cover holds just one of u and v."""
    around = near[v]
    first = min(around)
    missed = around - near[first] - {first}
    # Every pair of neighbours that are not adjacent must hold u.
    suspects = [first, *missed] if len(missed) == 1 else [first] if missed else sorted(around)
    for u in suspects:
        if is_clique(near, around - {u}):
            return _alternatives("funnel", near, (v,), (u,))
    return None


def desk(near: Neighbours, a: int) -> Reduction | None:
    """A chordless 4-cycle a, b, c, d of degrees 3 and 4: {a, c} and {b, d} are alternatives.

    Each of the two pairs may have two neighbours off the cycle, and the pairs may share none.
    """
    if not 3 <= len(near[a]) <= 4:
        return None
    sides = sorted(b for b in near[a] if 3 <= len(near[b]) <= 4)
    for i, b in enumerate(sides):
        for d in sides[i + 1 :]:
            if d in near[b] or len(of_bd := near[b] | near[d]) > 4:
                continue
            for c in sorted(near[b] & near[d] - near[a] - {a}):
                of_ac = near[a] | near[c]
                if len(near[c]) >= 3 and len(of_ac) <= 4 and of_ac.isdisjoint(of_bd):
                    return _alternatives("desk", near, (a, c), (b, d))
    return None


def _merged(rule: str, near: Neighbours, inner: Sequence[int], outer: Sequence[int]) -> Reduction:
    """One vertex stands for all: covering it means covering `outer`, and otherwise `inner`."""
    hub = max(outer, key=lambda v: len(near[v]))
    into = hub if len(near[hub]) > HUB_DEGREE else inner[0]
    merge = [v for v in (*inner, *outer) if v != into]
    reached = set().union(*(near[v] for v in merge)).difference(inner, outer) - near[into]
    return Reduction(
        rule,
        inner[0],
        merge=merge,
        into=into,
        add=[(into, v) for v in sorted(reached)],
        mark=inner[1:],
        choice=Choice((into,), outer, inner),
    )


def _alternatives(rule: str, near: Neighbours, a: tuple[int, ...], b: tuple[int, ...]) -> Reduction:
    """Some minimum cover holds all of one set and none of the other.

    So it holds their common neighbours, and all other neighbours of one of the two. Joining
    those of `a` to those of `b` says just that.
    """
    of_a, of_b = (set().union(*(near[v] for v in side)).difference(a, b) for side in (a, b))
    only_a, only_b = sorted(of_a - of_b), sorted(of_b - of_a)
    return Reduction(
        rule,
        pick=sorted(of_a & of_b),
        erase=(*a, *b),
        add=[(x, y) for x in only_a for y in only_b if y not in near[x]],
        choice=Choice(only_a, b, a),
    )
