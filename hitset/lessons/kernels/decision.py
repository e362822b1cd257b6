"""The decision problem, NP-hardness, and the parameter k."""

from itertools import combinations
from math import comb

from hitset.lessons.kernels.algorithms import degrees, not_hit, smallest, solution, vertices_of
from hitset.lessons.kernels.figures import edges_of, row, rows
from hitset.lessons.lesson import Exercise, Lesson, Look, Mark, Point, Question
from hitset.lessons.shapes import lattices, on_lattice
from hitset.lessons.slider import Frame, Run, Slide
from hitset.model.words import count, name, names, vertices

FIGURE = on_lattice("ADE ABE BCF CFG DEH EFI FGJ IJ", "ABC DEFG HIJ")
_LARGE = 1000


def try_every_set(k: int) -> Run:
    """All sets of k vertices, in the order of the alphabet, up to the first solution."""
    edges = edges_of(FIGURE)
    labels = vertices_of(edges)
    sets = list(combinations(labels, k))
    misses = [not_hit(edges, picks) for picks in sets]
    best = min(range(len(sets)), key=lambda i: len(misses[i]))

    def frame(tried: int, point: Point) -> Frame:
        facts = {"Sets tried": f"{tried} of {len(sets)}"}
        return Frame(point, facts | {f"Sets among {_LARGE:,} vertices": f"{comb(_LARGE, k):,}"})

    text = f"There are {len(sets)} ways to choose {k} of these {len(labels)} vertices."
    frames = [frame(0, Point(f"Can {vertices(k)} hit every edge? {text}"))]
    for i in range(min(2, best)):
        text = f"Try {names(sets[i])}. That leaves {count(len(misses[i]), 'edge')} not hit."
        frames.append(frame(i + 1, Point(text, row(sets[i]), bad=rows(misses[i]))))
    if misses[best]:
        text = f"**No.** We had to try all {len(sets)} sets to be sure. Even the best of them "
        text += f"misses {count(len(misses[best]), 'edge')}."
    else:
        text = f"**Yes.** Set number {best + 1} hits every edge: {names(sets[best])}."
    tried = len(sets) if misses[best] else best + 1
    return Run([*frames, frame(tried, Point(text, row(sets[best]), bad=rows(misses[best])))])


def first_pick(seed: int) -> Question:
    """Few vertices lie in a solution of size k, and some vertex of the highest degree does not."""
    for figure in lattices(seed, 4, 4):
        edges = edges_of(figure)
        k, degree = len(smallest(edges)), degrees(edges)
        rests = {v: solution(not_hit(edges, [v]), k - 1) for v in degree}
        right = [v for v in rests if rests[v] is not None]
        tempting = any(degree[v] == max(degree.values()) for v in rests if v not in right)
        if tempting and 2 * len(right) <= len(rests):
            break

    def mark(given: list[str]) -> Mark:
        (v,) = given
        if (rest := rests[v]) is not None:
            text = f"After {name(v)}, the rest has the certificate {names(sorted(rest))}."
            return Mark(True, Point(text, v, ring=row(rest)))
        left = not_hit(edges, [v])
        text = f"After {name(v)}, the red edges need {vertices(len(smallest(left)))}, "
        return Mark(False, Point(f"{text}so the answer for k = {k - 1} is no.", v, bad=rows(left)))

    prompt = (
        f"For k = {k}, the answer here is yes.\n\nPick one vertex, so that for the edges that it "
        f"leaves, the answer is still yes with k = {k - 1}."
    )
    return Question(prompt, figure, mark, [right[seed % len(right)]], clicks=1)


LESSONS = (
    Lesson(
        "decision-problem",
        "A hard question",
        (
            Look(
                "Yes or no",
                "To study how hard hitting set is, we fix a **budget** k, and ask a question with "
                "only two answers. This is the **decision problem**.\n\n"
                "> Is there a hitting set of at most k vertices?",
                FIGURE,
                (
                    Point(
                        "For k = 3, the answer is yes. These three vertices are a "
                        "**certificate**: anyone can check them quickly, edge by edge.",
                        "E F I",
                    ),
                    Point(
                        "For k = 2, it is no: these three edges share no vertex. But a no cannot "
                        "always be shown so easily.",
                        lit="A D E; B C F; I J",
                    ),
                    Point(
                        "Yes and no are enough to find a solution. Try a vertex, and ask about "
                        "the edges that it leaves, with k − 1. If the answer is yes, keep it.",
                        "E",
                    ),
                ),
            ),
            Slide(
                "Try every set",
                "The plain way to answer is **brute force**: try every set of k vertices.\n\n"
                "Move the slider, and see how many sets that would be in a larger input.",
                FIGURE,
                try_every_set,
                range(1, 6),
                2,
            ),
            Look(
                "NP-hard",
                "An algorithm counts as fast if it takes **polynomial time**: about n, n² or some "
                "other fixed power of n steps, on an input of size n. Brute force does not.",
                FIGURE,
                (
                    Point(
                        "Hitting set is **NP-hard**. A fast algorithm for it would give one for "
                        "every problem whose certificates can be checked fast. Most researchers "
                        "believe that none exists."
                    ),
                    Point(
                        "One way out is to accept more vertices than needed. That is what "
                        "approximate rules do.",
                        "A D E B C F I J",
                        lit="A D E; B C F; I J",
                    ),
                    Point(
                        "Another is to be slow only in k, which is often small. We then call k "
                        "the **parameter**. The next lessons go this way.",
                        "E F I",
                    ),
                ),
            ),
            Exercise(first_pick),
        ),
    ),
)
