"""Questions drawn from a seed. Definitions, the checker and the solvers mark them, not a key."""

from collections.abc import Callable
from functools import partial
from itertools import combinations, product
from typing import Any

from hitset.hitting.engine import run_rules
from hitset.hitting.optimise.best import optimum_range
from hitset.hitting.rules import RULES, THESIS_RULES
from hitset.hitting.rules.move import Slot
from hitset.hitting.strategies import EXACT_RULES
from hitset.lessons.lesson import Exercise, Figure, Mark, Point, Question
from hitset.lessons.play import moves
from hitset.lessons.play.moves import MOVES, first_move, moves_of
from hitset.lessons.play.position import Position, Refusal
from hitset.lessons.shapes import lattices, on_spots, wreath
from hitset.model import Clock
from hitset.model.words import count
from hitset.runtime.rng import numpy_random
from hitset.views.layout import UNIT

# The rules that "which rule is next?" aims at, in turn.
_NEXT_RULES = (
    "approx-vertex-domination",
    "vertex-domination",
    "small-edge-degree-2-star",
    "edge-domination",
    "approx-double-vertex-domination",
    "small-triangle",
    "small-edge-degree-2",
)
# For each problem: its goal, what an edge that is left is, and the figure's edges and rows.
_GOALS = {
    "hitting-set": ("every edge is hit", "is not hit yet", (4, 5), (3, 4, 3)),
    "triangle-deletion": ("no triangle is left", "is still a triangle", (0, 28), (4, 5, 4, 3)),
    "cluster-deletion": (
        "only separate cliques are left",
        "is an induced path",
        (0, 12),
        (3, 4, 3),
    ),
}


def practice(rule: str) -> Exercise:
    """Find a place where the rule applies."""
    return Exercise(partial(find_move, rule, telling=True))


def find_move(rule: str, seed: int, telling: bool = False) -> Question:
    """A figure with one or two valid moves of the rule; if `telling`, with no trivial one."""
    task, edges = MOVES[rule].task, MOVES[rule].figure
    own_seed = seed * len(THESIS_RULES) + list(RULES).index(rule)  # or all figures look alike
    for figure in lattices(own_seed, *edges, nested=rule == "edge-domination"):
        now = Position(figure.board)
        found = moves_of(now, rule)
        if 1 <= len(found) <= 2 and not (telling and any(_trivial(now, move) for move in found)):
            break

    def mark(given: list[str]) -> Mark:
        try:
            move = moves.judge_labels(figure, now, rule, given)
        except Refusal as refusal:
            return Mark(False, refusal.why)
        Position(figure.board, [move.step])  # the checker has the last word
        return Mark(True, moves.shown(move, moves.told(now, move)))

    answer = [_written(figure, item) for item in found[0].named]
    prompt = f"Find {task}.\n\n> {moves.statement(rule)}"
    return Question(prompt, figure, mark, answer, slots=MOVES[rule].slots)


def _trivial(now: Position, move: moves.ValidMove) -> bool:
    """Whether a move that is about "every edge of x" has only one edge to look at."""
    about_x = move.rule in ("vertex-domination", "approx-vertex-domination")
    return about_x and len(now.at(move.step["vertex"])) == 1


def hit_every_edge(seed: int, fewest: bool = False, problem: str = "hitting-set") -> Question:
    """Any solution with one vertex to spare counts or, with `fewest`, any optimal one."""
    goal, left, edges, rows = _GOALS[problem]
    figure = next(lattices(2 * seed + fewest, *edges, rows=rows, problem=problem))
    now = Position(figure.board)
    _, optimum, solution = optimum_range(figure.board, Clock())

    def mark(given: list[str]) -> Mark:
        picks = figure.vertices(" ".join(given))
        if missed := [edge for edge in now.edges if edge.isdisjoint(picks)]:
            return Mark(False, Point(f"{now.name(missed[0])} {left}.", picks, bad=missed[:1]))
        text = f"With {count(len(picks), 'vertex', 'vertices')}, {goal}."
        if len(picks) == optimum:
            return Mark(True, Point(f"{text} It cannot be done with fewer.", picks))
        return Mark(len(picks) <= most, Point(f"{text} But {optimum} would be enough.", picks))

    most = optimum if fewest else optimum + 1
    amount = "as few vertices as you can" if fewest else f"at most {most} vertices"
    prompt = f"Pick {amount}, so that {goal}."
    return Question(prompt, figure, mark, list(map(str, solution)), clicks=None, picking=True)


def separate_edges(seed: int) -> Question:
    """Prove a lower bound of 3."""
    for figure in lattices(seed, 5, 3):
        now = Position(figure.board)
        threes = combinations(now.edges, 3)
        found = [(e, f, g) for e, f, g in threes if not (e & f or f & g or e & g)]
        if 1 <= len(found) <= 3:
            break

    def mark(given: list[str]) -> Mark:
        edges = [frozenset(figure.vertices(item)) for item in given]
        if strays := [edge for edge in edges if edge not in now.edges]:
            return Mark(False, Point(f"{now.name(strays[0])} is not an edge.", ring=strays[0]))
        for e, f in combinations(edges, 2):
            if e & f:
                text = f"{now.name(min(e & f))} alone hits both {now.name(e)} and {now.name(f)}."
                return Mark(False, Point(text, ring=[min(e & f)], bad=[e, f]))
        text = "No vertex lies in two of them, so every hitting set has at least 3 vertices."
        return Mark(len(edges) == 3, Point(text, lit=edges))

    prompt = "Prove that the optimum is at least 3: find three edges that share no vertex."
    slots = [Slot("edge", f"the {place} edge") for place in ("first", "second", "third")]
    return Question(prompt, figure, mark, [_written(figure, e) for e in found[0]], slots=slots)


def ratio_now(seed: int, by_name: bool = False) -> Question:
    """Three steps of the engine, told by their witnesses or, harder, by their rules' names."""
    strategy = "3:tiny-edge,small-triangle,extended-triangle,small-edge" if by_name else "3:"
    for figure in lattices(seed, 4, 6 if by_name else 2, seed % 2, rows=(4, 5, 4)):
        steps = list(run_rules(figure.board, strategy))[:3]
        prices = {len(step["pick"]) / step["bound"] for step in steps}
        if len(steps) == 3 and len(prices) > 1:
            break
    now = Position(figure.board, steps)
    picked, bound = len(now.replay.picked), int(now.replay.bound)
    picks, witness = now.replay.picked, [edge for step in steps for edge in step["witness"]]
    right = f"{picked / bound:.2f}"
    choices = _ratios_around(picked, bound, seed)

    def mark(given: list[str]) -> Mark:
        costs = " + ".join(str(len(step["pick"])) for step in steps)
        shares = " + ".join(str(step["bound"]) for step in steps)
        text = f"Picked: {costs} = {picked}. Proven: {shares} = {bound}. "
        text += f"So the ratio is {picked} ÷ {bound}."
        return Mark(given == [right], Point(text, picks, lit=witness))

    so_far = "Three steps have been taken. Each picked all vertices of its witness, a blue edge."
    if by_name:
        told = (f"**{RULES[s['rule']].name}** picked {now.names(s['pick'])}" for s in steps)
        so_far = f"So far: {'; '.join(told)}."
    prompt, shown = f"{so_far}\n\nWhat is the ratio now?", Point("", picks, lit=witness)
    return Question(prompt, figure, mark, [right], choices=choices, shown=shown)


def _ratios_around(picked: int, bound: int, seed: int) -> list[str]:
    """Five ratios of nearby counts, in order. The true one is as likely in each place."""
    counts = product(range(picked - 2, picked + 3), range(bound - 1, bound + 2))
    ratios = sorted({f"{p / b:.2f}" for p, b in counts})
    first = max(ratios.index(f"{picked / bound:.2f}") - numpy_random(seed).randint(5), 0)
    return ratios[first : first + 5]


def next_rule(seed: int) -> Question:
    """Under strategy 3, any exact rule that applies is right, and else the first other rule."""
    figure = _for_next_rule(seed)
    now = Position(figure.board)
    found = {rule: move for rule in THESIS_RULES if (move := first_move(now, [rule]))}
    right = [rule for rule in found if rule in EXACT_RULES] or list(found)[:1]
    rules = {RULES[rule].name: rule for rule in THESIS_RULES}

    def mark(given: list[str]) -> Mark:
        rule = rules[given[0]]
        if rule in right:
            return Mark(True, moves.shown(found[rule], moves.told(now, found[rule])))
        if rule in found:
            text = f"**{given[0]}** applies here, but so does a rule that comes earlier."
            return Mark(False, moves.shown(found[rule], text))
        return Mark(False, Point(f"**{given[0]}** applies nowhere. {moves.statement(rule)}"))

    prompt = (
        "Which rule comes next under strategy 3? It is any exact rule that applies. If none does, "
        "it is the first rule that applies, in the order of the list."
    )
    return Question(prompt, figure, mark, [RULES[right[0]].name], choices=list(rules))


def _for_next_rule(seed: int) -> Figure:
    """Nearly every random figure has a dominated vertex, so the rules before a target go first."""
    target = _NEXT_RULES[seed % len(_NEXT_RULES)]
    earlier = THESIS_RULES[: THESIS_RULES.index(target)]
    triples = 0 if target == "small-triangle" else 4
    figures = lattices(seed, triples, 9 - triples // 2, nested=target == "edge-domination")
    while True:
        figure = next(figures)
        now = Position(figure.board)
        while move := first_move(now, earlier[: len(EXACT_RULES)]):
            now.apply(move.step)
        move = first_move(now)
        if len(now.edges) >= 6 and move and move.rule == target:
            spots = [(x, y) for x, y in (figure.positions / UNIT).tolist()]
            return on_spots([spots[v] for v in sorted(edge)] for edge in now.edges)


def aim_the_fallback(seed: int) -> Question:
    """Choose the fallback's edge so that one given vertex comes to dominate another."""
    figure, random = wreath(4 + seed % 3), numpy_random(seed)
    now, x = Position(figure.board), int(random.randint(figure.board.n))
    y = int(random.choice(sorted(now.view.neighbours(x))))

    def mark(given: list[str]) -> Mark:
        try:
            step = moves.judge_labels(figure, now, "fallback", given).step
        except Refusal as refusal:
            return Mark(False, refusal.why)
        after, who = Position(figure.board, [step]), now.name(x)
        why: Callable[..., Point] = partial(Point, pick=step["pick"], ring=[x, y])
        if not after.at(x):
            return Mark(False, why(f"That leaves {who} with no edge. Keep one of its two."))
        if missed := [edge for edge in after.at(x) if y not in edge]:
            text = f"{now.name(missed[0])} is left, and it holds {who} but not {now.name(y)}."
            return Mark(False, why(text, bad=missed[:1]))
        text = f"Now {who} has just one edge, and that edge holds {now.name(y)}."
        return Mark(True, why(text, lit=after.at(x)))

    answers = ([_written(figure, edge)] for edge in now.edges)
    return Question(
        f"Only the fallback applies. Find an edge to pick, so that afterwards {now.name(x)} "
        f"still has an edge, and {now.name(y)} dominates it.\n\n> {moves.statement('fallback')}",
        figure,
        mark,
        next(answer for answer in answers if mark(answer).right),
        slots=MOVES["fallback"].slots,
        shown=Point("", ring=[x, y]),
    )


def _written(figure: Figure, item: Any) -> str:
    vertices = [item] if isinstance(item, int) else sorted(item)
    return " ".join(str(figure.instance.labels[v]) for v in vertices)
