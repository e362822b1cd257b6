"""The eleven rules by their definitions. Each returns its step, or says why it does not apply."""

from itertools import combinations

from hitset.hitting.check.replay import SHAPES, Edge
from hitset.lessons.lesson import Point
from hitset.lessons.play.position import Position, Refusal
from hitset.model import Step
from hitset.model.words import count


def vertex_domination(now: Position, x: int, y: int) -> Step:
    """Every edge of x also holds y."""
    if x == y:
        raise Refusal(Point(f"{now.name(x)} cannot dominate itself.", ring=[x]))
    if missed := [edge for edge in now.at(x) if y not in edge]:
        text = f"{now.name(missed[0])} holds {now.name(x)} but not {now.name(y)}."
        if all(x in edge for edge in now.at(y)):
            text += " Try them the other way round."
        raise Refusal(Point(text, ring=[x, y], bad=missed[:1]))
    return {"rule": "vertex-domination", "vertex": x, "by": y}


def tiny_edge(now: Position, x: int) -> Step:
    """{x} is an edge."""
    smallest = now.at(x)[0]
    if len(smallest) > 1:
        text = f"{now.name(x)} is alone in no edge. Its smallest edge is {now.name(smallest)}."
        raise Refusal(Point(text, ring=[x], bad=[smallest]))
    return _picking("tiny-edge", smallest, smallest)


def edge_domination(now: Position, e: Edge, f: Edge) -> Step:
    """f lies inside e."""
    if e == f:
        raise Refusal(Point("An edge cannot dominate itself. Choose two edges.", bad=[e]))
    if e < f:
        text = f"{now.name(e)} lies inside {now.name(f)}. It is the larger edge that is dropped."
        raise Refusal(Point(text, lit=[f], bad=[e]))
    if not f < e:
        text = f"{now.name(f)} holds {now.names(f - e)}, and {now.name(e)} does not."
        raise Refusal(Point(text, ring=f - e, lit=[e], bad=[f]))
    return {"rule": "edge-domination", "edge": sorted(e), "by": sorted(f)}


def approx_vertex_domination(now: Position, x: int, e: Edge) -> Step:
    """e = {x, y, z}, and every edge of x holds y or z."""
    _require_size(now, e, 3)
    _require_member(now, e, x)
    _require_hit(now, x, e - {x}, e)
    return _picking("approx-vertex-domination", e - {x}, e) | {"vertex": x}


def approx_double_vertex_domination(now: Position, e: Edge, a: int, b: int) -> Step:
    """e = {x, y, a}; every edge of x or y holds a or b, and each has an edge without a."""
    _require_size(now, e, 3)
    _require_member(now, e, a)
    if b in e:
        raise Refusal(Point(f"{now.name(b)} must lie outside {now.name(e)}.", ring=[b], bad=[e]))
    picks = frozenset((a, b))
    for v in sorted(e - {a}):
        _require_hit(now, v, picks, e)
    for v in sorted(e - {a}):
        if all(a in edge for edge in now.at(v)):
            text = (
                f"{now.name(v)} needs an edge without {now.name(a)}, and has none. "
                "So it is simply dominated, and can be erased for free."
            )
            raise Refusal(Point(text, bad=now.at(v), arrow=[v, a]))
    return _picking("approx-double-vertex-domination", picks, e) | {"mark": sorted(e - {a})}


def small_edge_degree_2(now: Position, v: int, g: Edge) -> Step:
    """v has just {x, v} and f = {v, y, z}; g holds y or z, not x, and has three vertices.

    A larger g counts where no smaller one will do.
    """
    e, f = _degree_2_edges(now, v, g)
    if len(g) < 3:
        star = " With two, it is the starred rule." * (len(g) == 2)
        raise Refusal(Point(f"{_size_of(now, g)}, and this rule needs three.{star}", bad=[g]))
    smaller = [h for h in now.edges if 1 < len(h) < len(g) and h & f and not h & e]
    if len(g) > 3 and smaller:
        text = f"The smaller edge {now.name(smaller[0])} would do, so {now.name(g)} may not."
        raise Refusal(Point(text, lit=smaller[:1], bad=[g]))
    return _picking("small-edge-degree-2", (e - {v}) | g, e, g) | {"vertex": v}


def small_edge_degree_2_star(now: Position, v: int, g: Edge) -> Step:
    """The same, where g has two vertices."""
    e, _ = _degree_2_edges(now, v, g)
    _require_size(now, g, 2)
    return _picking("small-edge-degree-2-star", (e - {v}) | g, e, g) | {"vertex": v}


def _degree_2_edges(now: Position, v: int, g: Edge) -> tuple[Edge, Edge]:
    edges = now.at(v)
    if list(map(len, edges)) != [2, 3]:
        has = count(len(edges), "edge")
        if len(edges) == 2:
            has = f"edges of sizes {len(edges[0])} and {len(edges[1])}"
        text = f"{now.name(v)} has {has}. It needs just two: one of size 2 and one of size 3."
        raise Refusal(Point(text, ring=[v], bad=edges))
    e, f = edges
    if g in edges:
        text = f"{now.name(g)} is one of the two edges of {now.name(v)}. Choose a third edge."
    elif g & e:
        text = f"{now.name(g)} and {now.name(e)} share {now.names(g & e)}, which hits both."
    elif not g & f:
        text = f"{now.name(g)} holds neither {now.names(f - {v}, 'nor')}."
    else:
        return e, f
    raise Refusal(Point(text, ring=[v], lit=[h for h in edges if h != g], bad=[g]))


def small_triangle(now: Position, x: int, y: int, z: int) -> Step:
    """{x, y}, {y, z} and {x, z} are edges."""
    corners = frozenset((x, y, z))
    if len(corners) < 3:
        raise Refusal(Point("A triangle has three different vertices.", ring=corners))
    sides = [frozenset(pair) for pair in combinations(sorted(corners), 2)]
    if missing := [side for side in sides if side not in now.at(min(side))]:
        text = f"{now.name(missing[0])} is not an edge."
        if any(missing[0] < edge for edge in now.edges):
            text += " It is only a part of a larger one."
        there = [side for side in sides if side not in missing]
        raise Refusal(Point(text, ring=missing[0], lit=there))
    return _picking("small-triangle", corners, *sides)


def extended_triangle(now: Position, e: Edge, f: Edge, g: Edge) -> Step:
    """e = {y, z} and f = {y, v, x}; g holds z, not y, and otherwise only v or x."""
    _require_size(now, e, 2)
    _require_size(now, f, 3)
    if len(e & f) != 1:
        text = f"{now.name(e)} and {now.name(f)} must share exactly one vertex."
        raise Refusal(Point(text, bad=[e, f]))
    (y,), (z,) = e & f, e - f
    if y in g:
        text = f"{now.name(y)} alone hits all of these edges, so they do not prove 2."
    elif z not in g:
        text = f"{now.name(g)} must hold {now.name(z)}."
    elif outside := g - e - f:
        text = f"{now.name(g)} holds {now.names(outside)}, outside the first two edges."
    else:
        return _picking("extended-triangle", e | f, e, f, g)
    raise Refusal(Point(text, ring=[y if y in g else z], lit={e, f} - {g}, bad=[g]))


def small_edge(now: Position, e: Edge) -> Step:
    """e has two vertices."""
    _require_size(now, e, 2)
    return _picking("small-edge", e, e)


def smallest_edge(now: Position, e: Edge) -> Step:
    """The fallback's own half: e is a smallest edge. `moves.judge` asks the other rules first."""
    if len(now.edges[0]) < len(e):
        text = f"The fallback takes a smallest edge, and {now.name(now.edges[0])} is smaller."
        raise Refusal(Point(text, lit=now.edges[:1], bad=[e]))
    return _picking("fallback", e, e)


def _require_size(now: Position, e: Edge, size: int) -> None:
    if len(e) != size:
        raise Refusal(Point(f"{_size_of(now, e)}, and the rule needs {size} there.", bad=[e]))


def _require_member(now: Position, e: Edge, v: int) -> None:
    if v not in e:
        raise Refusal(Point(f"{now.name(e)} does not hold {now.name(v)}.", ring=[v], bad=[e]))


def _require_hit(now: Position, v: int, picks: Edge, witness: Edge) -> None:
    if missed := [edge for edge in now.at(v) if not edge & picks]:
        text = (
            f"{now.name(missed[0])} holds {now.name(v)} but neither {now.names(picks, 'nor')}, "
            f"so {now.name(v)} would still be of use."
        )
        raise Refusal(Point(text, ring=[v], lit=[witness], bad=missed[:1]))


def _size_of(now: Position, e: Edge) -> str:
    return f"{now.name(e)} has {count(len(e), 'vertex', 'vertices')}"


def _picking(rule: str, picks: Edge, *witness: Edge) -> Step:
    rows = [sorted(edge) for edge in witness]
    return {"rule": rule, "pick": sorted(picks), "witness": rows, "bound": SHAPES[rule][0]}
