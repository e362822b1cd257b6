"""A hypergraph's vertex weights as its solvers need them: whole, added up, or scaled."""

import math
from fractions import Fraction

import numpy as np

from hitset.model import Hypergraph
from hitset.model.exact import Wholes, as_floats, in_units
from hitset.model.ragged import Flags, Floats, Ints


def whole_weights(graph: Hypergraph) -> tuple[Wholes, Fraction]:
    """(wholes, unit): vertex v weighs `wholes[v] * unit`, with the unit as large as can be.

    >>> whole_weights(Hypergraph([["a", "b"]], weights={"a": 0.2, "b": 0.6}))
    (array([1, 3]), Fraction(1, 5))
    """
    if graph.weights is None:
        return np.ones(graph.n, dtype=np.int64), Fraction(1)
    if "_whole_weights" not in vars(graph):
        vars(graph)["_whole_weights"] = in_units(graph.weights)
    return vars(graph)["_whole_weights"]


def cost_of(graph: Hypergraph, vertices: Ints | Flags | list[int]) -> Fraction:
    """The exact weight of some vertices or, with no weights, their number."""
    wholes, unit = whole_weights(graph)
    return int(wholes[vertices].sum()) * unit


def scaled_weights(graph: Hypergraph) -> tuple[Floats, Fraction]:
    """(costs, unit) for solvers that work in floating point: a typical cost is near 1."""
    if graph.weights is None or not graph.weights.max(initial=0):
        return whole_weights(graph)[0].astype(np.float64), Fraction(1)
    weights = as_floats(graph.weights)
    typical = max(np.median(weights[weights > 0]), weights.max() / 2**40)
    exponent = math.frexp(typical)[1] - 1
    return np.ldexp(weights, -exponent), Fraction(2) ** exponent
