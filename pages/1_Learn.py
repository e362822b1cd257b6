"""Learn: a short course on the rules, why they are safe, and what they prove."""

import streamlit as st

from hitset.ui import learn
from hitset.ui.board.embed import asked
from hitset.ui.page import start_page

actions = start_page("Learn")
request = asked("Course")
with st.container():  # a notice may come and go without moving the lesson
    lesson = learn.pick_lesson(request)
learn.show_lesson(lesson, request)
with actions:
    learn.show_worksheet_button()
