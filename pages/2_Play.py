"""Play: the student is the solver, on a puzzle, on any small instance, or on a drawing."""

import streamlit as st

from hitset.ui import playing
from hitset.ui.board.embed import asked
from hitset.ui.page import start_page
from hitset.ui.playing_game import rivals_on, show_game

actions = start_page("Play")
mode = playing.pick_mode()
notices = st.container()  # in every mode, so that one board takes the very place of another
if mode == "draw":
    playing.show_sketch()
else:
    request = asked("Game")
    with notices:
        challenge = playing.pick_puzzle(request) if mode == "puzzles" else playing.pick_own()
        rivals = rivals_on(challenge)
    show_game(challenge, rivals, request)
    with actions:
        playing.show_worksheet_button(challenge)
