"""What stands above a table's data: a title, a header, or nothing."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hitset.formats import building
from hitset.formats.source import shown
from hitset.formats.tables.grid import EMPTY, TERSE, Grid

_MOST_TITLES = 5
_ROLES = {
    "vertex weight": r"(vertex|node) ?(weight|cost)",
    "edge weight": r"edge ?(weight|cost)",
    "weight": r"weights?|cost",
    "colour": r"(edge ?)?colou?r",
    "source": r"(source|src|from|tail)( ?(node|vertex))?( ?n?id)?",
    "target": r"(target|dst|dest|destination|to|head)( ?(node|vertex))?( ?n?id)?",
    "edge": r"((hyper)?edge|set|net|group)s?( ?(id|name))?",
    "name": r"id|name|index|label",
    "remark": r"(remark|comment|note|description)s?",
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
    texts = [text for text in texts if role_of(text) != "remark"]
    roles = [role for text in texts if (role := role_of(text))]
    telling = {"source", "target"} <= set(roles) or (
        "edge" in roles and bool({"vertex", "members"} & set(roles))
    )
    return telling or (len(roles) >= 2 and len(roles) >= sum(map(bool, texts)) - 1)


def top_of(grid: Grid) -> Top:
    """Tell titles and a header from edges."""
    if grid.source.headed or grid.words is None or not len(grid.rows):
        return Top(0, grid.source.headed)
    if _is_punctuated_title(grid):
        grid.extras.names.clear()  # with the title gone, the text has no name and no arrow
        grid.extras.directed = None
        return Top(1, False)
    if grid.extras.explicit:
        return Top(_rows_above_marked_lines(grid), False)
    for i in range(min(_MOST_TITLES + 1, len(grid.rows))):
        under_table = any(len(_filled(grid, above)) > 1 for above in range(i))
        if _is_header(grid, i) and (is_known(grid.texts(i)) or not under_table):
            return Top(i, True)
        if not (grid.tabular or _is_prose(grid, i)) or recurs(grid, i) or _is_numbers(grid, i):
            break
    if wordy := _rows_above_terse_labels(grid):
        texts = grid.texts(wordy - 1)
        is_header = len(texts) == grid.below(wordy).width > 1 and not _is_prose(grid, wordy - 1)
        is_header = is_header or (grid.tabular and len(_filled(grid, wordy - 1)) > 1)
        return Top(wordy - is_header, is_header)
    titles = 0
    while titles < _MOST_TITLES and _is_lone_title(grid, titles):
        titles += 1
    return Top(titles, _is_unlike_the_rest(grid, titles))


def without_top(grid: Grid, count: int, what: str, doubt: bool = True) -> Grid:
    """Drop rows from the top and say so. `what` is "title" or "header"."""
    if not count:
        return grid
    text = first_row(grid)
    grid.source.changed(f"{what}_rows", count, f'{what.title()} rows ("{text}"), not read as edges')
    if doubt:
        grid.source.offer("lines", f'"{text}" may be an edge like the others.')
    return grid.below(count)


def first_row(grid: Grid) -> str:
    """The first row, for a message."""
    return shown((", " if grid.tabular else " ").join(filter(None, grid.texts(0))))


def recurs(grid: Grid, i: int) -> bool:
    """Whether a word of row i, other than a number, is met again below."""
    cells = [cell for cell in _filled(grid, i)[:200] if not grid.word(cell).isdigit()]
    return bool(np.isin(grid.rows.values[grid.rows.starts[i + 1] :], cells).any())


def _filled(grid: Grid, i: int) -> list[int]:
    return [cell for cell in grid.rows.row(i) if cell != EMPTY]


def _is_numbers(grid: Grid, i: int) -> bool:
    cells = _filled(grid, i)
    return len(cells) > 1 and all(grid.word(cell).isdigit() for cell in cells)


def _words_below(grid: Grid, i: int) -> list[str]:
    cells = grid.rows.values[grid.rows.starts[i + 1] :][:2000]
    return [grid.word(cell) for cell in set(cells.tolist()) - {EMPTY}]


def _is_header(grid: Grid, i: int) -> bool:
    texts = grid.texts(i)
    roles = set(map(role_of, texts))
    if is_known(texts):
        certain = grid.tabular and roles & {"vertex weight", "edge weight", "source", "edge"}
        below = _words_below(grid, i)
        return bool(certain or (not any(map(role_of, below)) and (below or grid.tabular)))
    if _heads_values(grid, i):
        return True
    if not grid.tabular or len(texts) < 2 or i + 1 == len(grid.rows):
        return False
    if not texts[0] and all(texts[1:]) and (grid.below(i + 1).column(0) != EMPTY).all():
        return True  # an empty corner above the rows' names
    if role_of(texts[0]) in ("edge", "name") and not recurs(grid, i):
        return True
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


def _heads_values(grid: Grid, i: int) -> bool:
    """Headings of the user's own, beside a usual last one, or above names and numbers."""
    texts, below = grid.texts(i), replace(grid, rows=grid.rows[i + 1 : i + 200])
    if not len(below.rows) or not max(3, below.width) <= len(texts) <= 100 or recurs(grid, i):
        return False
    if not all(re.search(r"[^\W\d]", text) for text in texts):
        return False
    roles, numeric = [role_of(text) or "" for text in texts], []
    for place, role in enumerate(roles):
        cells = below.column(place)
        numbers = below.match(cells[cells != EMPTY], building.NUMBER)
        numeric.append(bool(numbers.any() and numbers.all()))
        if "weight" in role and (numeric[-1] or (grid.tabular and numbers.any())):
            return True
    full = len(below.rows) > 1 and below.rows.sizes.min() == len(texts)
    full = full and not any(map(TERSE.fullmatch, texts))
    ends = roles[-1] in ("remark", "name") and not any(map(role_of, _words_below(grid, i)))
    return grid.tabular and (ends or bool(full and any(numeric) and not all(numeric)))


def _is_prose(grid: Grid, i: int) -> bool:
    """Whether a row could be a title: a capitalised phrase, or two long words."""
    words = " ".join(grid.texts(i)).split()
    long = [word for word in words if re.search(r"[^\W\d_]{3}", word)]
    return len(long) >= 2 or (bool(long) and (len(words) == 1 or words[0].istitle()))


def _is_lone_title(grid: Grid, i: int) -> bool:
    """A phrase that stands alone above rows with several cells."""
    rows = grid.rows
    if len(rows) < i + 3 or grid.below(i + 1).width < 2 or recurs(grid, i):
        return False
    cells = _filled(grid, i)
    set_off = rows.lines[i + 1] > rows.lines[i] + 1 and rows.lines[i + 2] == rows.lines[i + 1] + 1
    if len(cells) > 1:  # typed text, split at its spaces
        words = grid.texts(i)
        sentence = words[0].istitle() and not all(map(str.istitle, words))
        longest = len(words) > grid.below(i + 1).width
        return bool(not grid.tabular and sentence and (set_off or longest) and _is_prose(grid, i))
    words = grid.word(cells[0]).split()
    alone = len(words) > 1 and not any(" " in word for word in _words_below(grid, i + 1))
    return bool(len(words) > 2 or alone or (set_off and len(words) > 1))


def _is_unlike_the_rest(grid: Grid, i: int) -> bool:
    """Headings of the user's own: a full row of words that never recur, where others do."""
    texts, below = grid.texts(i), grid.rows[i + 1 : i + 10_000]
    if not grid.tabular or len(below) < 10 or len(texts) < max(grid.width, 2):
        return False
    if not all(re.fullmatch(r"\D{3,}", text) for text in texts) or recurs(grid, i):
        return False
    _, which, counts = np.unique(below.values, return_inverse=True, return_counts=True)
    recurring = (counts[which] > 1) & (below.values != EMPTY)
    return bool(np.logical_or.reduceat(recurring, below.starts[:-1]).mean() >= 0.95)


def _is_punctuated_title(grid: Grid) -> bool:
    """Whether "Exercise 3: covers" or "Exercise 3 - covers" stands above plain lines."""
    extras = grid.extras
    alone = [*extras.names, *extras.arrows] == [grid.rows.lines[0]] and not extras.directed
    return alone and len(grid.rows) > 2 and _is_prose(grid, 0) and not recurs(grid, 0)


def _rows_above_marked_lines(grid: Grid) -> int:
    """How many rows of words stand above the first line with a name, a colour or an arrow."""
    extras = grid.extras
    first = min(extras.arrows or extras.names or extras.colours, default=0)
    count = int(grid.rows.lines.searchsorted(first))
    titles = (_is_prose(grid, i) and not recurs(grid, i) for i in range(count))
    return count if count <= _MOST_TITLES and all(titles) else 0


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
        phrase = _is_prose(grid, count - 1) and (len(texts) > 1 or " " in texts[0])
        form = TERSE if phrase else building.NUMBER
        if grid.all_match(below[below != EMPTY], form):
            return count
    return 0
