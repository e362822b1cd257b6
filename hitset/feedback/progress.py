"""What an exact search tells as it goes."""

from collections.abc import Sequence
from typing import NamedTuple

from hitset.model import Step


class Progress(NamedTuple):
    """A step to show, a lower bound for the graph, a smaller answer: any of them.

    A step's `undo` counts the steps of this search alone: 0 is the graph as it was given.
    """

    step: Step | None = None
    lower: int = 0
    answer: Sequence[int] | None = None
