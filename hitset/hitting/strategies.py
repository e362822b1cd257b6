"""Strategies: the order in which the rules get their turns."""

from dataclasses import dataclass, field
from typing import NamedTuple, Self

from hitset.hitting.rules import RULES, THESIS_RULES
from hitset.model import InputError
from hitset.model.own_rule import with_own

EXACT_RULES = tuple(rule for rule in THESIS_RULES if RULES[rule].exact)
APPROXIMATE_RULES = THESIS_RULES[len(EXACT_RULES) : -1]  # the fallback is in no strategy's list
_DOMINATIONS = APPROXIMATE_RULES[:2]

POLICIES = {
    "base": "Each rule until it no longer applies, one after the other; repeat.",
    "1": "As base, with the exact rules three times at the start, and once more after each "
    "approximate domination rule.",
    "2": "As base, but start over from the first rule whenever a rule applied.",
    "3": "The exact rules until none applies; then the first other rule that applies, once; "
    "repeat.",
    "4": "As 3, with the clique rule before the other approximate rules. It is not in the thesis.",
    "random": "As 3, with the other rules tried in a random order.",
}
FALLBACKS = {
    "low-degree": "Take a smallest edge next to a vertex of least degree, so that its degree "
    "drops.",
    "random": "Take any smallest edge.",
}


class Turn(NamedTuple):
    """One rule's turn in a round. Rounds repeat until one passes in which no rule applies."""

    rule: str
    once: bool = False  # apply it once, not to exhaustion
    waits: bool = False  # if a rule has applied in this round, start a new round instead
    shuffled: bool = False  # such turns come in a new order in each round


@dataclass(frozen=True)
class Strategy:
    """A policy, and the rules that are on, in order. The fallback is always on, and last.

    >>> Strategy.parse("3").rules == EXACT_RULES + APPROXIMATE_RULES
    True
    >>> str(Strategy("2", ("small-edge", "tiny-edge")))
    '2:small-edge,tiny-edge'
    """

    policy: str
    rules: tuple[str, ...]
    own: tuple[str, ...] = field(default=(), compare=False)  # the user's: on, even if not listed

    def __post_init__(self) -> None:
        if self.policy not in POLICIES:
            raise InputError(
                f"there is no strategy {self.policy!r}. Choose one of: {', '.join(POLICIES)}; or "
                "follow one with your own rules, as in 3:vertex-domination,tiny-edge,small-edge."
            )
        object.__setattr__(self, "rules", tuple(self.rules))
        for rule in self.rules:
            if rule == "fallback":
                raise InputError("the fallback always comes last: leave it out of the strategy.")
            if rule not in RULES and rule not in self.own:
                known = ", ".join(name for name in (*RULES, *self.own) if name != "fallback")
                raise InputError(f"there is no rule {rule!r}. Choose among: {known}.")
            if self.rules.count(rule) > 1:
                raise InputError(f"the strategy names {rule} twice. Name each rule once.")

    @classmethod
    def parse(cls, text: str, own: tuple[str, ...] = ()) -> Self:
        """Read "3", or "3:tiny-edge,small-edge" for only these rules, or "3:" for none."""
        policy, colon, listed = str(text).partition(":")
        if not colon:
            return cls(policy.strip(), _usual_rules(policy.strip()), own)
        return cls(policy.strip(), tuple(listed.replace(",", " ").split()), own)

    def __str__(self) -> str:
        if self.rules == _usual_rules(self.policy):
            return self.policy
        return f"{self.policy}:{','.join(self.rules)}"

    @property
    def order(self) -> list[str]:
        """All rules that are on, the user's too."""
        return with_own(self.rules, self.own, is_exact)

    @property
    def exhausts_exact_rules(self) -> bool:
        """Whether no other rule gets a turn while an exact one applies."""
        first = self.rules[: len(EXACT_RULES)] if self.policy == "2" else self.rules
        return self.policy not in ("base", "1") and set(EXACT_RULES) <= set(first)

    @property
    def turns(self) -> list[Turn]:
        """One round, without the fallback."""
        rules = self.order
        exact = [Turn(rule) for rule in rules if is_exact(rule)]
        others = [rule for rule in rules if not is_exact(rule)]
        match self.policy:
            case "base":
                return [Turn(rule) for rule in rules]
            case "1":
                turns = exact * 3
                for rule in others:
                    turns += [Turn(rule), *(exact if rule in _DOMINATIONS else ())]
                return turns
            case "2":
                return [Turn(rule, waits=True) for rule in rules]
            case _:
                shuffled = self.policy == "random"
                return exact + [Turn(r, once=True, waits=True, shuffled=shuffled) for r in others]


def is_exact(rule: str) -> bool:
    """A user's rule never counts as exact."""
    return rule in RULES and RULES[rule].exact


def _usual_rules(policy: str) -> tuple[str, ...]:
    return (*EXACT_RULES, *(["clique"] if policy == "4" else []), *APPROXIMATE_RULES)


STRATEGIES = {policy: Strategy.parse(policy) for policy in POLICIES}
