"""The checker of hitting-set traces: first the steps of rules, and then the improvements."""

from hitset.checking.bounds import Bounds
from hitset.checking.replay import replay
from hitset.hitting.check import listing
from hitset.hitting.check.improvements import ALLOWED, Improvements
from hitset.hitting.check.picking import Edge
from hitset.hitting.check.rule_steps import Replay
from hitset.hitting.check.shapes import SHAPES
from hitset.model import Clock, Step, Trace, Verdict, as_graph
from hitset.model.weights import cost_of

__all__ = ["SHAPES", "Edge", "Replay", "check"]

LISTINGS = {
    "triangle-deletion": listing.triangles,
    "cluster-deletion": listing.induced_paths,
    "dominating-set": listing.neighbourhoods,
}


def check(trace: Trace, clock: Clock) -> Verdict:
    """Prove a trace's lower bound and that its answer hits every edge, or name its first fault."""
    edges_of = LISTINGS.get(trace.problem)
    graph = edges_of(as_graph(trace.instance), clock) if edges_of else trace.instance
    rules = Replay(listing.with_choices(graph, *trace.instance.choices))
    improvements: Improvements | None = None

    def take(_: int, step: Step) -> None:
        nonlocal improvements
        if improvements is None and step["rule"] in ALLOWED:
            improvements = Improvements(rules, clock)
        (improvements or rules).follow(step)

    replay(trace, clock, take)
    if improvements:
        return improvements.verdict()
    if left := rules.edges():
        reason = f"the trace ends, but the edge {rules.named(min(left, key=sorted))} is not hit."
        return Verdict(ok=False, reason=reason)
    return Bounds(rules.proven).verdict(cost_of(rules.graph, list(rules.picked)))
