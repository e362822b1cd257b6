"""How a student plays a rule. The rule's definition judges a move; an objection only explains."""

from collections.abc import Callable, Collection, Sequence
from typing import Any, Literal, NamedTuple

from hitset.hitting.rules.view import Edge, View
from hitset.model.words import count

Named = Sequence[int | Edge]


class Slot(NamedTuple):
    """One thing that a move names."""

    kind: Literal["vertex", "edge"]
    role: str  # such as "the vertex to erase"


class Objection(NamedTuple):
    """Why a move is no match, and what the picture should show with that."""

    text: str
    ring: Collection[int] = ()  # vertices to look at
    lit: Collection[Edge] = ()  # edges that are as they should be
    bad: Collection[Edge] = ()  # edges that spoil it
    arrow: Sequence[int] = ()


Objector = Callable[..., Objection | None]  # takes the view, and then what the move names


class Move(NamedTuple):
    """What a move of one rule names, and how the rule is practised."""

    slots: Sequence[Slot]
    objection: Objector
    names: Callable[[Any], Named]  # what fills the slots, for a match
    task: str = ""  # an exercise asks to find this
    figure: tuple[int, int, int] = (4, 6, 0)  # so many edges of three, two and one make it likely
    any_order: bool = False
    completed: Callable[..., Any] | None = None  # the match, if the slots name only a part of it


def wrong_size(H: View, e: Edge, size: int) -> Objection | None:
    """Objects unless e has so many vertices."""
    if len(e) == size:
        return None
    return Objection(f"{size_of(H, e)}, and the rule needs {size} there.", bad=[e])


def not_held(H: View, e: Edge, v: int) -> Objection | None:
    """Objects unless e holds v."""
    return None if v in e else Objection(f"{H.name(e)} does not hold {H.name(v)}.", [v], bad=[e])


def still_of_use(H: View, v: int, picks: Edge, witness: Edge) -> Objection | None:
    """Objects unless the two picks hit every edge of v."""
    if missed := [edge for edge in H.edges(v) if not edge & picks]:
        text = (
            f"{H.name(missed[0])} holds {H.name(v)} but neither {H.names(picks, 'nor')}, "
            f"so {H.name(v)} would keep an edge."
        )
        return Objection(text, ring=[v], lit=[witness], bad=missed[:1])
    return None


def size_of(H: View, e: Edge) -> str:
    """As in "{a, b} has 2 vertices"."""
    return f"{H.name(e)} has {count(len(e), 'vertex', 'vertices')}"
