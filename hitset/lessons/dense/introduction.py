"""The lesson on densest k-subhypergraph and minimum p-union."""

from itertools import combinations

from hitset.lessons.lesson import Exercise, Lesson, Look, Mark, Point, Question, Watch
from hitset.lessons.play.position import Position
from hitset.lessons.shapes import lattices, on_lattice
from hitset.model.words import count

_PROBLEM = "densest-subhypergraph"
_DISHES = on_lattice("ACD FIJ BDE DGH EFI ABD EHI DEH CDG", "AB.. CDEF. GHIJ", _PROBLEM)
_K = 5


def _densest(seed: int) -> Question:
    """Any k vertices that hold the most edges are right."""
    for figure in lattices(seed, 8, 0, rows=(4, 5, 4), problem=_PROBLEM):
        edges = Position(figure.instance).edges
        choices = map(frozenset, combinations(range(figure.instance.n), _K))
        inside = {chosen: sum(edge <= chosen for edge in edges) for chosen in choices}
        most = max(inside.values())
        if len(best := [chosen for chosen in inside if inside[chosen] == most]) <= 2:
            break

    def mark(given: list[str]) -> Mark:
        chosen = frozenset(figure.vertices(" ".join(given)))
        held = sum(edge <= chosen for edge in edges)
        verdict = "No five hold more." if held == most else f"Another five hold {most}."
        text = f"These hold {count(held, 'edge')}. {verdict}"
        return Mark(chosen in best, Point(text, chosen))

    answer = [str(figure.instance.labels[v]) for v in sorted(best[0])]
    prompt = "Pick five vertices, with as many edges inside them as possible."
    return Question(prompt, figure, mark, answer, clicks=_K, picking=True)


LESSONS = (
    Lesson(
        "densest-subhypergraph",
        "Densest part, least union",
        (
            Look(
                "Two problems",
                "Vertices are ingredients, and edges are dishes. Now one vertex is not enough: "
                "an edge counts once all its vertices are picked. It is then **inside**.",
                _DISHES,
                (
                    Point(
                        "**Densest k-subhypergraph**: pick k vertices with the most edges inside. "
                        "For k = 4, these hold only one.",
                        "C F I J",
                    ),
                    Point("These four hold two, since their edges overlap.", "B D E H"),
                    Point(
                        "**Minimum p-union** turns it round: get p edges inside with the fewest "
                        "vertices. For p = 3, it takes five.",
                        "A B D E H",
                    ),
                    Point(
                        "Solve one exactly, and you can solve the other: raise k until p edges "
                        "fit. Both are hard, and the known guarantees are weak.",
                        "A B D E H",
                    ),
                ),
            ),
            Watch(
                "Greedy in thirds",
                "For edges of three, Chlamtáč and others pick k = 6 vertices in thirds. **K1** "
                "has the highest degrees. **K2** has the most edges in which another vertex is in "
                "K1. **K3** completes the most edges with one vertex of each.\n\n"
                "Each third is chosen to go with the earlier ones. Degrees alone could pick "
                "vertices that share no edge.",
                _DISHES,
                {"method": "greedy", "k": 6},
            ),
            Exercise(_densest),
        ),
    ),
)
