"""How a random model describes itself, so that the app and the command line need no list."""

import math
import numbers
from collections.abc import Mapping
from dataclasses import dataclass, field
from pkgutil import resolve_name
from typing import Any

from hitset.model import InputError, limits


@dataclass(frozen=True)
class Parameter:
    """One setting of a model: a flag on the command line, and a widget in the app."""

    name: str
    label: str
    default: int | float | bool | None  # None: it may be left out
    type: type  # int, float or bool
    about: str
    least: float = 0
    most: float = limits.MAX_EDGES

    def checked(self, value: Any) -> Any:
        """The value as this parameter's type, if it is one that the parameter can take."""
        if self.type is bool:
            if value not in (True, False):
                raise InputError(f"{self.name} is true or false, not {value!r}.")
            return bool(value)
        is_number = isinstance(value, numbers.Real) and not isinstance(value, bool)
        in_range = is_number and self.least <= value <= self.most
        if in_range and (self.type is float or value == int(value)):
            return self.type(value)
        kind = "a whole number" if self.type is int else "a number"
        raise InputError(
            f"{self.name} ({self.label.lower()}) must be {kind} from {self.least:,} to "
            f"{self.most:,}, not {value!r}."
        )


@dataclass(frozen=True)
class Model:
    """A family of random instances. Code is named as "module:function" and loaded on first use."""

    id: str
    name: str
    about: str
    parameters: tuple[Parameter, ...]
    problems: tuple[str, ...]  # the problems that it suits
    code: str  # (seed, clock, **parameters) -> instance
    counter: str  # (**parameters) -> about how many edges; raises InputError if it cannot be done
    alternatives: tuple[str, ...] = ()  # parameters of which one is given; the first has a default
    hidden: str | None = None  # (seed, **parameters) -> the labels of a part that it plants
    # The values, and the seed, that the app starts with. Links and scripts get the defaults.
    start: Mapping[str, Any] = field(default_factory=dict, compare=False)

    def complete(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Every parameter: the given value, checked, or else the default. None means not given."""
        known = {parameter.name: parameter for parameter in self.parameters}
        given = {name: value for name, value in given.items() if value is not None}
        for name in given:
            if name not in known:
                takes = ", ".join(known)
                raise InputError(f"the model {self.id} has no {name!r}. It takes: {takes}.")
        chosen = [name for name in self.alternatives if name in given]
        if len(chosen) > 1:
            raise InputError(f"{' and '.join(chosen)} each set the number of edges. Give one.")
        values = {name: parameter.default for name, parameter in known.items()}
        if chosen:
            values |= dict.fromkeys(self.alternatives)
        return values | {name: known[name].checked(value) for name, value in given.items()}

    def estimate(self, **parameters: Any) -> int:
        """About how many edges it makes, at no cost. Refuses what `generate` would refuse."""
        edges = math.ceil(resolve_name(self.counter)(**self.complete(parameters)))
        limits.require_within(edges, limits.MAX_EDGES, "edges")
        return edges
