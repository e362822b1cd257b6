"""Questions on what can go wrong: greedy's ties, and a witness that proves too little."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations

from hitset.hitting.optimise.best import optimum_range
from hitset.hitting.rules.view import Edge
from hitset.lessons.lesson import Mark, Point, Question
from hitset.lessons.play.position import Position
from hitset.lessons.shapes import lattices
from hitset.model import Clock
from hitset.model.words import count, listed
from hitset.runtime.rng import numpy_random

_CLAIMS = ("Claim 1", "Claim 2", "Claim 3", "Claim 4")


def mislead_greedy(seed: int) -> Question:
    """A figure on which greedy finds the optimum or misses it, as its ties fall."""
    for figure in lattices(seed, 3, 7):
        now = Position(figure.board)
        runs = sorted(_greedy_runs(list(now.edges)), key=len)
        best, worst = runs[0], runs[-1]
        if len(best) < len(worst) and optimum_range(figure.board, Clock())[1] == len(best):
            break

    def mark(given: list[str]) -> Mark:
        picks, left = figure.vertices(" ".join(given)), list(now.edges)
        for i, v in enumerate(picks):
            if not left:
                return Mark(False, Point("Every edge is hit here, so greedy stops.", picks[:i]))
            if v not in (most := _most_hitting(left)):
                own, top = (sum(w in edge for edge in left) for w in (v, most[0]))
                text = (
                    f"At pick {i + 1}, {now.name(v)} hits {count(own, 'new edge')}, and "
                    f"{now.name(most[0])} hits {top}. Greedy would not take {now.name(v)}."
                )
                return Mark(False, Point(text, picks[:i], ring=[v, most[0]]))
            left = [edge for edge in left if v not in edge]
        if left:
            return Mark(False, Point(f"{now.name(left[0])} is not hit yet.", picks, bad=left[:1]))
        if len(picks) == len(best):
            text = "Greedy could do that, but it is optimal. Break a tie the other way."
            return Mark(False, Point(text, picks))
        return Mark(True, Point(f"Greedy picks {len(picks)}, but {len(best)} are enough.", picks))

    prompt = (
        "Play greedy: always pick a vertex that hits the most edges still left, until every edge "
        f"is hit. Break the ties so badly that you pick more than the optimum, {len(best)}."
    )
    answer = [str(figure.instance.labels[v]) for v in worst]
    return Question(prompt, figure, mark, answer, picking=True)


def _most_hitting(edges: list[Edge]) -> list[int]:
    degrees = Counter(v for edge in edges for v in edge)
    return sorted(v for v in degrees if degrees[v] == max(degrees.values()))


def _greedy_runs(edges: list[Edge]) -> Iterator[list[int]]:
    if not edges:
        yield []
    for v in _most_hitting(edges):
        yield from ([v, *rest] for rest in _greedy_runs([e for e in edges if v not in e]))


def check_claims(seed: int) -> Question:
    """Four witnesses of three edges each. One vertex hits all of just one of them."""
    for figure in lattices(seed, 4, 6):
        now = Position(figure.board)
        threes = [three for three in combinations(now.edges, 3) if _hang_together(*three)]
        false = [three for three in threes if frozenset.intersection(*three)]
        true = [three for three in threes if three not in false]
        if false and len(true) >= 3:
            break
    random = numpy_random(seed)
    witnesses = [true[i] for i in random.permutation(len(true))[:3]]
    place = random.randint(4)
    witnesses.insert(place, false[random.randint(len(false))])

    def mark(given: list[str]) -> Mark:
        witness = witnesses[_CLAIMS.index(given[0])]
        if common := sorted(frozenset.intersection(*witness))[:1]:
            text = f"{now.names(common)} alone hits all three edges, so they prove only 1."
            return Mark(True, Point(text, ring=common, bad=witness))
        return Mark(False, Point("No vertex lies in all three, so that claim holds.", lit=witness))

    claims = (
        f"**{claim}:** {listed(list(map(now.name, witness)))}."
        for claim, witness in zip(_CLAIMS, witnesses, strict=True)
    )
    task = (
        "Be the checker. Each claim says that it takes 2 vertices to hit its three edges. Which "
        "claim is false?"
    )
    prompt = "\n\n".join((task, *claims))
    return Question(prompt, figure, mark, [_CLAIMS[place]], choices=_CLAIMS)


def _hang_together(e: Edge, f: Edge, g: Edge) -> bool:
    return sum(map(bool, (e & f, f & g, e & g))) >= 2
