"""Compare: several runs on one instance, side by side, and then over many seeds."""

import streamlit as st

from hitset.ui.compare import results
from hitset.ui.compare.lanes import pick_lanes, solve_lanes
from hitset.ui.instance_picker import pick_instance
from hitset.ui.links import follow_link
from hitset.ui.page import start_page
from hitset.ui.player.embed import show_side_by_side

start_page("Compare")
top = st.container(key="about").empty()
top.markdown("Which way is better? A good answer, and a proof that it is good, are two things.")
follow_link()
chosen = pick_instance()
lanes = pick_lanes(chosen)

runs = solve_lanes(chosen, lanes)
show_side_by_side([run.playback for run in runs.values()], list(runs))
results.show_results(chosen.problem, runs)
spread = st.container()  # it takes longest, so it is filled last
results.show_curves(chosen.problem, runs)
with spread:
    rows = results.show_spread(chosen, {name: lanes[name] for name in runs}, top)
results.show_successions(chosen.problem, rows)
