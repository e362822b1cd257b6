"""The small edge at a vertex of degree 2, and its starred form."""

from collections.abc import Iterator

from hitset.hitting.rules.match import Pick
from hitset.hitting.rules.move import Objection, Slot, size_of, wrong_size
from hitset.hitting.rules.rule import rule
from hitset.hitting.rules.view import Edge, View, in_order
from hitset.model import Step
from hitset.model.words import count, edge, names


@rule("Small edge, degree 2", "SED2", proves=2)
def small_edge_degree_2(H: View, v: int) -> Iterator[Pick]:
    """If v has just the edges {x, v} and {v, y, z}, and another edge of three holds y or z but not
    x, pick x and all of that edge.

    That edge g and {x, v} share no vertex, and v is of no use afterwards: 4 for 2. A larger g
    counts where no smaller one will do. Takes O(deg(y) + deg(z)). Rule SED2 of Le's thesis.
    """
    choices = list(_choices(H, v))
    for e, g in choices:
        if len(g) == 3 or 3 < len(g) == min(len(other) for _, other in choices):
            yield Pick(e - {v} | g, witness=[e, g], bound=2, about=[v])


@rule("Small edge, degree 2*", "SED2*", proves=2)
def small_edge_degree_2_star(H: View, v: int) -> Iterator[Pick]:
    """If v has just the edges {x, v} and {v, y, z}, and an edge of two holds y or z but not x,
    pick x and all of that edge.

    The reason and the cost are those of SED2, but this is 3 for 2. Rule SED2* of Le's thesis.
    """
    for e, g in _choices(H, v):
        if len(g) == 2:
            yield Pick(e - {v} | g, witness=[e, g], bound=2, about=[v])


def _choices(H: View, v: int) -> Iterator[tuple[Edge, Edge]]:
    """e = {x, v}, with each edge g that holds y or z, but neither x nor v."""
    if H.degree(v) == 2 and H.edges(v, size=2) and H.edges(v, size=3):
        e, f = H.edges(v)
        y, z = f - {v}
        yield from (
            (e, g) for g in in_order({*H.edges(y), *H.edges(z)}) if len(g) > 1 and not g & e
        )


@small_edge_degree_2.told
@small_edge_degree_2_star.told
def _tell(step: Step) -> str:
    (small, other), picked = step["witness"], step["pick"]
    v = names(v for v in small if v not in picked)
    return (
        f"{v} lies in just two edges, and picking {names(picked)} hits both. {edge(small)} and "
        f"{edge(other)} share no vertex, so any solution needs two for them."
    )


_SLOTS = Slot("vertex", "`v`, which has just two edges"), Slot("edge", "the edge to pick")


@small_edge_degree_2.played(
    *_SLOTS,
    names=lambda match: (*match.about, match.witness[1]),
    task="a place for the degree-2 rule, with an edge of three",
    figure=(4, 4, 0),
)
def _objection(H: View, v: int, g: Edge) -> Objection | None:
    if objection := _objection_to_both(H, v, g):
        return objection
    if len(g) < 3:
        star = " With two, it is the starred rule." * (len(g) == 2)
        return Objection(f"{size_of(H, g)}, and this rule needs three.{star}", bad=[g])
    smaller = [h for _, h in _choices(H, v) if len(h) < len(g)]
    if len(g) > 3 and smaller:
        text = f"The smaller edge {H.name(smaller[0])} would do, so {H.name(g)} may not."
        return Objection(text, lit=smaller[:1], bad=[g])
    return None


@small_edge_degree_2_star.played(
    *_SLOTS,
    names=lambda match: (*match.about, match.witness[1]),
    task="a place for the starred degree-2 rule",
    figure=(3, 6, 0),
)
def _starred_objection(H: View, v: int, g: Edge) -> Objection | None:
    return _objection_to_both(H, v, g) or wrong_size(H, g, 2)


def _objection_to_both(H: View, v: int, g: Edge) -> Objection | None:
    edges = H.edges(v)
    if list(map(len, edges)) != [2, 3]:
        has = count(len(edges), "edge")
        if len(edges) == 2:
            has = f"edges of sizes {len(edges[0])} and {len(edges[1])}"
        text = f"{H.name(v)} has {has}. It needs just two: one of size 2 and one of size 3."
        return Objection(text, ring=[v], bad=edges)
    e, f = edges
    if g in edges:
        text = f"{H.name(g)} is one of the two edges of {H.name(v)}. Choose a third edge."
    elif g & e:
        text = f"{H.name(g)} and {H.name(e)} share {H.names(g & e)}, which hits both."
    elif not g & f:
        text = f"{H.name(g)} holds neither {H.names(f - {v}, 'nor')}."
    else:
        return None
    return Objection(text, ring=[v], lit=[h for h in edges if h != g], bad=[g])
