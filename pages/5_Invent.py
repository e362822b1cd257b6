"""Invent: draw a rule, see what it proves, and try it among the built-in rules."""

import streamlit as st

from hitset.ui.board.embed import asked
from hitset.ui.instance_picker import pick_instance
from hitset.ui.invent import exercises, page
from hitset.ui.links import follow_link, write_link
from hitset.ui.page import start_page

actions = start_page("Invent")
st.container(key="about").markdown(
    "Invent a reduction rule: draw what it looks for and what it picks. It is proved or refuted "
    "as you draw."
)
request = asked("Invent") or {}
with st.container():
    follow_link()
    task = exercises.pick_task(request, page.take_over)
    drawing = page.current_drawing(request)
    chosen = pick_instance(page.PROBLEMS)
    write_link(chosen)
    page.follow(request, drawing, chosen)
    trial = page.trial_of(drawing, chosen)
page.show_workbench(drawing, trial, task)
with actions:
    page.show_download(drawing)
