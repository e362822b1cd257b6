"""Calling a rule that may be faulty. Each error names the rule, the vertex and the user's line."""

import linecache
import numbers
import operator
import traceback
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from hitset.hitting.rules.match import Pick
from hitset.hitting.rules.rule import Rule
from hitset.hitting.rules.view import View
from hitset.model import InputError, OwnRule

_PACKAGE = Path(__file__).parents[2]


class Found(NamedTuple):
    """A match, and where in the user's code it was yielded: (file, line), if that is known."""

    pick: Pick
    line: tuple[str, int] | None


def matches(rule: Rule | OwnRule, H: View, x: int) -> Iterator[Found]:
    """The rule's matches at x, each of the right form. Whether they are valid is not tested."""
    try:
        given = rule(H, x)
        for match in given if isinstance(given, Iterable) else filter(None, [given]):
            frame = getattr(given, "gi_frame", None)
            line = frame and (frame.f_code.co_filename, frame.f_lineno)
            if fault := _fault(match, H):
                raise InputError(f"{place(rule, H, x)} {fault}{quoted(line)}")
            yield Found(_plain(match), line)
    except InputError:
        raise
    except (Exception, SystemExit) as error:
        raise InputError(f"{place(rule, H, x)} raised {explained(error)}") from error


def place(rule: Rule | OwnRule, H: View, x: int) -> str:
    """The start of a message about a match."""
    return f"the rule {rule.id}, at the vertex {H.label(x)},"


def explained(error: BaseException) -> str:
    """An exception, and the last line that it passed in the first file that is not hitset's."""
    frames = traceback.walk_tb(error.__traceback__)
    lines = [(frame.f_code.co_filename, number) for frame, number in frames]
    theirs = [line for line in lines if _is_theirs(line[0])]
    last = next((line for line in reversed(theirs) if line[0] == theirs[0][0]), None)
    return f"{type(error).__name__}: {error}{quoted(last)}"


def quoted(line: tuple[str, int] | None) -> str:
    """The user's line, to end a message with."""
    if line is None or not _is_theirs(line[0]):
        return ""
    return f"\n{line[0]}, line {line[1]}: {linecache.getline(*line).strip()}".rstrip(": ")


def _is_theirs(file: str) -> bool:
    return not Path(file).is_relative_to(_PACKAGE)


def _fault(match: object, H: View) -> str | None:
    if not isinstance(match, Pick):
        return f"must yield a hitset.Pick, not {type(match).__name__}."
    if not match.vertices:
        return "must yield a Pick of at least one vertex."
    for v in match.vertices.union(*match.witness, match.about):
        if not H.is_vertex(v):
            return f"names {v!r}, which is no vertex. Use the vertices as x and H give them."
    bound = match.bound
    if not (isinstance(bound, numbers.Real) and 0 <= float(bound) < 2**53 and bound % 1 == 0):
        return f"must claim a whole number from 0 up as its bound, not {bound!r}."
    return None


def _plain(match: Any) -> Pick:
    """NumPy's numbers as Python's."""
    rows = (match.vertices, match.about, *dict.fromkeys(match.witness))
    vertices, about, *witness = (map(operator.index, row) for row in rows)
    return Pick(vertices, witness, int(match.bound), about)
