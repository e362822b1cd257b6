"""Vertex weights as exact numbers, so that no bound or proof rests on rounding.

A weight means the decimal number that it prints as: 0.1 is one tenth.
"""

import math
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hitset.model import Hypergraph
from hitset.model.ragged import Flags, Floats, Ints

Wholes = NDArray[Any]  # whole numbers: 64-bit where no sum can overflow, or else Python's own


def whole_weights(graph: Hypergraph) -> tuple[Wholes, Fraction]:
    """(wholes, unit): vertex v weighs `wholes[v] * unit`, with the unit as large as can be.

    >>> whole_weights(Hypergraph([["a", "b"]], weights={"a": 0.2, "b": 0.6}))
    (array([1, 3]), Fraction(1, 5))
    """
    if graph.weights is None:
        return np.ones(graph.n, dtype=np.int64), Fraction(1)
    if "_whole_weights" not in vars(graph):
        distinct, which = np.unique(graph.weights, return_inverse=True)
        ratios = [Decimal(repr(weight)).as_integer_ratio() for weight in distinct.tolist()]
        common = math.lcm(*{below for _, below in ratios})
        wholes = [above * (common // below) for above, below in ratios]
        divisor = math.gcd(*wholes) or 1
        kind = np.int64 if wholes[-1] // divisor * graph.n < 2**53 else object
        table = np.array([whole // divisor for whole in wholes], dtype=kind)
        vars(graph)["_whole_weights"] = table[which], Fraction(divisor, common)
    return vars(graph)["_whole_weights"]


def cost_of(graph: Hypergraph, vertices: Ints | Flags) -> Fraction:
    """The exact weight of some vertices or, with no weights, their number."""
    wholes, unit = whole_weights(graph)
    return int(wholes[vertices].sum()) * unit


def scaled_weights(graph: Hypergraph) -> tuple[Floats, Fraction]:
    """(costs, unit) for solvers that work in floating point: a typical cost is near 1."""
    if graph.weights is None or not graph.weights.any():
        return whole_weights(graph)[0].astype(np.float64), Fraction(1)
    typical = max(np.median(graph.weights[graph.weights > 0]), graph.weights.max() / 2**40)
    exponent = math.frexp(typical)[1] - 1
    return np.ldexp(graph.weights, -exponent), Fraction(2) ** exponent


def exactly(number: float) -> Fraction:
    """The decimal number that a weight or a bound prints as."""
    return Fraction(Decimal(repr(float(number))))


def float_below(bound: Fraction | int) -> float:
    """A bound as a float that does not print as more than it is."""
    nearest = float(bound)
    return nearest if exactly(nearest) <= bound else math.nextafter(nearest, 0)
