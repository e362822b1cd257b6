"""Merging vertices into one, as the fold and twin rules do, and the words for it."""

from collections.abc import Sequence

from hitset.cover.kernel.residual import Choice, Neighbours, Reduction
from hitset.model import Step
from hitset.model.words import name, names

HUB_DEGREE = 16  # past this a vertex keeps its name in a merge, since moving its edges is slow


def merged(rule: str, near: Neighbours, inner: Sequence[int], outer: Sequence[int]) -> Reduction:
    """One vertex stands for all: covering it means covering `outer`, and otherwise `inner`."""
    hub = max(outer, key=lambda v: len(near[v]))
    into = hub if len(near[hub]) > HUB_DEGREE else inner[0]
    merge = [v for v in (*inner, *outer) if v != into]
    reached = set().union(*(near[v] for v in merge)).difference(inner, outer) - near[into]
    return Reduction(
        rule,
        inner[0],
        merge=merge,
        into=into,
        add=[(into, v) for v in sorted(reached)],
        mark=inner[1:],
        choice=Choice((into,), outer, inner),
    )


def named(step: Step, inner: list[object]) -> tuple[str, str]:
    """The names of a step's outer vertices, and of the vertex that stands for all."""
    outer = [v for v in (step["into"], *step["merge"]) if v not in inner]
    return names(outer), name(step["into"])


def tell_lift(step: Step) -> str:
    """What decides between the inner and the outer vertices."""
    fate = "is in the cover" if step["covered"] else "stayed out of the cover"
    return f"The merged vertex {fate}."
