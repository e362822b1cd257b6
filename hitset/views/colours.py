"""One colour for each rule, the same in the picture, the timeline and the charts.

The hues start from Okabe and Ito's and Paul Tol's sets for colour-blind readers. All are
mid-tones, so one palette serves the light and the dark theme.
"""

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
    "#7f8ea3",
)
# For things that are not rules: runs in a comparison, groups of vertices.
SERIES = ("#1f6fc9", "#d55e00", "#009e73", "#aa4499", "#e69f00", "#56b4e9", "#96702a", "#8a6fe0")
COST, BOUND, TRUTH, NEUTRAL = "#d55e00", "#1f6fc9", "#009e73", "#7f8ea3"


def rule_colours(family: str) -> dict[str, str]:
    """The colour of each rule of `Problem.words`."""
    return {rule: PALETTE[i % len(PALETTE)] for i, rule in enumerate(rules_of(family))}
