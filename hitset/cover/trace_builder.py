"""Builds the trace of a run: kernel rules, searches, lifting, and any work on the input."""

from hitset.cover.component import Component
from hitset.cover.state import SolverState
from hitset.model import Recorder, Result, Settings, Step
from hitset.search.proofs import placed


class TraceBuilder:
    """Writes the steps. In a small run each has a `score`, which counts choices put off too."""

    def __init__(self, state: SolverState) -> None:
        self._recorder = Recorder(state.rules)
        self._state = state
        self._size = 0  # of the best cover so far; at first, what the rules have spent
        self._lower = self._checked = 0
        self._coloured = False
        for reduction in state.residual.done:
            self._size += reduction.cost
            self._add({"rule": reduction.rule, "bound": reduction.cost} | reduction.shown())
        self._searches()
        if state.residual.done or state.used_input:
            cover = self._lifting()
            if state.used_input:
                self._input(state.used_input, cover)

    def result(self, problem: str, settings: Settings) -> Result:
        """The trace, and what it adds up to."""
        state = self._state
        ended_by = state.clock.ended_by or ("time limit" if state.cut_short else None)
        n, m = state.kernel_size
        result = Result.of(
            self._recorder.trace(problem, state.graph, settings),
            ended_by=None if state.solved else ended_by,
            details={"kernel_vertices": n, "kernel_edges": m},
        )
        return result.with_proof(self._checked)

    def _add(self, step: Step) -> None:
        keys = {key: value for key, value in step.items() if key != "rule"}
        self._lower += step.get("bound", 0)
        if step.get("on") != "input" and not step.get("trusted"):
            self._checked += step.get("bound", 0)
        self._size = step.get("size", self._size)
        if self._state.log.watched:
            keys["score"] = self._size
        if self._coloured:  # groups are for one step only
            keys["clear"] = True
        self._coloured = len(step.get("groups", ())) > 0
        self._recorder.add(step["rule"], **keys)

    def _searches(self) -> None:
        shift = len(self._recorder)
        for step in self._state.log:
            self._add(step if step.get("undo") is None else step | {"undo": step["undo"] + shift})
        for component in self._state.components:
            for step, rise in placed(component.proof, component.vertices, component.proven_from):
                self._add(step | {"bound": rise})

    def _lifting(self) -> set[int]:
        """Take back each reduction that put off a choice, last first. Returns the cover."""
        cover = {v for component in self._state.components for v in component.cover}
        for reduction in reversed(self._state.residual.done):
            if choice := reduction.choice:
                covered = cover.issuperset(choice.test)
                _, then, otherwise = choice
                pick, out = (then, otherwise) if covered else (otherwise, then)
                step: Step = {"pick": pick, "unpick": out, "drop": reduction.add}
                step |= {"rule": "lift", "of": reduction.rule, "covered": covered}
                self._add(step | {"mark": choice.test if reduction.erase else None})
            reduction.lift(cover)
        return cover

    def _input(self, component: Component, cover: set[int]) -> None:
        """Of the work on the input, tell what went beyond the work on the kernel."""
        first = component.log[0]
        if first["needs"] > self._checked:
            self._checked = first["needs"]
            self._add(first | {"bound": max(0, first["needs"] - self._lower), "on": "input"})
        if len(component.cover) < len(cover) or component.lower > self._lower:
            best = min(cover, component.cover, key=len)
            step = component.log[-1] | {
                "pick": sorted(best - cover),
                "unpick": sorted(cover - best),
            }
            step["bound"] = 0 if component.proof else max(0, component.lower - self._lower)
            step |= {"saves": len(cover) - len(best), "size": len(best), "on": "input"}
            trusted = [earlier["trusted"] for earlier in component.log if "trusted" in earlier]
            step["trusted"] = trusted[-1] if step["bound"] else None
            self._add(step | {"solved": self._state.solved})
        if component.proof and component.lower > self._checked:
            for step, rise in placed(component.proof, component.vertices, self._lower):
                self._add(step | {"bound": rise, "on": "input"})
            self._checked = component.lower
