"""The file that a student hands in: a name and answers, and no marks."""

from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from hitset.homework import files
from hitset.homework.assignment import Assignment
from hitset.homework.files import field
from hitset.model import InputError

FORMAT = "hitset-hand-in"


@dataclass(frozen=True)
class HandIn:
    """Each answer is {"question": the item's fingerprint, "given": …}, under the item's id.

    A student can edit the file, so an answer may be any JSON value.
    """

    name: str
    number: str  # the student number, which may be empty
    answers: dict[str, Any]
    saved: str = ""

    def file(self, assignment: Assignment) -> bytes:
        """What `read_hand_in` reads."""
        fields = {"assignment": assignment.id, "title": assignment.title}
        fields |= {"name": self.name, "number": self.number}
        saved = datetime.now(UTC).strftime("%Y-%m-%d %H:%M:%S UTC")
        return files.written(FORMAT, fields | {"saved": saved, "answers": self.answers})


def read_hand_in(data: bytes, assignment: Assignment) -> HandIn:
    """From a file's content. An error's message is meant to follow the file's name."""
    fields = files.fields_of(data, FORMAT)
    name, number, title, saved = (
        files.tidy(field(fields, key, str)) for key in ("name", "number", "title", "saved")
    )
    if not files.name_key(name):
        raise InputError("the hand-in has no name.")
    if field(fields, "assignment", str) != assignment.id:
        same = " of the same title" if title == assignment.title else ""
        raise InputError(f"this is {name}'s hand-in for another assignment{same}, “{title}”.")
    return HandIn(name, number, field(fields, "answers", dict), saved)
