"""Learn: a short course on the rules, why they are safe, and what they prove."""

import streamlit as st

from hitset.ui.board.embed import asked
from hitset.ui.learn import page
from hitset.ui.page import start_page

actions = start_page("Learn")
request = asked("Course")
with st.container():  # a notice may come and go without moving the lesson
    lesson = page.pick_lesson(request)
page.show_lesson(lesson, request)
with actions:
    st.page_link("pages/6_Homework.py", label="Homework")
    page.show_worksheet_button()
