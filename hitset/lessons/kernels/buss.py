"""What a kernel is, and Buss's kernel for vertex cover."""

from hitset.lessons.kernels.algorithms import Kernel, buss, degrees, not_hit
from hitset.lessons.kernels.figures import drawn, edges_of, row, rows, written
from hitset.lessons.lesson import Exercise, Lesson, Look, Mark, Point, Question
from hitset.lessons.shapes import lattices
from hitset.lessons.slider import Frame, Run, Slide
from hitset.model.words import count, name, names, vertices

FIGURE = drawn(
    "AC AD AE AF AG AB BH BI BJ BG LM MN LN JL",
    "A 1.1 1.2; B 3.3 1.2; C 0.9 0; D 0 0.6; E 0 1.8; F 0.9 2.4; G 2.2 0.2; H 3.6 0; I 4.5 0.9;"
    "J 4.1 2.3; L 3.2 3.1; M 2.2 2.4; N 2 3.6",
)
_RULE = "> If a vertex has more than k edges, pick it, and lower k by 1."


def shrink(k: int) -> Run:
    """Each pick, and then the count of the edges that are left."""
    edges = edges_of(FIGURE)
    kernel = buss(edges, k)

    def frame(done: int, text: str, ring: str = "", lit: str = "", bad: str = "") -> Frame:
        picks = kernel.picks[:done]
        left = not_hit(edges, picks)
        point = Point(text, row(picks), ring, lit, bad, values=written(degrees(left)))
        facts = {"Budget left": k - done, "Edges left": len(left), "Limit k²": (k - done) ** 2}
        return Frame(point, facts)

    text = "Under each vertex is its degree: the number of its edges that are not hit. "
    frames = [frame(0, f"{text}Is any degree above {k}?")]
    for done, v in enumerate(kernel.picks):
        own = [edge for edge in not_hit(edges, kernel.picks[:done]) if v in edge]
        text = f"{name(v)} has {len(own)} edges, which is more than {k - done}. So we must pick it."
        frames.append(frame(done, text, v, rows(own)))
    bad = rows(kernel.edges) if kernel.refuted else ""
    return Run([*frames, frame(len(kernel.picks), _outcome(kernel), bad=bad)])


def _outcome(kernel: Kernel) -> str:
    k, left = kernel.k, count(len(kernel.edges), "edge")
    if not k:
        return f"The budget is spent, with {left} left. The answer is **no**."
    text = f"No degree is above {k}. "
    if kernel.refuted:
        text += f"So {vertices(k)} can hit at most {count(k * k, 'edge')}. "
        return f"{text}There are {left}, so the answer is **no**."
    return f"{text}The **kernel** has {left}, and k = {k}. A search tree can take over from here."


def forced_picks(seed: int) -> Question:
    """Some pick is forced only once k has fallen, and some vertex ends with exactly k edges."""
    k = 3 if seed % 3 else 4
    # Twelve vertices at most, since the static site marks every set of them beforehand.
    for figure in lattices(seed, 0, 2 * k + 4, rows=(2, 3, 4, 3)):
        edges = edges_of(figure)
        kernel = buss(edges, k)
        late = any(degrees(edges)[v] <= k for v in kernel.picks)
        if late and kernel.k in degrees(kernel.edges).values() and kernel.k:
            break

    def mark(given: list[str]) -> Mark:
        done: list[str] = []
        while True:
            degree, budget = degrees(not_hit(edges, done)), k - len(done)
            forced = [v for v in degree if degree[v] > budget]
            if not (chosen := [v for v in forced if v in given]):
                break
            done.append(chosen[0])
        text = f"After {names(done)}, k is {budget}." if done else f"At first, k is {k}."
        wrong = forced or [v for v in given if v not in done]
        if not wrong:
            text += " No vertex has more edges than that."
        else:
            edges_left = count(degree[wrong[0]], "edge")
            text += f" {name(wrong[0])} has {edges_left} left, "
            text += "so the rule picks it." if forced else "so the rule does not pick it."
        return Mark(not wrong, Point(text, row(done), row(wrong[:1]), values=written(degree)))

    prompt = (
        f"The budget is k = {k}. Apply Buss's rule for as long as you can, and pick just the "
        f"vertices that it picks.\n\n{_RULE}"
    )
    return Question(prompt, figure, mark, kernel.picks, picking=True)


LESSONS = (
    Lesson(
        "buss-kernel",
        "Buss's kernel",
        (
            Look(
                "The idea",
                "A **kernel** is a smaller question with the same answer. Fast rules make it, and "
                "its size has a limit that depends on k alone.\n\n"
                "We start with **vertex cover**: hitting set where every edge has two vertices.",
                FIGURE,
                (
                    Point(
                        "Let k = 5. The vertex `A` has 6 edges.",
                        ring="A",
                        lit="A B; A C; A D; A E; A F; A G",
                    ),
                    Point(
                        "A solution without `A` must hold the other end of each. That takes 6 "
                        "vertices, which is over the budget.",
                        "B C D E F G",
                    ),
                    Point(
                        "So every solution within the budget holds `A`. Pick it: k is now 4.", "A"
                    ),
                    Point(
                        "Once no vertex has more than k edges, k picks hit at most k² edges. If "
                        "more are left, the answer is no. If not, we have a kernel.",
                        "A",
                    ),
                ),
            ),
            Slide(
                "A run",
                f"{_RULE}\n\nThis is Buss's rule. It leaves at most k² edges, however large the "
                "input was, or it shows that the answer is no. The smaller k is, the more it does.",
                FIGURE,
                shrink,
                range(1, 7),
                4,
            ),
            Exercise(forced_picks),
        ),
    ),
)
