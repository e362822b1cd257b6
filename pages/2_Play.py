"""Play: the student is the solver, on a puzzle, on any small instance, or on a drawing."""

from hitset.ui import playing
from hitset.ui.board.embed import asked
from hitset.ui.page import start_page
from hitset.ui.playing_game import show_game

actions = start_page("Play")
mode = playing.pick_mode()
if mode == "draw":
    playing.show_sketch()
else:
    request = asked("Game")
    challenge = playing.pick_puzzle(request) if mode == "puzzles" else playing.pick_own()
    show_game(challenge, request)
    with actions:
        playing.show_worksheet_button(challenge)
