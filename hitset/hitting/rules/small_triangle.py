"""The small triangle."""

from collections.abc import Iterator
from itertools import combinations

from hitset.hitting.rules.match import Pick
from hitset.hitting.rules.move import Objection, Slot
from hitset.hitting.rules.rule import rule, witness_of
from hitset.hitting.rules.view import View
from hitset.model import Step
from hitset.model.words import names


@rule("Small triangle", "Tri", proves=2)
def small_triangle(H: View, x: int) -> Iterator[Pick]:
    """If {x, y}, {y, z} and {x, z} are edges, pick x, y and z.

    No one vertex hits all three, so the optimum falls by at least 2: 3 for 2.
    Takes O(deg(x)²). Rule Tri of Le's thesis.
    """
    for e, f in combinations(H.edges(x, size=2), 2):
        if e ^ f in H:
            yield Pick(e | f, witness=[e, f, e ^ f], bound=2)


@small_triangle.told
def _tell(step: Step) -> str:
    return (
        f"{witness_of(step)} form a triangle. One vertex hits only two of them, so any solution "
        f"needs two. Pick {names(step['pick'])}."
    )


@small_triangle.played(
    *(Slot("vertex", f"the {place} corner") for place in ("first", "second", "third")),
    names=lambda match: sorted(match.vertices),
    any_order=True,
    task="a small triangle",
    figure=(2, 9, 0),
)
def _objection(H: View, *corners: int) -> Objection | None:
    if len(set(corners)) < 3:
        return Objection("A triangle has three different vertices.", ring=set(corners))
    sides = [frozenset(pair) for pair in combinations(sorted(corners), 2)]
    if missing := [side for side in sides if side not in H]:
        text = f"{H.name(missing[0])} is not an edge."
        if any(missing[0] < e for e in H.edges(min(missing[0]))):
            text += " It is only a part of a larger one."
        return Objection(text, ring=missing[0], lit=[side for side in sides if side in H])
    return None
