"""A user's rule, as it travels with a run. No table of rules ever holds one."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from hitset.model.errors import InputError

_STORED = ("id", "name", "statement", "digest")


@dataclass(frozen=True)
class OwnRule:
    """A trace or an experiment folder keeps the words of a rule, and never its definition."""

    id: str
    name: str
    statement: str
    digest: str = ""  # of its file or drawing, so that a changed rule makes another run
    definition: Callable[[Any, int], Any] | None = field(default=None, compare=False, repr=False)

    def __call__(self, H: Any, x: int) -> Any:
        if self.definition is None:
            raise InputError(f"only the name of the rule {self.id} is here. Give it with --rules.")
        return self.definition(H, x)

    def to_json(self) -> dict[str, str]:
        """All but the definition."""
        return {key: getattr(self, key) for key in _STORED}


def rules_from_json(given: Any) -> tuple[OwnRule, ...]:
    """Rules as `to_json` wrote them."""
    if not isinstance(given, list) or not all(
        isinstance(rule, dict) and all(isinstance(rule.get(key), str) for key in _STORED)
        for rule in given
    ):
        raise InputError(f'"rules" must be a list of objects with the texts {", ".join(_STORED)}.')
    return tuple(OwnRule(*(rule[key] for key in _STORED)) for rule in given)


def with_own(listed: Sequence[str], own: Iterable[str], exact: Callable[[str], bool]) -> list[str]:
    """An order of rules, with the user's that it lacks put before its first inexact rule.

    >>> with_own(["tiny-edge", "small-edge"], ["mine"], exact="tiny-edge".__eq__)
    ['tiny-edge', 'mine', 'small-edge']
    """
    place = next((i for i, rule in enumerate(listed) if not exact(rule)), len(listed))
    return [*listed[:place], *(rule for rule in own if rule not in listed), *listed[place:]]
