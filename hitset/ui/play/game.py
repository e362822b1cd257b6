"""The game on the Play page. Python keeps the run and judges the moves; the browser draws them."""

from collections.abc import Sequence
from itertools import pairwise

import streamlit as st
from cachetools import LRUCache

from hitset.hitting.rules import RULES, THESIS_RULES
from hitset.lessons.hitting.witnesses import side_by_side
from hitset.lessons.play import saving
from hitset.lessons.play.game import Game, Rivals
from hitset.lessons.play.moves import MOVES, statement
from hitset.lessons.play.position import Refusal
from hitset.lessons.play.puzzles import PUZZLES
from hitset.model import HitsetError, InputError, Result
from hitset.ui.board.embed import figure_json, point_json, show
from hitset.ui.jobs import compute
from hitset.ui.play.page import Challenge
from hitset.ui.text import message
from hitset.views import summary
from hitset.views.colours import rule_colours
from hitset.views.playback import Playback
from hitset.views.scenes import Json

_GAMES_KEPT = 16
_RULES = [
    {
        **{key: getattr(RULES[rule], key) for key in ("id", "name", "exact")},
        "statement": statement(rule),
        "colour": rule_colours("hitset.hitting.words")[rule],
        "proves": RULES[rule].proves,
        "slots": [slot._asdict() for slot in MOVES[rule].slots],
    }
    for rule in MOVES
]


def rivals_on(challenge: Challenge) -> Rivals:
    """Strategy 3 and the optimum, with progress. After a stop, the page ends here."""
    figure = challenge.figure
    try:
        return compute(("rivals", challenge.key), lambda c: Rivals.on(figure, c), "Solving")
    except HitsetError as error:
        st.error(message(error))
        st.stop()


def show_game(challenge: Challenge, rivals: Rivals, request: Json | None) -> None:
    """Carry out what the student asked for, and show the game as it then stands."""
    games = st.session_state.setdefault("games", LRUCache(_GAMES_KEPT))
    if challenge.key not in games:
        games[challenge.key] = Game(challenge.figure)
    lost = None
    if request and request.get("game") == repr(challenge.key) and request["do"] == "restore":
        try:
            games[challenge.key] = saving.restored(challenge.figure, request["saved"])
        except InputError as error:
            lost = f"The game kept in this browser cannot be opened: {error}"
    game = games[challenge.key]
    data = game_json(game, challenge, rivals, request)
    kept = {"name": saving.name_of(challenge.figure), "game": saving.saved(game), "lost": lost}
    show("Game", data | {"kept": kept})


def game_json(game: Game, challenge: Challenge, rivals: Rivals, request: Json | None) -> Json:
    """What game.js shows once the request is carried out, here and in homework."""
    name = repr(challenge.key)
    rules = PUZZLES[challenge.puzzle].rules if challenge.puzzle else None
    answer = (
        _answer(game, request, rules or THESIS_RULES)
        if request and request.get("game") == name
        else None
    )
    goal = PUZZLES[challenge.puzzle].goal if challenge.puzzle else None
    data: Json = {"id": name, "title": challenge.title, "about": challenge.about, "answer": answer}
    data |= {"puzzle": challenge.puzzle, "following": _following(challenge.puzzle), "goal": goal}
    data["needs"] = PUZZLES[challenge.puzzle].needs if challenge.puzzle else list(MOVES)
    data["rules"] = [rule for rule in _RULES if rule["id"] in (rules or MOVES)]
    stars = game.stars(rivals, rivals.low if goal is None else goal)
    return data | _state(game, rivals) | {"stars": stars}


def _answer(game: Game, request: Json, hinted: Sequence[str]) -> Json:
    answer = {"sent": request["sent"], "do": request["do"]}
    match request["do"]:
        case "move":
            try:
                game.move(request["rule"], request["named"])
            except Refusal as refusal:
                answer["refusal"] = point_json(game.figure, refusal.why)
        case "hint":
            if hint := game.hint(hinted):
                answer |= {"rule": hint[0], "hint": point_json(game.figure, hint[1])}
        case "undo" | "redo" | "restart" | "finish" as action:
            getattr(game, action)()
    return answer


def _state(game: Game, rivals: Rivals) -> Json:
    result, figure = game.result, game.figure
    playback = Playback(result, places=figure.positions)
    rules = {rule["id"]: rule for rule in _RULES}
    run = figure_json(figure, result) | {"rules": [rules[rule] for rule in result.trace.rules]}
    optimum = map(summary.figure, dict.fromkeys((rivals.low, rivals.high)))
    proof = None
    if game.over:
        proof = figure_json(side_by_side(list(map(result.trace.labelled, result.trace))))
    return {
        "run": run | {"steps": len(result.trace) if game.over else None},
        "frames": playback.window(0)["frames"],
        "outcome": summary.outcome(playback.problem, result) if game.over else None,
        "proof": proof,
        "scores": {"you": _score(result), "strategy": _score(rivals.strategy_3)},
        "optimum": " to ".join(optimum),
        "helped": game.helped,
        "shown": game.shown,
        "can": {"undo": bool(game.turns), "redo": bool(game.undone)},
    }


def _score(result: Result) -> list[object]:
    ratio = summary.ratio_text(result.ratio) if result.size and result.ratio else "–"
    return [result.size, result.lower_bound, ratio.replace("1.000", "1.00")]


def _following(puzzle: str | None) -> str | None:
    return dict(pairwise(PUZZLES)).get(puzzle or "")
