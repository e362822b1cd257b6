"""A further drawing that follows the step, such as a search tree or a table that fills in.

A family's module of words may define `diagrams(trace) -> list[Diagram]`. The player draws
each one beside the picture, so a new diagram needs no JavaScript.
"""

from dataclasses import dataclass
from typing import Literal

MOST_MARKS = 4000  # a larger diagram should say what it leaves out


@dataclass(frozen=True)
class Mark:
    """One shape. Units are about pixels, y points down, and text is 12 units high.

    A box spans (x, y) to (x2, y2); a line, arrow or bow (a curved arrow) runs between them.
    A dot or a text stands at (x, y). Text is centred in a box or dot.
    """

    shape: Literal["box", "dot", "line", "arrow", "bow", "text"]
    x: float
    y: float
    x2: float = 0
    y2: float = 0
    text: str = ""
    tone: str = "ink"  # "ink", "muted", "picked", a rule's id, or "group-0", "group-1", …
    since: int = 0  # seen once this many steps are done; a click goes there
    until: int | None = None  # and no longer once this many are
    lit: tuple[int, ...] = ()  # the steps, counted from 1, at which it stands out
    tip: str = ""  # shown on hovering
    align: Literal["start", "middle", "end"] = "middle"


@dataclass(frozen=True)
class Diagram:
    """A titled drawing of `width` by `height` units; about 360 by 380 fit without scrolling."""

    title: str
    width: float
    height: float
    marks: list[Mark]
