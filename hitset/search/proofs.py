"""A search's proof of its bound, as steps of a trace, and the words for them.

A proof is about one component. Its first step lists the vertices under `mark`; all else names them
by their place in that list, from 1. `proves` is the component's bound so far.
"""

import base64
import zlib
from collections.abc import Iterator, Sequence
from fractions import Fraction

import numpy as np

from hitset.model import Step, limits
from hitset.model.exact import plain_number
from hitset.model.ragged import Ints
from hitset.model.words import RuleWords, bound_text, count, names, vertices

Proof = list[Step]  # empty where it would be too long to keep

MAXSAT = "MaxSAT"
TOO_LONG = " (its proof is too long to keep)"  # follows the name of a search that is trusted


def packed(*arrays: Ints) -> list[str] | None:
    """Arrays of 32-bit numbers as texts, or None if they are too long for a trace."""
    if sum(map(len, arrays)) > limits.MAX_PROOF_NUMBERS:
        return None
    return [_text(array) for array in arrays]


def _text(numbers: Ints) -> str:
    """All lowest bytes go first, and so on: the higher ones then make long runs."""
    planes = numbers.astype("<i4").view(np.uint8).reshape(-1, 4).T
    packer = zlib.compressobj(strategy=zlib.Z_RLE)
    return base64.b64encode(packer.compress(planes.tobytes()) + packer.flush()).decode()


def placed(
    proof: Proof, own: Sequence[int], known: Fraction | int, unit: Fraction | int = 1
) -> Iterator[tuple[Step, Fraction | int]]:
    """The steps for a component whose vertex v is `own[v]`, each with the rise that it brings to
    the component's `known` bound. The proof counts weights in `unit`.
    """
    for step in proof:
        figures = {key: plain_number(step[key] * unit) for key in ("adds", "proves") if key in step}
        rise = max(step.get("proves", 0) * unit - known, 0)
        known += rise
        yield step | figures | {"mark": [own[v] for v in step["mark"]]}, rise


def _lemmas(step: Step) -> str:
    return (
        f"MaxSAT proves a bound for these {vertices(len(step['mark']))} anew, with "
        f"{count(step['cores'], 'core')}: sets that each need one more pick. This step holds its "
        "reasons, for the checker."
    )


def _core(step: Step) -> str:
    fresh, earlier = step["mark"][: step["fresh"]], len(step["of"]) - step["fresh"]
    cores = f"one of {earlier:,} earlier cores" if earlier > 1 else "an earlier core"
    more = f"{cores} has more picks than counted"
    pick = f"{'one of ' * (len(fresh) > 1)}{names(fresh)} is picked"
    why = (
        f"Either {pick}, or {more}"
        if fresh and earlier
        else f"In any solution, {pick if fresh else more}"
    )
    known = "" if "bound" in step else " The lower bound is that high already."
    adds, proves = bound_text(step["adds"]), bound_text(step["proves"])
    return f"{why}. That adds {adds} to the cores' count: {proves}.{known}"


def _tree(step: Step) -> str:
    return (
        f"The clique search proves that a part of {vertices(len(step['mark']))} needs "
        f"{step['proves']:,}. This step holds its tree, of {count(step['nodes'], 'node')}, and "
        "the checker verifies the cliques that end each branch."
    )


CORE_RULES = (
    RuleWords(
        "lemmas", "MaxSAT's reasons", "Why", "What the SAT solver learnt on its way.", _lemmas
    ),
    RuleWords(
        "core", "Core", "Core", "Vertices that cannot all stay out add to the lower bound.", _core
    ),
)
TREE_RULE = RuleWords(
    "search-tree", "Search tree", "Tree", "No branch of the search holds a smaller cover.", _tree
)
