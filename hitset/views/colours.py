"""One colour for each rule, the same in the picture, the timeline and the charts.

The hues start from Okabe and Ito's and Paul Tol's sets for colour-blind readers. All are
mid-tones, so one palette serves the light and the dark theme.
"""

import colorsys
from collections.abc import Iterable, Iterator
from itertools import chain, count

from hitset.model.words import rules_of

PALETTE = (
    "#1f6fc9",
    "#009e73",
    "#56b4e9",
    "#e69f00",
    "#96702a",
    "#cc79a7",
    "#aa4499",
    "#d55e00",
    "#8a6fe0",
    "#a3a825",
    "#e0455e",
    "#44aa99",
    "#6cbf3f",
)
# For things that are not rules: runs in a comparison, groups of vertices.
SERIES = ("#1f6fc9", "#d55e00", "#009e73", "#aa4499", "#e69f00", "#56b4e9", "#96702a", "#8a6fe0")
TRUTH, NEUTRAL = "#009e73", "#7f8ea3"
# A run's curves are no rules, so they have no hue. The player swaps these two in the dark theme.
INK, MUTED = "#1d2530", "#5a6675"


def rule_colours(family: str, shown: Iterable[str] = (), groups: int = 0) -> dict[str, str]:
    """The colour of each rule of `Problem.words`.

    A family can have more rules than there are colours. So those that are `shown` on one screen
    keep their usual colour only if no earlier one has it, and none of so many `groups`.
    """
    usual = {rule: PALETTE[i % len(PALETTE)] for i, rule in enumerate(rules_of(family))}
    on_screen = set(shown)
    taken, colours = set(SERIES[:groups]), {}
    for rule in usual:
        if rule in on_screen and usual[rule] not in taken:
            colours[rule] = usual[rule]
            taken.add(usual[rule])
    spare = (colour for colour in chain(PALETTE, _further_hues()) if colour not in taken)
    return usual | colours | {rule: next(spare) for rule in sorted(on_screen - colours.keys())}


def _further_hues() -> Iterator[str]:
    for i in count():
        parts = colorsys.hls_to_rgb((0.52 + i * 0.382) % 1, (0.36, 0.66)[i % 2], 0.7)
        yield "#" + "".join(f"{round(255 * part):02x}" for part in parts)
