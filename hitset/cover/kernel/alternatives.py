"""Removing two alternative sets, as the funnel and desk rules do, and the words for it."""

from hitset.cover.kernel.residual import Choice, Neighbours, Reduction
from hitset.model import Step
from hitset.model.words import count, names


def removed(rule: str, near: Neighbours, a: tuple[int, ...], b: tuple[int, ...]) -> Reduction:
    """Some minimum cover holds all of one set and none of the other.

    So it holds their common neighbours, and all other neighbours of one of the two. Joining
    those of `a` to those of `b` says just that.
    """
    of_a, of_b = (set().union(*(near[v] for v in side)).difference(a, b) for side in (a, b))
    only_a, only_b = sorted(of_a - of_b), sorted(of_b - of_a)
    return Reduction(
        rule,
        pick=sorted(of_a & of_b),
        erase=(*a, *b),
        add=[(x, y) for x in only_a for y in only_b if y not in near[x]],
        choice=Choice(only_a, b, a),
    )


def tell(step: Step) -> str:
    """What the step does to the graph."""
    shared = f" Pick {names(step['pick'])}, next to both." if "pick" in step else ""
    edges = count(len(step.get("add", ())), "new edge")
    return f"Remove them, join the neighbours of one to those of the other ({edges}).{shared}"


def tell_lift(step: Step) -> str:
    """What decides between the two sets."""
    if step["covered"]:
        return f"All other neighbours of {names(step['unpick'])} are picked."
    return f"Not all of {names(step['mark'])} are picked."
