"""A game as the browser keeps it. Only the moves are stored, and they are judged again."""

import hashlib
import json
from typing import Any

from hitset.lessons.lesson import Figure
from hitset.lessons.play.game import Game
from hitset.lessons.play.moves import MOVES
from hitset.lessons.play.position import Refusal
from hitset.model import InputError

VERSION = 1


def name_of(figure: Figure) -> str:
    """What a game is kept under. It is the same wherever the instance came from."""
    board = figure.board
    text = json.dumps([figure.problem, list(map(str, board.labels)), board.rows()])
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def saved(game: Game) -> dict[str, Any]:
    """All turns in order, in vertex numbers. The last `undone` of them are taken back."""
    turns = [
        {"rule": move.rule, "named": [v if isinstance(v, int) else sorted(v) for v in move.named]}
        if (move := turn.move)
        else {"solver": True}
        for turn in (*game.turns, *reversed(game.undone))
    ]
    return {"version": VERSION, "turns": turns, "undone": len(game.undone), "shown": game.shown}


def restored(figure: Figure, stored: Any) -> Game:
    """The game that `saved` gave. Raises `InputError` unless all of it can be played again."""
    match stored:
        case {"version": 1, "turns": list(turns), "undone": int(undone), "shown": bool(shown)}:
            game = Game(figure)
        case {"version": int(version)} if version > VERSION:
            raise InputError(f"it has format version {version}, and needs a newer hitset.")
        case _:
            raise InputError("it is damaged.")
    for number, turn in enumerate(turns, 1):
        try:
            if turn == {"solver": True}:
                game.finish()
            elif turn["rule"] in MOVES:
                game.move(turn["rule"], turn["named"])
            else:
                raise InputError(f"its move {number} is of an unknown rule.")
        except (Refusal, LookupError, TypeError):
            raise InputError(f"its move {number} is not valid here.") from None
    for _ in range(min(undone, len(turns))):
        game.undo()
    game.shown = shown
    return game
