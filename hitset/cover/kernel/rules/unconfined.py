"""The unconfined rule: a vertex that some minimum cover holds."""

from collections import deque

from hitset.cover.kernel.residual import Neighbours, Reduction
from hitset.cover.kernel.rule import VertexRule
from hitset.model import Step
from hitset.model.words import name, names


def _find(near: Neighbours, v: int) -> Reduction | None:
    """Pick v if supposing that every minimum cover leaves it out ends in a contradiction.

    The set S of vertices that must then be out grows. Take a vertex u with one neighbour in S. If u
    has no neighbour beyond N[S], the two could be swapped: the contradiction. If it has just one,
    that one must be out as well. The witness pairs each u with its neighbour in S.

    Takes time linear in the edges at N[S], apart from sorting. Xiao and Nagamochi's rule, in Akiba
    and Iwata's form; Hespe et al., section 4.1.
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
                return Reduction(UNCONFINED.id, v, by=u, pick=(v,), mark=out[1:], witness=witness)
            if beyond[u] == 1:
                nearly.append(u)
        while nearly and nearly[0] not in beyond:
            nearly.popleft()
        if not nearly:
            return None
        u = nearly.popleft()
        witness.append((u, parent[u]))
        (w,) = near[u] - closed


def _tell(step: Step) -> str:
    v, (u, partner) = name(step["vertex"]), map(name, step["witness"][-1])
    if "mark" not in step:
        return (
            f"Every other neighbour of {u} is a neighbour of {v} too. A cover without {v} holds "
            f"them all and {u}, and could swap {u} for {v}. Pick {v}."
        )
    return (
        f"Suppose that no minimum cover holds {v}. That keeps {names(step['mark'])} out too. Yet "
        f"then {u} can be swapped for {partner}, its only neighbour that is out. So pick {v}."
    )


UNCONFINED = VertexRule(
    id="unconfined",
    name="Unconfined",
    short="Unc",
    statement="Mark v as out, and all neighbours of an out-vertex as in. Look for an in-vertex "
    "with just one neighbour that is out. If it has no unmarked neighbour, pick v. If "
    "it has just one, mark that as out, and look again.",
    find=_find,
    tell=_tell,
    arrow=lambda step: step["witness"][-1],
)
