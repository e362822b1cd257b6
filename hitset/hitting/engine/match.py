"""A match: the numbers in which a finder says what is to be done. Unused fields are NONE."""

from collections.abc import Callable

from hitset.hitting.engine.residual import NONE, Table
from hitset.model import Hypergraph

Match = Table

# After these fields come the PICKS picked vertices, and then the WITNESSES witness edges.
# A clique is its picks, VERTEX and PARTNER. It says what it PROVES, and its edges are only shown.
DOMINATED, BY, VERTEX, PARTNER, ALL_OF, PROVES, PICKS, WITNESSES, FIELDS = range(9)
MOST_WITNESSES = 64  # beside a pick of every vertex; more fit where fewer are picked


def blank(source: Hypergraph, table: Callable[..., Table]) -> Match:
    """Room for any match."""
    match = table(FIELDS + source.n + MOST_WITNESSES)
    wipe(match)
    return match


def wipe(match: Match) -> None:
    for field in range(PICKS):
        match[field] = NONE
    match[PICKS] = match[WITNESSES] = 0


def picks_of(match: Match) -> Table:
    return match[FIELDS : FIELDS + match[PICKS]]


def witness_of(match: Match) -> Table:
    return match[FIELDS + match[PICKS] : FIELDS + match[PICKS] + match[WITNESSES]]


def dominated(match: Match, loser: int, by: int) -> bool:
    """Report a vertex to erase or an edge to drop."""
    match[DOMINATED], match[BY] = loser, by
    return True


def found(
    match: Match,
    pick: tuple[int, ...],
    witness: tuple[int, ...],
    and_all_of: int = NONE,
    about: tuple[int, int] = (NONE, NONE),
) -> bool:
    """Report vertices to pick, and the edges that prove the bound. `about` is only shown."""
    if FIELDS + len(pick) + len(witness) > len(match):
        raise OverflowError("the match does not fit in its table")
    for i, v in enumerate(pick):
        match[FIELDS + i] = v
    for i, e in enumerate(witness):
        match[FIELDS + len(pick) + i] = e
    match[PICKS], match[WITNESSES], match[ALL_OF] = len(pick), len(witness), and_all_of
    match[VERTEX], match[PARTNER] = about
    return True
