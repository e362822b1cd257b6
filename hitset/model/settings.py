"""All that, with the instance, decides a run."""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from hitset.model.errors import InputError
from hitset.model.own_rule import OwnRule


@dataclass(frozen=True)
class Settings:
    """A method reads the fields that concern it. All but `rules` are plain JSON data."""

    method: str = "best"
    strategy: str = "3"  # an id, or a custom strategy in the form that `Strategy.parse` reads
    fallback: str = "low-degree"
    seed: int = 0
    time_limit: float | None = None  # seconds; None means the method's own default
    k: int | None = None
    p: int | None = None
    ignore_weights: bool = False
    options: Mapping[str, Any] = field(default_factory=dict)  # see `Method.options`
    rules: tuple[OwnRule, ...] = ()  # the user's, which run among the built-in ones

    def __post_init__(self) -> None:
        for name in ("seed", "k", "p"):
            value = getattr(self, name)
            if (value is not None or name == "seed") and type(value) is not int:
                raise InputError(f"{name} must be a whole number, not {value!r}.")
        limit = self.time_limit
        if limit is not None and not (isinstance(limit, int | float) and 0 <= limit < math.inf):
            raise InputError(
                f"the time limit must be a number of seconds from 0 up, not {limit!r}."
            )

    def to_json(self) -> dict[str, Any]:
        """The settings as a trace's first line holds them."""
        fields = asdict(replace(self, rules=()))
        del fields["rules"]
        return fields | {"rules": [rule.to_json() for rule in self.rules]} if self.rules else fields


def parsed(text: str, kind: type) -> Any:
    """A setting's value from a link or the command line. Raises ValueError if it is not one."""
    if kind is bool:
        return bool(("false", "true", "0", "1", "no", "yes").index(text.lower()) % 2)
    value = kind(text)
    if kind is not str and not abs(value) < 2**53:  # also what a browser's numbers can hold
        raise ValueError(text)
    return value
