"""A strategy as the loop reads it: one number for each turn of a round."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from hitset.hitting.rules import THESIS_RULES
from hitset.hitting.strategies import Turn

# The rules that have a fast finder, and their numbers. Any other rule runs in Python.
FAST_RULES = (*THESIS_RULES, "clique")
VD, TINY, ED, AVD, ADVD, SED2, SED2_STAR, TRI, ETRI, SMALL, FALLBACK, CLIQUE = range(
    len(FAST_RULES)
)

# A turn has its flags in the low bits, and its rule's number above them.
# A rule's VARIANT is ETri as printed, the low-degree fallback, or only the exact cliques.
ONCE, WAITS, SHUFFLED, VARIANT = 1, 2, 4, 8
FLAG_BITS = 4
IN_PYTHON = len(FAST_RULES)  # the first number of a rule with no fast finder


class Round(NamedTuple):
    """The turns of one round."""

    rules: Sequence[str]  # by number: `FAST_RULES`, and then those that run in Python
    coded: Sequence[int]

    @property
    def has_cliques(self) -> bool:
        """Whether the clique rule has a turn."""
        return any(turn >> FLAG_BITS == CLIQUE for turn in self.coded)

    @property
    def listed(self) -> Sequence[str]:
        """The rules that a trace lists: all of the thesis's, and the others that have a turn."""
        return tuple(rule for rule in self.rules if rule != "clique" or self.has_cliques)


def round_of(turns: Sequence[Turn], variants: Mapping[str, bool]) -> Round:
    """The turns as numbers. `variants` says which rules take their variant."""
    rules = tuple(dict.fromkeys([*FAST_RULES, *(turn.rule for turn in turns)]))

    def coded(turn: Turn) -> int:
        flags = ONCE * turn.once | WAITS * turn.waits | SHUFFLED * turn.shuffled
        return rules.index(turn.rule) << FLAG_BITS | flags | VARIANT * variants.get(turn.rule, 0)

    return Round(rules, tuple(map(coded, turns)))
