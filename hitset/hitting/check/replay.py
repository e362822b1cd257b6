"""The checker of hitting-set traces: first the steps of rules, and then the improvements."""

from hitset.hitting.catalog import board
from hitset.hitting.check.improvements import ALLOWED, check_rest
from hitset.hitting.check.picking import Edge
from hitset.hitting.check.rule_steps import Replay
from hitset.hitting.check.shapes import SHAPES
from hitset.model import BadStep, Clock, Trace, Verdict

__all__ = ["SHAPES", "Edge", "Replay", "check"]


def check(trace: Trace, clock: Clock | None = None) -> Verdict:
    """Prove a trace's lower bound and that its answer hits every edge, or name its first fault."""
    replay = Replay(board(trace.problem, trace.instance))
    try:
        for index, step in enumerate(trace):
            if step["rule"] in ALLOWED:
                return check_rest(replay, trace, index)
            if clock and index % 256 == 0:
                clock.checkpoint("Checking the proof", index / len(trace))
            replay.apply(step)
    except BadStep as bad:
        return Verdict(ok=False, step=bad.step, reason=bad.reason)
    if left := replay.edges():
        reason = f"the trace ends, but the edge {replay.named(min(left, key=sorted))} is not hit."
        return Verdict(ok=False, reason=reason)
    return Verdict(ok=True, cost=replay.weight(replay.picked), bound=replay.bound)
