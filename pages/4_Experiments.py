"""Experiments: methods over many instances and seeds, with the thesis's figures beside ours."""

from hitset.ui.experiments import results
from hitset.ui.experiments.plan import pick_plan
from hitset.ui.experiments.running import Sweep
from hitset.ui.page import start_page

actions = start_page("Experiments")
plan = pick_plan()
results.show_heading(plan)

sweep = Sweep(plan)
with actions:
    sweep.show_buttons()
if sweep.report is None:
    results.show_outlook(plan, sweep.running)
else:
    with actions:
        results.show_downloads(sweep.report)
    results.show_results(sweep.report, plan)
results.show_spec(plan, expanded=sweep.report is None)
sweep.follow()
