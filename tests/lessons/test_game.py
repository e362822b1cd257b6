import json
from pathlib import Path

import pytest

import hitset
from hitset import formats
from hitset.hitting.strategies import EXACT_RULES
from hitset.lessons import worksheet
from hitset.lessons.lesson import Figure
from hitset.lessons.play import saving
from hitset.lessons.play.drawing import drawing_text, drawn_places
from hitset.lessons.play.game import Game, Rivals
from hitset.lessons.play.moves import first_move, moves_of
from hitset.lessons.play.position import Position, Refusal
from hitset.lessons.play.puzzles import PUZZLES
from hitset.model import Clock
from hitset.model.words import unmarked
from tests.brute_force import hits_all, smallest_hitting_set


def way_to(goal, graph, rules, moves=()):
    """Moves that pick at most `goal` vertices, found by trying each approximate one."""
    moves, now = list(moves), Position(graph, [move.step for move in moves])
    while move := first_move(now, EXACT_RULES):
        now.apply(move.step)
        moves.append(move)
    if len(now.replay.picked) > goal:
        return None
    options = (move for rule in rules for move in moves_of(now, rule))
    ways = (way_to(goal, graph, rules, [*moves, move]) for move in options)
    return next(filter(None, ways), None) if now.edges else moves


@pytest.mark.parametrize("puzzle", PUZZLES.values(), ids=PUZZLES)
def test_each_puzzles_goal_can_be_reached_for_three_stars(puzzle):
    game = Game(puzzle.figure)
    for move in way_to(puzzle.goal, puzzle.figure.board, puzzle.rules):
        assert move.rule in puzzle.needs
        game.move(move.rule, move.named)
    assert hitset.check(game.result).cost == puzzle.goal
    rivals = Rivals.on(puzzle.figure, Clock())
    assert game.stars(rivals, puzzle.goal) == 3
    assert (puzzle.goal == rivals.low) != (puzzle.id == "stuck")


def test_the_score_is_against_strategy_3_and_the_true_optimum():
    figure = PUZZLES["crossroads"].figure
    rivals = Rivals.on(figure, Clock())
    assert rivals.low == rivals.high == smallest_hitting_set(figure.board.rows())
    assert rivals.strategy_3.size == hitset.solve(figure.instance, "rules").size


def test_a_wasteful_run_earns_one_star_and_the_solvers_help_none():
    game = Game(Figure("a b; b c"))
    rivals = Rivals.on(game.figure, Clock())
    game.move("small-edge", [[0, 1]])
    assert game.stars(rivals, 1) == 1
    game.restart()
    game.finish()
    assert (game.over, game.result.size, game.stars(rivals, 1)) == (True, 1, 0)


def test_undo_redo_and_the_solvers_finish():
    game = Game(PUZZLES["summit"].figure)
    move = first_move(game.now)
    game.move(move.rule, move.named)
    after_one = game.now.edges
    with pytest.raises(Refusal):
        game.move(move.rule, move.named)
    game.finish()
    assert hitset.check(game.result) and game.result.trace[0] == move.step
    game.undo()
    assert (game.now.edges, game.helped) == (after_one, False)
    game.restart()
    game.undo()
    assert len(game.now.edges) == game.figure.board.m
    game.redo()
    assert game.now.edges == after_one
    game.redo()
    assert game.over
    game.restart()
    game.move(move.rule, move.named)
    game.redo()  # a new move ends what could be redone
    assert game.now.edges == after_one


def test_hints_tell_the_rule_then_the_place_then_the_move():
    game = Game(Figure("a b; b c"))
    (rule, first), (_, second), (_, third) = (game.hint() for _ in range(3))
    assert rule == "vertex-domination"
    assert [list(hint.ring) for hint in (first, second, third)] == [[], [0], [0, 1]]
    game.move(rule, third.ring)
    assert not game.hint()[1].ring


@pytest.mark.parametrize(("edges", "hints"), [("a b; b c", 3), ("a", 2)])
def test_a_hint_of_the_whole_move_limits_the_stars_until_the_game_starts_over(edges, hints):
    game = Game(Figure(edges))
    rivals = Rivals.on(game.figure, Clock())

    def stars_after(asked):
        texts = [game.hint()[1].text for _ in range(asked)]
        assert "one star" in texts[hints - 2]
        while move := first_move(game.now, EXACT_RULES):
            game.move(move.rule, move.named)
        game.undo()
        game.redo()
        return game.stars(rivals, 1)

    assert stars_after(hints) == 1
    game.restart()
    assert not game.undone
    assert stars_after(hints - 1) == 3


((NAME, KEPT),) = json.loads(Path(__file__).with_name("games-version-1.json").read_text("utf-8"))


def test_a_game_kept_in_version_1_opens_whole():
    figure = PUZZLES["edges-in-edges"].figure
    game = saving.restored(figure, KEPT)
    assert (saving.name_of(figure), saving.saved(game)) == (NAME, KEPT)
    assert [step["rule"] for step in game.now.steps] == ["edge-domination", "small-edge"]
    game.redo()
    assert game.over and game.helped and game.shown


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"version": 2}, "needs a newer hitset"),
        ({"turns": None}, "damaged"),
        ({"turns": [7]}, "move 1 is not valid"),
        ({"turns": [{"rule": "magic", "named": []}]}, "unknown rule"),
        ({"turns": [{"rule": "tiny-edge", "named": [99]}]}, "move 1 is not valid"),
        ({"turns": [{"rule": "tiny-edge", "named": ["A"]}]}, "move 1 is not valid"),
        ({"turns": KEPT["turns"][:1] * 2}, "move 2 is not valid"),
    ],
)
def test_a_damaged_game_is_refused_with_its_cause(change, reason):
    with pytest.raises(hitset.InputError, match=reason):
        saving.restored(PUZZLES["edges-in-edges"].figure, KEPT | change)


def test_a_drawing_comes_back_with_its_places_and_its_lone_vertices():
    text = drawing_text({"a": (0, -5), "b": (90, 4), "c": (7, 7)}, [["b", "a"]])
    instance = formats.read_text(text).instance
    assert (list(instance.labels), instance.rows()) == (["a", "b", "c"], [[0, 1]])
    assert drawn_places(text.encode(), instance).tolist() == [[0, -5], [90, 4], [7, 7]]
    edited = f"{text}c d\n"
    assert drawn_places(edited.encode(), formats.read_text(edited).instance) is None


def test_a_worksheets_solution_is_a_whole_run_and_its_number_decides_it():
    sheets = [worksheet.for_course(seed) for seed in (1, 1, 2)]
    texts = [[unmarked(task.solution.text) for task in sheet.tasks] for sheet in sheets]
    assert texts[0] == texts[1] != texts[2]
    run = sheets[0].tasks[-1]
    edges = run.figure.board.rows()
    size, bound = map(int, run.table[-1][-2:])
    assert hits_all(run.solution.pick, edges) and len(run.solution.pick) == size
    assert bound <= smallest_hitting_set(edges) <= size
