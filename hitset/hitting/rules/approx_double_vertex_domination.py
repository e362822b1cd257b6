"""Approximate double vertex domination."""

from collections.abc import Iterator

from hitset.hitting.rules.match import Pick
from hitset.hitting.rules.move import Objection, Slot, not_held, still_of_use, wrong_size
from hitset.hitting.rules.rule import rule
from hitset.hitting.rules.view import Edge, View
from hitset.model import Step
from hitset.model.words import edge, names


@rule("Double domination", "ADVD", proves=1)
def approx_double_vertex_domination(H: View, a: int) -> Iterator[Pick]:
    """If {x, y, a} is an edge, x and y each have an edge without a, and all such edges hold a
    further vertex b, pick a and b.

    Any solution holds x, y or a, and none is of use afterwards: 2 for 1. Takes O(deg(x) + deg(y))
    for each edge of a. Rule ADVD of Le's thesis, whose listing counts some edges twice.
    """
    for e in H.edges(a, size=3):
        x, y = e - {a}
        of_x, of_y = ([f for f in H.edges(v) if a not in f] for v in (x, y))
        if of_x and of_y:
            for b in sorted(frozenset.intersection(*of_x, *of_y) - e):
                yield Pick({a, b}, witness=[e], bound=1, about=[x, y])


@approx_double_vertex_domination.told
def _tell(step: Step) -> str:
    (witness,), picked = step["witness"], step["pick"]
    pair = [v for v in witness if v not in picked]
    return (
        f"Every edge of {names(pair, 'or')} also holds {names(picked, 'or')}. Pick those two, and "
        f"{names(pair)} have no edge left. Any solution needs one vertex of {edge(witness)}."
    )


def _named(match: Pick) -> tuple[int | Edge, ...]:
    (e,) = match.witness
    return e, *match.vertices & e, *match.vertices - e


@approx_double_vertex_domination.played(
    Slot("edge", "the edge {`x`, `y`, `a`}"),
    Slot("vertex", "`a`, to pick inside it"),
    Slot("vertex", "`b`, to pick outside it"),
    names=_named,
    task="a place for double domination",
    figure=(3, 6, 0),
)
def _objection(H: View, e: Edge, a: int, b: int) -> Objection | None:
    if objection := wrong_size(H, e, 3) or not_held(H, e, a):
        return objection
    if b in e:
        return Objection(f"{H.name(b)} must lie outside {H.name(e)}.", ring=[b], bad=[e])
    for v in sorted(e - {a}):
        if objection := still_of_use(H, v, frozenset((a, b)), e):
            return objection
    for v in sorted(e - {a}):
        if all(a in f for f in H.edges(v)):
            text = (
                f"{H.name(v)} needs an edge without {H.name(a)}, and has none. "
                "So it is simply dominated, and can be erased for free."
            )
            return Objection(text, bad=H.edges(v), arrow=[v, a])
    return None
