"""A dual solution, rounded to whole numbers: a lower bound that anyone can check by adding up.

Each row is given a price. A hitting set holds `need` vertices of a row, so if every vertex pays
the prices of its rows, the set pays at least the sum of need × price. No vertex can pay more than
its weight, so whatever a vertex is overcharged is taken off. That makes any prices a valid proof.
"""

import math
from fractions import Fraction
from typing import Any, NamedTuple, Self

import numpy as np

from hitset.hitting.optimise.linear import Rows
from hitset.model import Hypergraph, ragged
from hitset.model.exact import Wholes
from hitset.model.ragged import Flags, Floats, Ints
from hitset.model.weights import scaled_weights, whole_weights

_FINENESS = 720_720_000  # every number up to 16 divides it, so simple fractions stay exact


class Dual(NamedTuple):
    """Row i has the price `prices[i] * coin`."""

    rows: Rows
    prices: Wholes
    coin: Fraction

    @classmethod
    def rounded(cls, graph: Hypergraph, rows: Rows, y: Floats) -> Self:
        """From the dual values of an LP whose costs are `scaled_weights`."""
        prices = np.rint(y * _FINENESS)
        paid = np.flatnonzero(prices > 0)
        wholes = np.array(list(map(int, prices[paid].tolist())), dtype=object)
        return cls(rows.taken(paid), wholes, scaled_weights(graph)[1] / _FINENESS)

    def value(self, graph: Hypergraph) -> Fraction:
        """The lower bound, as it is."""
        sums, below = self._sums(graph, np.zeros(graph.n, dtype=np.int64))
        return Fraction(max(int(sums.sum()), 0), below) * whole_weights(graph)[1]

    def bounds(self, graph: Hypergraph, component_of: Ints) -> Wholes:
        """The bound of each component, rounded up to a whole number of the weights' unit."""
        sums, below = self._sums(graph, component_of)
        return np.maximum(-(-sums // below), 0).astype(whole_weights(graph)[0].dtype)

    def _sums(self, graph: Hypergraph, component_of: Ints) -> tuple[Wholes, int]:
        """Each component's bound in the weights' unit, as numerators and their one denominator."""
        wholes, unit = whole_weights(graph)
        above, below = (self.coin / unit).as_integer_ratio()
        rows = self.rows
        # Python's own long numbers are ten times slower, and needed only where a sum may overflow.
        charges = above * int(self.prices.max(initial=1)) * max(len(rows.members), 1)
        fits = max(charges, below * int(wholes.max(initial=1)), below) < 2**62
        kind = np.int64 if fits else object
        prices = self.prices.astype(kind) * above
        charged = np.zeros(graph.n, dtype=kind)
        np.add.at(charged, rows.members, np.repeat(prices, rows.sizes))
        sums = np.zeros(component_of.max(initial=0) + 1, dtype=kind)
        np.add.at(sums, component_of[rows.members[rows.starts[:-1]]], prices * rows.needs)
        np.subtract.at(sums, component_of, np.maximum(charged - wholes.astype(kind) * below, 0))
        return sums, below

    def where(self, wanted: Flags) -> "Dual":
        """The rows that lie in the wanted vertices, which make up whole components."""
        kept = np.flatnonzero(wanted[self.rows.members[self.rows.starts[:-1]]])
        return Dual(self.rows.taken(kept), self.prices[kept], self.coin)

    def joined(self, other: "Dual") -> "Dual":
        """Two solutions for different components of one hypergraph, as one."""
        prices = np.concatenate((self.prices, other.prices))
        return Dual(self.rows.joined(other.rows), prices, self.coin)

    def keys(self, name: str = "rows") -> dict[str, Any]:
        """As a step holds it: row i needs `needs[i]`, at a price of `prices[i] / scale`."""
        prices = (self.prices * self.coin.numerator).tolist()
        common = math.gcd(self.coin.denominator, *prices)
        return {
            name: ragged.Ragged(self.rows.starts, self.rows.members),
            "needs": self.rows.needs.tolist(),
            "prices": [price // common for price in prices],
            "scale": self.coin.denominator // common,
        }
