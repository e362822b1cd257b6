"""An assignment, as a file and as a link, and the questions that it gives each student."""

import base64
import secrets
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple
from urllib.parse import parse_qs

from hitset.homework import files
from hitset.homework.files import field
from hitset.homework.topics import Topic, digest, topics
from hitset.model import InputError
from hitset.model.version import __version__

FORMAT = "hitset-assignment"
MOST_PER_TOPIC = 5
MOST_TOPICS = 200


class Task(NamedTuple):
    """A topic as it was when the assignment was set."""

    topic: str
    questions: int
    worth: int  # of each question
    fingerprint: str

    @property
    def changed(self) -> bool:
        """Whether this hitset asks or marks it differently, or lacks it."""
        return self.topic not in topics() or topics()[self.topic].fingerprint != self.fingerprint


@dataclass(frozen=True)
class Item:
    """One question of one student."""

    id: str  # the key of its answer in a hand-in
    task: Task
    seed: int

    @property
    def topic(self) -> Topic | None:
        """None if this hitset lacks it."""
        return topics().get(self.task.topic)

    @property
    def title(self) -> str:
        """The topic's."""
        return self.topic.title if self.topic else self.task.topic

    @cached_property
    def question(self) -> Any:
        """What the topic draws: a `Question`, or a puzzle's `Figure`."""
        return self.topic and self.topic.ask(self.seed)

    @cached_property
    def fingerprint(self) -> str | None:
        """It is saved with the answer, and tells whether that answers this very question."""
        if (topic := self.topic) is None:
            return None
        return digest(self.seed, topic.fingerprint, topic.content(self.question))


@dataclass(frozen=True)
class Assignment:
    """It holds no answers. The `salt` keeps anyone from knowing their questions beforehand."""

    title: str
    salt: str
    tasks: tuple[Task, ...]
    hitset: str = __version__  # the version that set it

    @classmethod
    def of(cls, title: str, counts: Mapping[str, int], salt: str | None = None) -> "Assignment":
        """A new assignment, with so many questions on each topic."""
        chosen = ((name, topic) for name, topic in topics().items() if name in counts)
        tasks = (Task(name, counts[name], one.worth, one.fingerprint) for name, one in chosen)
        return cls(files.tidy(title) or "Homework", salt or new_salt(), tuple(tasks))

    @property
    def id(self) -> str:
        """Any change makes another assignment, with other questions."""
        return digest(self.title, self.salt, self.tasks)

    @property
    def worth(self) -> int:
        """The most points."""
        return sum(task.questions * task.worth for task in self.tasks)

    @property
    def changed_titles(self) -> list[str]:
        """The topics that this hitset asks or marks differently, or lacks."""
        return list(dict.fromkeys(item.title for item in self.items("") if item.task.changed))

    def items(self, name: str) -> list[Item]:
        """This student's questions."""
        student = self.id, files.name_key(name)
        places = ((f"{t.topic}#{i + 1}", t) for t in self.tasks for i in range(t.questions))
        return [Item(key, task, int(digest(student, key), 16)) for key, task in places]

    def file(self) -> bytes:
        """What `read_assignment` reads."""
        tasks = [task._asdict() for task in self.tasks]
        fields = {"hitset": self.hitset, "title": self.title, "salt": self.salt, "tasks": tasks}
        return files.written(FORMAT, fields)

    def code(self) -> str:
        """The file, for a link's `assignment=`. Mail programs would drop a last - or _."""
        return base64.urlsafe_b64encode(zlib.compress(self.file(), 9)).decode().rstrip("=") + "Z"


def new_salt() -> str:
    """For `Assignment.of`."""
    return secrets.token_hex(8)


def read_assignment(data: bytes, name: str) -> Assignment:
    """From a file's content. `name` is for errors."""
    try:
        fields = files.fields_of(data, FORMAT)
        tasks = tuple(map(_task, field(fields, "tasks", list)))
        if not 0 < len({task.topic for task in tasks}) == len(tasks) <= MOST_TOPICS:
            raise InputError(f"an assignment has 1 to {MOST_TOPICS} topics, each once.")
        title, salt, version = (field(fields, key, str) for key in ("title", "salt", "hitset"))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    return Assignment(files.tidy(title), salt, tasks, files.tidy(version))


def linked_assignment(link: str) -> Assignment:
    """From a link, or from its `assignment=` alone."""
    code = parse_qs(link.partition("?")[2]).get("assignment", [link])[0].strip()
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(base64.urlsafe_b64decode(code[:-1] + "=="), files.MOST_BYTES)
    except (ValueError, zlib.error):
        data = b""
    if not unpacker.eof:
        raise InputError("the link is damaged or cut short. Copy all of it, or use the file.")
    return read_assignment(data, "the link")


def _task(fields: Any) -> Task:
    topic, fingerprint = (files.tidy(field(fields, key, str)) for key in ("topic", "fingerprint"))
    task = Task(topic, field(fields, "questions", int), field(fields, "worth", int), fingerprint)
    if not 1 <= task.questions <= MOST_PER_TOPIC:
        raise InputError(
            f"{topic} must have 1 to {MOST_PER_TOPIC} questions, not {task.questions}."
        )
    return task
