"""What stands above a table's data: a title, a header, or nothing."""

import re
from typing import NamedTuple

import numpy as np

from hitset.formats import building
from hitset.formats.grid import EMPTY, TERSE, Grid

_MOST_TITLES = 5
_ROLES = {
    "vertex weight": r"(vertex|node) ?(weight|cost)",
    "edge weight": r"edge ?(weight|cost)",
    "weight": r"weights?|cost",
    "colour": r"(edge ?)?colou?r",
    "source": r"(source|src|from|tail)( ?(node|vertex))?( ?id)?",
    "target": r"(target|dst|dest|destination|to|head)( ?(node|vertex))?( ?id)?",
    "edge": r"((hyper)?edge|set|net|group)s?( ?(id|name))?",
    "name": r"id|name|index|label",
    "members": r"nodes|vertices|members|elements|items",
    "vertex": r"(node|vertex|member|element|item)( ?(id|name|[0-9]+|[ab]))?",
}
_ROLE = re.compile(
    "|".join(f"(?P<{role.replace(' ', '_')}>{form})" for role, form in _ROLES.items())
)


class Top(NamedTuple):
    """How many rows are titles, and whether a header follows them."""

    titles: int
    header: bool


def role_of(text: str) -> str | None:
    """What a column with this heading holds: a key of `_ROLES`, or None.

    >>> role_of("Edge_ID"), role_of("Node 2"), role_of("Zoë")
    ('edge', 'vertex', None)
    """
    found = _ROLE.fullmatch(re.sub(r"[\s_:-]+", " ", text.lower()).strip())
    return found.lastgroup.replace("_", " ") if found and found.lastgroup else None


def is_known(texts: list[str]) -> bool:
    """Whether a row is made of the usual headings."""
    roles = [role for text in texts if (role := role_of(text))]
    telling = {"source", "target"} <= set(roles) or (
        "edge" in roles and bool({"vertex", "members"} & set(roles))
    )
    return telling or (len(roles) >= 2 and len(roles) >= sum(map(bool, texts)) - 1)


def top_of(grid: Grid) -> Top:
    """Tell titles and a header from edges."""
    if grid.words is None:
        return Top(0, False)
    titles = 0
    for i in range(min(_MOST_TITLES + 1, len(grid.rows))):
        if _is_header(grid, i):
            return Top(i, True)
        if recurs(grid, i) or (grid.tabular and len(_filled(grid, i)) > 1 and i > 0):
            break
        if not grid.tabular and not _is_prose(grid, i):
            break
        if titles == i and _is_lone_title(grid, i):
            titles += 1
        elif grid.tabular and len(_filled(grid, i)) > 1:
            break
    if wordy := _rows_above_terse_labels(grid):
        is_header = len(grid.rows.row(wordy - 1)) == grid.below(wordy).width > 1 and grid.tabular
        return Top(wordy - is_header, is_header)
    return Top(titles, False)


def recurs(grid: Grid, i: int) -> bool:
    """Whether a word of row i, other than a number, is met again below."""
    cells = [cell for cell in _filled(grid, i)[:200] if not grid.word(cell).isdigit()]
    return bool(np.isin(grid.rows.values[grid.rows.starts[i + 1] :], cells).any())


def _filled(grid: Grid, i: int) -> list[int]:
    return [cell for cell in grid.rows.row(i) if cell != EMPTY]


def _words_below(grid: Grid, i: int) -> list[str]:
    cells = grid.rows.values[grid.rows.starts[i + 1] :][:2000]
    return [grid.word(cell) for cell in set(cells.tolist()) - {EMPTY}]


def _is_header(grid: Grid, i: int) -> bool:
    texts = grid.texts(i)
    roles = set(map(role_of, texts))
    if is_known(texts):
        certain = grid.tabular and roles & {"vertex weight", "edge weight", "source", "edge"}
        return bool(certain) or not any(map(role_of, _words_below(grid, i)))
    if not grid.tabular or len(texts) < 2 or i + 1 == len(grid.rows):
        return False
    if not texts[0] and all(texts[1:]) and (grid.below(i + 1).column(0) != EMPTY).all():
        return True  # an empty corner above the rows' names
    # Headings such as Person 1, Person 2, …, perhaps after one for the rows' names.
    numbered = [re.fullmatch(r"(\D{3,}?)[ _]?([0-9]{1,4})", text) for text in texts]
    found = [match for match in numbered[not numbered[0] :] if match]
    counts = [int(match[2]) for match in found]
    return (
        len(found) >= max(2, len(texts) - 1)
        and len({match[1] for match in found}) == 1
        and counts == list(range(min(counts[0], 1), min(counts[0], 1) + len(counts)))
        and not any(re.fullmatch(r"\D+[0-9]+", word) for word in _words_below(grid, i))
    )


def _is_prose(grid: Grid, i: int) -> bool:
    """Whether a row could be a title: a capitalised phrase, or two long words."""
    words = " ".join(grid.texts(i)).split()
    long = [word for word in words if re.search(r"[^\W\d_]{3}", word)]
    return len(long) >= 2 or (bool(long) and (len(words) == 1 or words[0].istitle()))


def _is_lone_title(grid: Grid, i: int) -> bool:
    """A phrase that stands alone above rows with several cells."""
    rows, cells = grid.rows, _filled(grid, i)
    if len(rows) < i + 3 or grid.below(i + 1).width < 2:
        return False
    set_off = rows.lines[i + 1] > rows.lines[i] + 1 and rows.lines[i + 2] == rows.lines[i + 1] + 1
    if len(cells) > 1:  # typed text, split at its spaces
        words = grid.texts(i)
        sentence = words[0].istitle() and sum(word.islower() for word in words) >= 2
        return bool(not grid.tabular and set_off and sentence)
    words = grid.word(cells[0]).split()
    alone = len(words) > 1 and not any(" " in word for word in _words_below(grid, i + 1))
    return bool(len(words) > 2 or alone or (set_off and len(words) > 1))


def _rows_above_terse_labels(grid: Grid) -> int:
    """How many rows of words stand above data that has only labels such as 7 or x."""
    rows = grid.rows
    for count in range(1, min(_MOST_TITLES + 1, len(rows) - 2) + 1):
        texts = [text for text in grid.texts(count - 1) if text]
        numbers = any(map(building.NUMBER.fullmatch, texts))
        headings = not numbers and (grid.tabular or " ".join(texts) in ("u v", "u v w", "x y"))
        if recurs(grid, count - 1) or not (headings or _is_prose(grid, count - 1)):
            break
        below = rows.values[rows.starts[count] :]
        form = (
            TERSE
            if _is_prose(grid, count - 1) and (len(texts) > 1 or " " in texts[0])
            else building.NUMBER
        )
        if grid.all_match(below[below != EMPTY], form):
            return count
    return 0
