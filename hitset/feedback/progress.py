"""What an exact search tells as it goes."""

from collections.abc import Sequence
from typing import NamedTuple

from hitset.model import Step
from hitset.search.proofs import Proof

PLACES = ("undo", "node", "parent")  # the keys that count steps


class Progress(NamedTuple):
    """A step to show, a lower bound for the graph, a smaller answer, a proof: any of them.

    A step's `PLACES` count the steps of this search alone: 0 is the graph as it was given.
    """

    step: Step | None = None
    lower: int = 0
    answer: Sequence[int] | None = None
    proof: Proof | None = None  # in the graph's own vertices; empty if it is too long
