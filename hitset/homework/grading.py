"""Marks hand-ins from their answers alone. Each file gets one row, whatever it holds."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import Any

from hitset import formats
from hitset.formats.files import compression
from hitset.homework.assignment import Assignment, Item
from hitset.homework.files import name_key
from hitset.homework.hand_in import HandIn, read_hand_in
from hitset.homework.topics import Impossible
from hitset.model import Clock, InputError
from hitset.model.words import count

File = tuple[str, bytes]
_RECEIPT = re.compile(r"_attempt_[\d-]+\.txt$")  # Blackboard puts one beside each hand-in
_DEEPEST = 2  # archives within archives: the platform's, and a student's own
_CHANGED = "not marked, since the exercise has changed"
_NOT_THEIRS = (
    "not marked, since the answer is to another question than this name gets (the file was "
    "edited, or saved by another version of hitset)"
)
_IMPOSSIBLE = "no points, since the app cannot give this answer"


@dataclass
class Row:
    """One file's marks. A question that is not marked has None."""

    file: str
    hand_in: HandIn | None = None  # None if the file could not be read
    points: list[int | None] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def files_in(source: Path | bytes, name: str, depth: int = 0) -> Iterator[File]:
    """The files of a folder or an archive, or the one file. A damaged archive is a file too."""
    try:
        for inner, data in formats.collection(source, name=name):
            alone = not _is_folder(source) and inner == Path(name).name
            path = name if alone else f"{name}/{_repaired(inner)}"
            archive = compression.is_zip(data) or compression.is_tar(data)
            if archive and not alone and depth < _DEEPEST:
                yield from list(files_in(data, path, depth + 1)) or [(path, data)]
            elif not _RECEIPT.search(path):
                yield path, data
    except InputError as error:
        yield name, compression.Unreadable.through(error)


def grade(assignment: Assignment, files: Iterable[File], clock: Clock) -> list[Row]:
    """The rows by name, and then those of the files that are no hand-ins."""
    rows: list[Row] = []
    for name, data in files:
        clock.checkpoint(f"Marking file {len(rows) + 1}")
        rows.append(_row(assignment, name, data))
    _note_repeats(rows)
    return sorted(rows, key=lambda row: (not row.hand_in, _student(row), row.file))


def table(assignment: Assignment, rows: list[Row]) -> list[list[Any]]:
    """A header and the rows, for the grade book."""
    titles = [f"{i}. {item.title}" for i, item in enumerate(assignment.items(""), 1)]
    head = ["Name", "Student number", "Points", "Out of", "Not marked", "Notes"]
    lines: list[list[Any]] = [[*head, *titles, "Saved", "File"]]
    for row in rows:
        notes = " ".join(row.notes)
        if hand_in := row.hand_in:
            sums = sum(filter(None, row.points)), assignment.worth, row.points.count(None)
            cells = [hand_in.name, hand_in.number, *sums, notes, *row.points, hand_in.saved]
        else:
            cells = ["", "", None, None, None, notes, *[None] * len(titles), ""]
        lines.append([*cells, row.file])
    return lines


def by_topic(assignment: Assignment, rows: list[Row]) -> list[tuple[str, str, float]]:
    """Each topic, its questions' numbers, and the percentage that its marked answers earned."""
    found = []
    for task, group in groupby(enumerate(assignment.items("")), lambda pair: pair[1].task):
        items = dict(group)
        points = [row.points[i] for row in rows if row.hand_in for i in items]
        if marked := [one for one in points if one is not None]:
            share = 100 * sum(marked) / (len(marked) * task.worth)
            found.append((items[min(items)].title, ", ".join(str(i + 1) for i in items), share))
    return found


def summary(rows: list[Row]) -> str:
    """How many were marked, and how many rows need a look."""
    marked, noted = sum(bool(row.hand_in) for row in rows), sum(bool(row.notes) for row in rows)
    look = f" {count(noted, 'row has', 'rows have')} a note." if noted else ""
    return f"Marked {count(marked, 'hand-in', 'hand-ins')}.{look}"


def change_warning(assignment: Assignment) -> str | None:
    """If this hitset asks other questions than the one that set the assignment."""
    if not (titles := assignment.changed_titles):
        return None
    return (
        f"This hitset does not ask the same questions as the one that set the assignment (version "
        f"{assignment.hitset}), in: {', '.join(titles)}. An answer to them can be marked only by "
        "the version in which it was given."
    )


def _row(assignment: Assignment, name: str, data: bytes) -> Row:
    try:
        if isinstance(data, compression.Unreadable):
            raise data.error
        hand_in = read_hand_in(data, assignment)
    except InputError as error:
        return Row(name, notes=[f"Not marked: {error}"])
    row, troubles = Row(name, hand_in), defaultdict(list)
    for number, item in enumerate(assignment.items(hand_in.name), 1):
        points, trouble = _mark(item, hand_in.answers.get(item.id))
        row.points.append(points)
        if trouble:
            troubles[trouble].append(str(number))
    for trouble, numbers in troubles.items():
        row.notes.append(f"Question{'s' * (len(numbers) > 1)} {', '.join(numbers)}: {trouble}.")
    return row


def _mark(item: Item, answer: Any) -> tuple[int | None, str | None]:
    if item.topic is None:
        return None, _CHANGED
    if answer is None:
        return 0, None
    if not isinstance(answer, dict):
        return 0, _IMPOSSIBLE
    if answer.get("question") != item.fingerprint:
        return None, _CHANGED if item.task.changed else _NOT_THEIRS
    try:
        return item.topic.points(item.question, answer.get("given")), None
    except Impossible:
        return 0, _IMPOSSIBLE


def _note_repeats(rows: list[Row]) -> None:
    """Only the lecturer knows which of two files counts, and who handed each in."""
    sharing: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for row in rows:
        if row.hand_in:
            sharing["name", name_key(row.hand_in.name)].append(row)
            sharing["student number", name_key(row.hand_in.number)].append(row)
    for (what, value), group in sharing.items():
        if value and len(group) > 1 and (what == "name" or len(set(map(_student, group))) > 1):
            answers = [row.hand_in and row.hand_in.answers for row in group]
            for row, own in zip(group, answers, strict=True):
                copy = ", and another has the very same answers" * (answers.count(own) > 1)
                row.notes.append(f"{len(group)} files have this {what}{copy}.")


def _student(row: Row) -> str:
    return name_key(row.hand_in.name) if row.hand_in else ""


def _is_folder(source: Path | bytes) -> bool:
    return isinstance(source, Path) and source.is_dir()


def _repaired(name: str) -> str:
    """Some zip files hold names in UTF-8 without saying so, and are then read as code page 437."""
    with suppress(UnicodeError):
        return name.encode("cp437").decode()
    return name
