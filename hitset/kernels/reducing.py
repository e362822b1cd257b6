"""Each problem's exact rules, run to their end. When the clock is over, a larger kernel is left."""

from fractions import Fraction
from typing import Any

import numpy as np

from hitset.kernels.lifting import Kernelization, Lift
from hitset.model import Clock, Digraph, Graph, Hypergraph, InputError, Problem, ragged
from hitset.model.exact import plain_number
from hitset.model.weights import cost_of

Reduced = tuple[Hypergraph, Fraction | int, list[Lift]]  # what is left, the offset, the way back


def has_kernel(problem: Problem) -> bool:
    """Whether `kernel_of` takes the problem."""
    return problem.is_hitting_set or problem.id in ("vertex-cover", "feedback-vertex-set")


def kernel_of(problem: Problem, instance: Hypergraph, clock: Clock) -> Kernelization:
    """`instance` is in the form that the problem takes."""
    if not has_kernel(problem):
        raise InputError(
            f"hitset has no kernel for {problem.id}. It has one for hitting set and the problems "
            "that reduce to it, for vertex cover, and for feedback vertex set."
        )
    clock.report("Applying the exact rules")
    kind: type[Hypergraph] = Hypergraph
    if problem.is_hitting_set:
        left, offset, lifts = _hitting_set(problem.board(instance, clock), clock)
    elif isinstance(instance, Digraph):
        kind, (left, offset, lifts) = Digraph, _feedback_set(instance, clock)
    else:
        kind, (left, offset, lifts) = Graph, _vertex_cover(instance, clock)
    kept, members = np.unique(left.members, return_inverse=True)
    weights = None if instance.weights is None else instance.weights[kept]
    labels = [instance.labels[v] for v in kept.tolist()]
    kernel = kind.from_arrays(labels, left.starts, members, weights=weights)
    if instance.display_names is not None:
        kernel = kernel.with_names([instance.display_names[v] for v in kept.tolist()])
    kernel.problem = "hitting-set" if problem.is_hitting_set else problem.id
    kernel.vertices_are_sets = instance.vertices_are_sets
    return Kernelization(
        kernel, plain_number(offset), kernel.problem, instance.labels, kept.tolist(), lifts
    )


def _hitting_set(graph: Hypergraph, clock: Clock) -> Reduced:
    """The clique rule can miss a match, so the rules start afresh until they find none."""
    from hitset.hitting.engine.run import reduce_exactly

    left, picked = graph, list[int]()
    while left.m:
        trace, left = reduce_exactly(left, clock, with_cliques=graph.weights is None)
        picked += trace.picked.tolist()
        if not len(trace) or graph.weights is not None:
            break
    return left, cost_of(graph, picked), [Lift(then=picked)]


def _vertex_cover(graph: Any, clock: Clock) -> Reduced:
    """The rules of vertex cover cannot honour weights, but those of hitting set can."""
    from hitset.cover.kernel.loop import kernelize
    from hitset.cover.kernel.residual import Residual
    from hitset.search.cliques import neighbours_of

    if graph.weights is not None:
        left, offset, lifts = _hitting_set(graph, clock)
        return (left, offset, lifts) if (left.sizes == 2).all() else (graph, 0, [])
    residual = Residual(neighbours_of(graph))
    kernelize(residual, clock)
    lifts = []
    for step in residual.done:
        lifts += [Lift(then=step.pick)] if step.pick else []
        if step.choice:
            lifts.append(Lift(*step.choice, leaves=() if step.into is None else (step.into,)))
    pairs = [(u, v) for u, near in residual.near.items() for v in near if u < v]
    return _of_pairs(Graph, graph, pairs), residual.cost, lifts


def _feedback_set(digraph: Digraph, clock: Clock) -> Reduced:
    from hitset.feedback.reduction import RULE_SETS, reduce
    from hitset.feedback.residual import Residual

    if digraph.weights is not None:
        raise InputError(
            "the vertices have weights, and the rules of feedback vertex set cannot honour them. "
            "Ignore the weights (--ignore-weights; in Python, ignore_weights=True)."
        )
    residual = Residual.of(digraph)
    picked = [v for step in reduce(residual, clock, RULE_SETS["all"]) for v in step.get("pick", ())]
    loops = {v for v, heads in residual.succ.items() if v in heads}  # only if time ran out
    arcs = [(u, v) for u, heads in residual.succ.items() for v in heads if not {u, v} & loops]
    picked += sorted(loops)
    return _of_pairs(Digraph, digraph, arcs), len(picked), [Lift(then=picked)]


def _of_pairs(kind: type[Hypergraph], like: Hypergraph, pairs: list[tuple[int, int]]) -> Hypergraph:
    return kind.from_arrays(like.labels, ragged.starts_of([2] * len(pairs)), sorted(pairs))
