"""The extended triangle."""

from collections.abc import Iterator

from hitset.hitting.rules.match import Pick
from hitset.hitting.rules.move import Objection, Slot, wrong_size
from hitset.hitting.rules.rule import rule, witness_of
from hitset.hitting.rules.view import Edge, View
from hitset.model import Step
from hitset.model.words import names


@rule("Extended triangle", "ETri", proves=2)
def extended_triangle(H: View, y: int) -> Iterator[Pick]:
    """If {y, z} and {y, v, x} are edges, and a third edge holds z, does not hold y, and
    otherwise holds only v or x, pick all four vertices.

    No one vertex hits all three edges: 4 for 2. Takes O(deg(y) · deg(z)) for each edge {y, z}.
    Rule ETri of Le's thesis, whose listing wrongly lets the third edge hold y.
    """
    for e in H.edges(y, size=2):
        (z,) = e - {y}
        for f in H.edges(y, size=3):
            for g in H.edges(z):
                if z not in f and y not in g and g - {z} <= f:
                    yield Pick(e | f, witness=[e, f, g], bound=2)


@extended_triangle.told
def _tell(step: Step) -> str:
    witness, picked = witness_of(step), names(step["pick"])
    if set.intersection(*map(set, step["witness"])):
        return (
            f"The printed test takes {witness} for an extended triangle and claims two. "
            f"But one vertex hits them all, so the claim is unproven. Pick {picked}."
        )
    return (
        f"No one vertex hits all of {witness}, so any solution needs two of their four "
        f"vertices. Pick {picked}."
    )


@extended_triangle.played(
    Slot("edge", "the edge {`y`, `z`}"),
    Slot("edge", "the edge {`y`, `v`, `x`}"),
    Slot("edge", "the third edge"),
    names=lambda match: match.witness,
    task="an extended triangle",
    figure=(3, 5, 0),
)
def _objection(H: View, e: Edge, f: Edge, g: Edge) -> Objection | None:
    if objection := wrong_size(H, e, 2) or wrong_size(H, f, 3):
        return objection
    if len(e & f) != 1:
        return Objection(f"{H.name(e)} and {H.name(f)} must share exactly one vertex.", bad=[e, f])
    (y,), (z,) = e & f, e - f
    if y in g:
        text = f"{H.name(y)} alone hits all of these edges, so they do not prove 2."
    elif z not in g:
        text = f"{H.name(g)} must hold {H.name(z)}."
    elif outside := g - e - f:
        text = f"{H.name(g)} holds {H.names(outside)}, outside the first two edges."
    else:
        return None
    return Objection(text, ring=[y if y in g else z], lit={e, f} - {g}, bad=[g])
