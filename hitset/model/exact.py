"""Exact numbers, so that no bound or proof rests on rounding.

A float means the number that hitset prints for it: 0.1 is one tenth. Weights are an array of
floats where floats hold them all in that sense, and otherwise one of ints and Fractions.
"""

import math
from collections.abc import Iterable
from decimal import MAX_PREC, ROUND_FLOOR, Context, Decimal
from fractions import Fraction
from functools import reduce
from numbers import Integral, Rational
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hitset.model.ragged import Floats

Weights = NDArray[Any]
Wholes = NDArray[Any]  # whole numbers: 64-bit where floats hold every sum, or else Python's own

WHOLE_FLOATS = 2**53  # floats hold every whole number below this
_KEPT = Context(prec=60, rounding=ROUND_FLOOR)  # digits of a weight that is not whole
_UNROUNDED = Context(prec=MAX_PREC)


def exactly(number: Any) -> Fraction:
    """The number that a weight or a bound stands for.

    >>> exactly(0.1) + exactly(0.2) == exactly(0.3)
    True
    """
    if isinstance(number, Integral):
        return Fraction(int(number))
    return number if isinstance(number, Fraction) else Fraction(_decimal(float(number)))


def plain_number(number: Any) -> int | float:
    """An int if it is whole, and otherwise the float that prints as it or just below it.

    >>> plain_number(3.0), plain_number(Fraction(2, 3)), plain_number(10**18 + 1)
    (3, 0.6666666666666666, 1000000000000000001)
    """
    if not isinstance(number, int | np.integer | Fraction):
        return int(number) if float(number).is_integer() else float(number)
    if number % 1 == 0 or abs(float(number)) >= WHOLE_FLOATS // 2:
        return int(number // 1)
    nearest = float(number)
    too_high = exactly(nearest) > exactly(number)
    return plain_number(math.nextafter(nearest, -math.inf) if too_high else nearest)


def plain_bound(bound: Any, cost: Any) -> int | float:
    """`plain_number` for a lower bound. It equals the cost's only if the bound meets the cost."""
    shown = plain_number(min(bound, cost))
    if bound < cost and shown == plain_number(cost):
        return plain_number(exactly(shown) - exactly(math.ulp(min(shown, WHOLE_FLOATS // 2))))
    return shown


def in_full(weight: Any) -> int | float | Decimal:
    """A weight for a file: its `str` has every digit."""
    if isinstance(weight, Fraction) and weight.denominator > 1:
        return _KEPT.divide(weight.numerator, weight.denominator)
    return plain_number(weight)


def kept(number: Any) -> Any:
    """A number or its text as a float if one holds it, and otherwise as an int or a Fraction."""
    nearest = float(number)
    if isinstance(number, str):
        if len(number) < 16 and 1e-300 < abs(nearest) < 1e15:
            return nearest
    elif not isinstance(number, Rational | Decimal):
        return nearest
    if not nearest or not math.isfinite(nearest):
        return nearest
    value = Decimal(number) if isinstance(number, str) else number
    if isinstance(value, Decimal):
        value = Fraction(_KEPT.plus(value) if value != int(value) else int(value))
    elif (value := exactly(value)).denominator > 1:
        value = Fraction(in_full(value))
    if value == exactly(nearest):
        return nearest
    return value.numerator if value.denominator == 1 else value


def as_weights(given: Any) -> Weights:
    """Numbers of any kind as an array that loses no digit."""
    nearest = np.asarray(given, dtype=np.float64)
    typed = getattr(given, "dtype", np.dtype(object))
    if nearest.ndim != 1 or typed.kind == "f" or not np.isfinite(nearest).all():
        return nearest
    small = np.abs(nearest).max(initial=0) < WHOLE_FLOATS
    if small and (typed.kind in "iub" or set(map(type, given)) <= {int, float, np.float64}):
        return nearest
    numbers = [kept(number) for number in given]
    if all(type(number) is float for number in numbers):
        return nearest
    exact = map(exactly, numbers)
    return np.array([x.numerator if x.denominator == 1 else x for x in exact], dtype=object)


def as_floats(weights: Weights) -> Floats:
    """A rounded copy, for choices on which no claim rests."""
    return weights.astype(np.float64)


def floats_below(numbers: Weights) -> Floats:
    """A copy that is rounded down, for bounds."""
    if numbers.dtype != object:
        return as_floats(numbers)
    plain = np.array([plain_number(number) for number in numbers], dtype=object)
    nearest = as_floats(plain)
    return np.where(nearest.astype(object) > plain, np.nextafter(nearest, -np.inf), nearest)


def total(numbers: Weights) -> Fraction:
    """The exact sum of an array of weights or bounds."""
    if numbers.dtype == object:
        return sum(map(exactly, numbers), Fraction(0))
    if short := _short_decimals(numbers):
        return Fraction(int(short[0].sum()), short[1])
    decimals: Iterable[Decimal] = map(_decimal, numbers[numbers != 0].tolist())
    return Fraction(reduce(_UNROUNDED.add, decimals, Decimal(0)))


def in_units(weights: Weights) -> tuple[Wholes, Fraction]:
    """(wholes, unit): weight i is `wholes[i] * unit`, with the unit as large as can be.

    >>> in_units(np.array([0.2, 0.6]))
    (array([1, 3]), Fraction(1, 5))
    """
    if weights.dtype != object and (short := _short_decimals(weights)):
        table, common = short
        divisor = int(np.gcd.reduce(table)) or 1
    else:
        read = exactly if weights.dtype == object else _decimal
        ratios = [read(weight).as_integer_ratio() for weight in weights.tolist()]
        common = math.lcm(*{below for _, below in ratios})
        table = np.array([above * (common // below) for above, below in ratios], dtype=object)
        divisor = math.gcd(*table) or 1
    table = table // divisor
    kind = np.int64 if table.sum() < WHOLE_FLOATS else object
    return table.astype(kind), Fraction(divisor, common)


def from_units(wholes: Wholes, unit: Fraction) -> Weights:
    """The numbers `wholes * unit`, exactly."""
    if wholes.dtype != object and not 10**6 % unit.denominator:
        digits = next(k for k in range(7) if not 10**k % unit.denominator)
        if max(int(wholes.max(initial=0)), 1) * unit * 10**digits < 10**15:
            return wholes * unit.numerator / unit.denominator
    return wholes.astype(object) * unit


def floats_add_exactly(weights: Weights | None) -> bool:
    """Whether the weights, or the ones that None stands for, are whole and have a small sum."""
    if weights is None:
        return True
    rounded = weights // 1 if weights.dtype == object else np.floor(weights)
    return bool((rounded == weights).all() and weights.sum() < WHOLE_FLOATS)


def _decimal(number: float) -> Decimal:
    return Decimal(int(number) if number.is_integer() else repr(number))


def _short_decimals(numbers: Floats) -> tuple[Wholes, int] | None:
    """The usual case, at NumPy's speed: (numerators, their power of ten), with a small sum."""
    size = np.abs(numbers).sum()
    for scale in (1, 10**2, 10**4, 10**6):
        if size >= 1e15 / scale:  # floats tell all numbers of 15 digits apart
            break
        numerators = np.rint(numbers * scale)
        if (numerators / scale == numbers).all():
            return numerators.astype(np.int64), scale
    return None
