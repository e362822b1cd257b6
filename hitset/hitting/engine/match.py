"""A match: the few numbers in which a rule says what is to be done. Unused fields are NONE."""

from hitset.hitting.engine.residual import NONE, Table

Match = Table

# The fields. Up to four picked vertices start at PICK, and up to three edges at WITNESS.
DOMINATED, BY, VERTEX, PARTNER, ALL_OF, PICK, WITNESS, FIELDS = 0, 1, 2, 3, 4, 5, 9, 12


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
    for i, v in enumerate(pick):
        match[PICK + i] = v
    for i, e in enumerate(witness):
        match[WITNESS + i] = e
    match[ALL_OF] = and_all_of
    match[VERTEX], match[PARTNER] = about
    return True
