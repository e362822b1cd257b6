"""The sunflower kernel for 3-Hitting-Set."""

from itertools import combinations

from hitset.hitting.rules.move import Slot
from hitset.lessons.kernels.algorithms import Edges, degrees, sunflower_kernel, with_core
from hitset.lessons.kernels.figures import drawn, edges_of, named, row, rows, with_edges
from hitset.lessons.lesson import Exercise, Lesson, Look, Mark, Point, Question
from hitset.lessons.shapes import lattices
from hitset.lessons.slider import Frame, Run, Slide
from hitset.model.words import count

FIGURE = drawn(
    "ABC ADE AFG AHI PQR PQS PQT",
    "A 1.5 1.6; B 1 0.4; C 2 0.4; D 3 1.1; E 3 2.1; F 2 2.8; G 1 2.8; H 0 2.1; I 0 1.1;"
    "P 0.8 4.4; Q 2.2 4.4; R 1.5 3.5; S 0.2 5.3; T 2.8 5.3",
)
_FOUR, _THREE = "A B C; A D E; A F G; A H I", "P Q R; P Q S; P Q T"
_RULE = "> If a sunflower has k + 1 petals, replace all edges that hold its core by the core."


def shrink(k: int) -> Run:
    """Each sunflower, and the edges after it."""
    edges = edges_of(FIGURE)
    flowers, kernel = sunflower_kernel(edges, k)

    def frame(text: str, ring: str = "", lit: str = "", bad: str = "") -> Frame:
        point = Point(text, ring=ring, lit=lit, bad=bad, figure=with_edges(FIGURE, edges))
        return Frame(point, {"Petals needed": k + 1, "Edges": len(edges), "Limit 6k³": 6 * k**3})

    frames = [frame(f"The budget is {k}, so we look for a sunflower with {k + 1} petals.")]
    for core, flower in flowers:
        if not core:
            text = f"These {k + 1} edges share no vertex: their core is empty. Each needs a pick "
            return Run(
                [*frames, frame(f"{text}of its own, so the answer is **no**.", bad=rows(flower))]
            )
        text = f"These {k + 1} edges are a sunflower with the core {named(core)}. "
        frames.append(
            frame(f"{text}The budget is too small for its petals.", row(core), rows(flower))
        )
        before, edges = len(edges), with_core(edges, core)
        text = f"The one edge {named(core)} replaces the {before - len(edges) + 1} that held it."
        frames.append(frame(text, lit=row(core)))
    text = f"No sunflower with {k + 1} petals is {'left' if flowers else 'there'}. "
    return Run([*frames, frame(f"{text}The **kernel** has {count(len(kernel.edges), 'edge')}.")])


def _is_sunflower(edges: Edges) -> bool:
    shared = {e & f for e, f in combinations(edges, 2)}
    return len(shared) == 1 and all(shared)


def find_flower(seed: int) -> Question:
    """Several vertices lie in three edges, but only one is the core of a sunflower."""
    for figure in lattices(seed, 8, 3, rows=(4, 5, 4)):
        edges = edges_of(figure)
        found = [three for three in combinations(edges, 3) if _is_sunflower(three)]
        busy = sum(degree >= 3 for degree in degrees(edges).values())
        if len(found) == 1 and busy >= 4 and len(found[0][1]) == 3:
            break

    def mark(given: list[str]) -> Mark:
        chosen = [frozenset(item.split()) for item in given]
        if len(set(chosen) & set(edges)) < 3:
            return Mark(False, Point("Choose three different edges of the picture."))
        core = frozenset.intersection(*chosen)
        if not core:
            return Mark(False, Point("No vertex lies in all three edges.", bad=rows(chosen)))
        for e, f in combinations(chosen, 2):
            if extra := e & f - core:
                text = f"{named(e)} and {named(f)} share more than the core {named(core)}. "
                text += "One pick outside the core would hit both."
                return Mark(False, Point(text, ring=row(extra), bad=rows([e, f])))
        text = f"Two picks cannot hit three petals, so the edge {named(core)} replaces them."
        return Mark(True, Point(text, ring=row(core), lit=rows(chosen)))

    prompt = (
        "The budget is k = 2. Find a sunflower with three petals, whose core is not empty.\n\n"
        "Every two of its edges must share the core, and nothing else."
    )
    slots = [Slot("edge", f"the {place} edge") for place in ("first", "second", "third")]
    return Question(prompt, figure, mark, list(map(row, found[0])), slots=slots)


LESSONS = (
    Lesson(
        "sunflower-kernel",
        "The sunflower kernel",
        (
            Look(
                "The idea",
                "A **sunflower** is a group of edges that all hold the same vertices, its "
                "**core**, and otherwise share nothing. The rest of each edge is a **petal**.",
                FIGURE,
                (
                    Point(
                        "With edges of three, Buss's rule fails. `P` has more than k = 2 edges, "
                        "yet `Q` hits them all.",
                        "Q",
                        ring="P",
                    ),
                    Point(
                        "These edges are a sunflower. Its core is {`P`, `Q`}, and it has three "
                        "petals.",
                        ring="P Q",
                        lit=_THREE,
                    ),
                    Point(
                        "A solution that avoids the core needs a vertex in each petal. That is "
                        "over the budget. So the core must be hit, and can replace these edges.",
                        "R S T",
                    ),
                    Point(
                        "This sunflower has the core {`A`}, and four petals.", ring="A", lit=_FOUR
                    ),
                ),
            ),
            Slide(
                "A run",
                f"{_RULE} If the core is empty, answer no.\n\n"
                "The rule picks nothing, so k stays as it is. An edge of one vertex is drawn as a "
                "ring.",
                FIGURE,
                shrink,
                range(1, 5),
                2,
            ),
            Look(
                "Why it is small",
                "Suppose that no sunflower has more than k petals. Then there are at most 6k³ "
                "edges. This is the **sunflower lemma**. In the picture, k = 4.",
                FIGURE,
                (
                    Point(
                        "The edges that hold the same two vertices are a sunflower. So any two "
                        "vertices share at most k edges.",
                        ring="P Q",
                        lit=_THREE,
                    ),
                    Point(
                        "At one vertex, collect petals until no more fit. They have at most 2k "
                        "vertices, and each edge there holds one. So a vertex has at most 2k · k "
                        "edges.",
                        ring="B C D E F G H I",
                        lit=_FOUR,
                    ),
                    Point(
                        "Collect edges that share nothing, until no more fit. They have at most "
                        "3k vertices, and every edge holds one. So there are at most 3k · 2k² "
                        "edges.",
                        ring="A B C P Q R",
                        lit="A B C; P Q R",
                    ),
                ),
            ),
            Exercise(find_flower),
        ),
    ),
)
