"""Explore: watch an algorithm take an instance apart, step by step."""

import streamlit as st

from hitset.ui.explore import page, what_if
from hitset.ui.instance_picker import pick_instance
from hitset.ui.invent.page import show_step_button
from hitset.ui.links import follow_link, write_link
from hitset.ui.page import start_page
from hitset.ui.player.embed import show_player

actions = start_page("Explore")
about = st.container(key="about", horizontal=True, wrap=False)
step = follow_link()
free = pick_instance()
line = about.empty()
line.markdown(free.problem.about)
settings = page.pick_run_settings(free)
chosen = what_if.with_choices(free) if settings else free
page.show_way_in(about, chosen)
improving = page.is_improving(chosen, settings)
write_link(chosen, settings, improving)

run, improved = page.run_for(chosen, settings, improving)
shown = improved or run
play_on = improving and step is None  # from where the plain run ended
at_end = st.session_state.pop("shows_answer", False) or play_on
start = len(run.result.trace) if at_end else step
asks = settings is not None and chosen.problem.is_hitting_set
show_player(shown.playback, start=start, autoplay=play_on, link=True, what_if=asks)
if settings and any(chosen.instance.choices):
    with line:
        what_if.show_effect(free, settings, run)
with actions:
    page.show_proof_mark(shown)
    page.show_improve_button(run, improved)
    page.show_downloads(shown, chosen.title)
page.show_details(shown, chosen.title)
show_step_button(chosen, shown.playback)
