"""Play: the student is the solver, on a puzzle, on any small instance, or on a drawing."""

import streamlit as st

from hitset.ui.board.embed import asked
from hitset.ui.page import start_page
from hitset.ui.play import page
from hitset.ui.play.game import rivals_on, show_game

actions = start_page("Play")
mode = page.pick_mode()
notices = st.container()  # in every mode, so that one board takes the very place of another
if mode == "draw":
    page.show_sketch()
else:
    request = asked("Game")
    with notices:
        challenge = page.pick_puzzle(request) if mode == "puzzles" else page.pick_own()
        rivals = rivals_on(challenge)
    show_game(challenge, rivals, request)
    with actions:
        page.show_worksheet_button(challenge)
