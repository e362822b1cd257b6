"""Local ratio with weights (Bar-Yehuda and Even)."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from hitset.lessons.kernels.algorithms import Edge, Edges, vertices_of
from hitset.lessons.kernels.figures import drawn, edges_of, named, row, rows, written
from hitset.lessons.lesson import Exercise, Lesson, Look, Mark, Point, Question
from hitset.lessons.shapes import lattices
from hitset.lessons.slider import Frame, Run, Slide
from hitset.model.words import listed, name, names
from hitset.runtime.rng import numpy_random

FIGURE = drawn("AB BC BD CEF DE", "A 0 1; B 1.4 1; C 2.6 0; D 2.6 2; E 4 1.6; F 4.2 0")
WEIGHTS = {"A": 2, "B": 5, "C": 2, "D": 4, "E": 3, "F": 4}
_RULE = (
    "> Take an edge that is not hit. Subtract the least weight in it from each of its vertices. "
    "Pick those that reach 0."
)


class Payment(NamedTuple):
    """One step: its edge, what was subtracted, and the weights afterwards."""

    edge: Edge
    amount: int
    left: Mapping[str, int]

    @property
    def picks(self) -> list[str]:
        """All vertices that have reached 0 so far."""
        return [v for v in self.left if not self.left[v]]


def local_ratio(edges: Edges, weights: Mapping[str, int]) -> Iterator[Payment]:
    """Go through the edges in the given order. The weights are positive.

    The amounts add up to a lower bound. With edges of at most d vertices, the picks weigh at most
    d times that sum.
    """
    for edge in edges:
        if amount := min(weights[v] for v in edge):
            weights = {v: weight - amount * (v in edge) for v, weight in weights.items()}
            yield Payment(edge, amount, weights)


def pay(weight: int) -> Run:
    """The run in which B has this weight."""
    weights = WEIGHTS | {"B": weight}

    def frame(point: Point, picks: list[str], bound: int) -> Frame:
        return Frame(point, {"Weight picked": sum(weights[v] for v in picks), "Lower bound": bound})

    text = "Under each vertex is the weight that it has left."
    frames, bound = [frame(Point(text, ring="B", values=written(weights)), [], 0)], 0
    for step in local_ratio(edges_of(FIGURE), weights):
        bound += step.amount
        fresh = sorted(step.edge.intersection(step.picks))
        text = f"The least weight in {named(step.edge)} is {step.amount}. Subtract it from each "
        text += f"of its vertices, and pick {names(fresh)}."
        point = Point(text, row(step.picks), lit=row(step.edge), values=written(step.left))
        frames.append(frame(point, step.picks, bound))
    cost = sum(weights[v] for v in step.picks)
    text = f"Every edge is hit. With the first weights, the picks weigh {cost}. No solution weighs "
    text += f"less than {bound}, so the ratio is {cost} ÷ {bound}."
    return Run(
        [*frames, frame(Point(text, row(step.picks), values=written(weights)), step.picks, bound)]
    )


def who_reaches_zero(seed: int) -> Question:
    """Picking the lightest vertex of each edge, without subtracting, gives another answer."""
    random = numpy_random(seed)
    for figure in lattices(seed, 3, 4):
        edges = edges_of(figure)
        weights = {v: int(random.randint(1, 10)) for v in vertices_of(edges)}
        steps = list(local_ratio([edges[i] for i in random.permutation(len(edges))], weights))[:3]
        asked = [step.edge for step in steps]
        lightest = {v for e in asked for v in e if weights[v] == min(weights[u] for u in e)}
        if len(steps) == 3 and set(steps[-1].picks) - lightest:
            break
    last = steps[-1]

    def mark(given: list[str]) -> Mark:
        if wrong := sorted(set(given) ^ set(last.picks)):
            v = wrong[0]
            paid = "".join(f" − {step.amount}" for step in steps if v in step.edge)
            text = f"{name(v)} has {weights[v]}{paid} = {last.left[v]} left."
            text = text if paid else f"{name(v)} lies in none of the three edges."
            return Mark(False, Point(text, ring=v, lit=rows(asked), values=written(weights)))
        amounts = [step.amount for step in steps]
        text = f"The steps subtract {listed(list(map(str, amounts)))}, and so prove {sum(amounts)}."
        return Mark(True, Point(text, row(given), lit=rows(asked), values=written(last.left)))

    prompt = (
        f"Take three steps: on {named(asked[0])}, then on {named(asked[1])}, and then on "
        f"{named(asked[2])}. Which vertices are picked?\n\n{_RULE}"
    )
    shown = Point("", lit=rows(asked), values=written(weights))
    return Question(prompt, figure, mark, last.picks, shown=shown)


_AFTER = written(WEIGHTS | {"A": 0, "B": 3})
LESSONS = (
    Lesson(
        "weighted-local-ratio",
        "Local ratio with weights",
        (
            Look(
                "The idea",
                "Now each vertex has a price, its **weight**. We want a hitting set whose weights "
                "add up to as little as possible.",
                FIGURE,
                (
                    Point(
                        "Every solution pays at least 2 for this edge. Picking both ends would "
                        "cost 7, and with a heavier `B` there would be no limit to the ratio.",
                        lit="A B",
                        values=written(WEIGHTS),
                    ),
                    Point(
                        "So we pay in parts: subtract 2 from both ends. Every solution gets at "
                        "least 2 cheaper. The step costs 4, and proves 2.",
                        lit="A B",
                        values=_AFTER,
                    ),
                    Point(
                        "`A` is now paid in full, so we pick it. `B` is not picked, but later "
                        "steps see only the 3 that it has left.",
                        "A",
                        values=_AFTER,
                    ),
                    Point(
                        "On an edge of three, a step costs three times what it proves. No step "
                        "here is worse, so the whole run has a ratio of at most 3.",
                        "A",
                        lit="C E F",
                        values=_AFTER,
                    ),
                ),
            ),
            Slide(
                "A run",
                f"{_RULE}\n\nThe amounts add up to a lower bound. Move the slider to find out how "
                "heavy `B` must be before the run does without it.",
                FIGURE,
                pay,
                range(1, 10),
                WEIGHTS["B"],
                "Weight of B",
            ),
            Exercise(who_reaches_zero),
        ),
    ),
)
