"""Starting, following and stopping a sweep from the page."""

import tempfile
import threading
import time
from dataclasses import replace
from pathlib import Path

import streamlit as st

from hitset.experiments import folder
from hitset.experiments.sweep import run_sweep
from hitset.experiments.tables import Report
from hitset.model import Clock, HitsetError
from hitset.model.version import __version__
from hitset.runtime.folders import cache_folder
from hitset.ui.experiments.plan import Plan, list_again
from hitset.ui.jobs import Job, compute
from hitset.ui.page import is_local
from hitset.ui.text import message, plain

_REDRAW_SECONDS = 4
_jobs: dict[Path, Job] = {}  # a local app's, by folder: they go on when the browser is closed
_hosted_turns = threading.Semaphore(2)
state = st.session_state


class Sweep:
    """The plan's folder, and the job that fills it. Its progress shows where it is created."""

    def __init__(self, plan: Plan) -> None:
        self._plan, self._local, self._began = plan, is_local(), time.monotonic()
        self._jobs: dict[Path, Job] = _jobs if self._local else state.setdefault("sweep.jobs", {})
        self._folder = plan.folder or self._own_folder()
        self._job = self._jobs.get(self._folder)
        self.running = self._job is not None and not self._job.wait(0)
        self._planned = plan.spec.runs_on(len(plan.cases))
        self._status = st.empty()
        self.report: Report | None = None  # of the rows so far
        with st.container():
            try:
                self.report = self._opening() if plan.is_opening else self._saved()
            except HitsetError as error:
                st.error(message(error))

    def _own_folder(self) -> Path:
        if self._local:
            return cache_folder() / "experiments" / __version__ / (self._plan.fingerprint or "none")
        if "sweep.folder" not in state:  # it is deleted with the visitor's session
            state["sweep.folder"] = tempfile.TemporaryDirectory(prefix="hitset-")
        return Path(state["sweep.folder"].name) / (self._plan.fingerprint or "none")

    def _opening(self) -> Report:
        """The first thing that a visitor sees is run once, for all of them."""

        def work(clock: Clock) -> Report:
            with tempfile.TemporaryDirectory(prefix="hitset-") as out:
                return Report(_run(self._plan, Path(out), clock, processes=1))

        return compute("opening sweep", work, "Running a small sweep")

    def _saved(self) -> Report | None:
        if self._job is not None and self._job.error is not None:
            error, self._job.error = self._job.error, None
            list_again()
            if not isinstance(error, HitsetError):
                raise error
            st.error(message(error))
        if (stamp := folder.stamp(self._folder)) is None:
            return None
        key = self._folder, stamp, self._plan.spec.text, self._plan.fingerprint
        if state.get("sweep.report", (None,))[0] != key:
            experiment = folder.load(self._folder)
            if self._plan.cases and experiment.fingerprint != self._plan.fingerprint:
                st.warning("The folder holds another sweep. Choose another, or see it under Open.")
                return None
            if not self._plan.cases and experiment.spec != self._plan.spec:
                return None
            state["sweep.report"] = key, Report(replace(experiment, spec=self._plan.spec))
        return state["sweep.report"][1]

    def show_buttons(self) -> None:
        """Run, Stop, Resume or Run again, whichever makes sense."""
        experiment = self.report.experiment if self.report else None
        if self._job is not None and self.running:
            st.button("Stop", on_click=self._job.clock.stop, icon=":material/stop:")
        elif self._plan.is_opening or not self._plan.cases:
            return
        elif experiment is None or len(experiment.rows) < self._planned:
            label = "Resume" if experiment else "Run"
            st.button(label, type="primary", on_click=self._start, icon=":material/play_arrow:")
        elif self._plan.folder is None:  # a folder that the user named is never emptied
            st.button("Run again", on_click=self._start, args=(True,))

    def _start(self, afresh: bool = False) -> None:
        plan, out, local = self._plan, self._folder, self._local
        if out in self._jobs and not self._jobs[out].wait(0):
            return
        if afresh:
            (out / folder.ROWS).unlink(missing_ok=True)

        def work(clock: Clock) -> None:
            if local:
                Report(_run(plan, out, clock)).save(out)
                return
            while not _hosted_turns.acquire(timeout=0.2):
                clock.checkpoint("Waiting for other visitors' sweeps")
            try:
                _run(plan, out, clock, processes=1)
            finally:
                _hosted_turns.release()

        self._jobs[out] = Job(work, "Starting", watched=not local)

    def follow(self) -> None:
        """At the page's end: show progress, and now and then draw the page again with new rows."""
        job, experiment = self._job, self.report.experiment if self.report else None
        if job is None or not self.running:
            if experiment and (done := len(experiment.rows)) < experiment.planned:
                text = f"Stopped after {done:,} of {experiment.planned:,} runs."
                self._status.progress(done / experiment.planned, text)
            elif any(
                other != self._folder and not job.wait(0) for other, job in self._jobs.items()
            ):
                self._status.caption("Another sweep is still running. Go back to it to stop it.")
            return
        drawn = time.monotonic()
        pause = max(_REDRAW_SECONDS, 8 * (drawn - self._began))  # leave the cores to the sweep
        while True:
            stage, share = job.stage
            self._status.progress(share or 0.0, plain(f"{stage}, {job.clock.elapsed:.0f} s"))
            if job.wait(0.3) or time.monotonic() > drawn + pause:
                st.rerun()


def _run(plan: Plan, out: Path, clock: Clock, processes: int | None = None) -> folder.Experiment:
    def progress(done: int, planned: int) -> None:
        clock.report(f"{done:,} of {planned:,} runs", done / planned)

    return run_sweep(
        plan.spec, plan.cases, out, processes=processes, clock=clock, progress=progress
    )
