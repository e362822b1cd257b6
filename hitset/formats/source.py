"""What a parser is given, and where it writes down what it understood."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from hitset.model import Clock, Hypergraph, InputError, LimitError, Problem, Trace

BLOCK = 2**18  # bytes parsed between two looks at the clock
HEAD = 2**16  # bytes that show a file's form
TITLE = rb"(?:.*\n){0,5}?"  # the pattern of the few lines that may stand above a header
PACKED = (".gz", ".tgz", ".bz2", ".xz", ".zip")

# What each problem expects. Any other problem takes a hypergraph: "sets".
_WANTS = {
    "triangle-deletion": "graph",
    "cluster-deletion": "graph",
    "dominating-set": "graph",
    "vertex-cover": "graph",
    "correlation-clustering": "graph",
    "delete-to-matching": "graph",
    "feedback-vertex-set": "digraph",
    "dag-edge-deletion": "digraph",
    "edge-colored-clustering": "colours",
}
DELETE_EDGES = ("delete-to-matching", "dag-edge-deletion", "edge-colored-clustering")


class Alternative(NamedTuple):
    """Another plausible reading of the same file, which gives a different instance."""

    format: str
    about: str
    likely: bool = False  # enough so to warn of it

    def __str__(self) -> str:
        return f"{self.about} Use --format {self.format}."


@dataclass(frozen=True)
class Reading:
    """An instance, and an account of how it was understood. All text in it is plain text."""

    instance: Hypergraph
    format: str
    changes: dict[str, int] = field(default_factory=dict)  # what was merged or dropped, counted
    notes: list[str] = field(default_factory=list)  # the same and more, in sentences
    alternatives: list[Alternative] = field(default_factory=list)
    trace: Trace | None = None  # when the file is a saved trace
    doubts: list[str] = field(default_factory=list)  # the notes that must not be missed

    @property
    def warnings(self) -> list[str]:
        """Why this may not be the instance that the user means."""
        return [*self.doubts, *(str(other) for other in self.alternatives if other.likely)]

    @property
    def remarks(self) -> list[str]:
        """All else that there is to tell."""
        told = [*self.notes, *map(str, self.alternatives)]
        return [sentence for sentence in told if sentence not in self.warnings]

    @property
    def problem(self) -> str | None:
        """The problem that the file itself names, as a trace or a `p ds` line does."""
        return self.instance.problem if self.trace is None else self.trace.problem

    def taken_by(self, problem: Problem) -> Hypergraph:
        """The instance as the problem takes it. A refusal names the readings that it would take."""
        try:
            return problem.convert(self.instance)
        except InputError as error:
            raise with_ways_out(error, [other.format for other in self.alternatives]) from None


@dataclass
class Source:
    """A file's content, as UTF-8 with \\n line ends (a workbook stays as it is)."""

    name: str
    data: bytes = field(repr=False)
    problem: str | None = None
    clock: Clock = field(default_factory=Clock)
    format: str = ""
    changes: dict[str, int] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    alternatives: list[Alternative] = field(default_factory=list)
    trace: Trace | None = None
    doubts: list[str] = field(default_factory=list)
    headed: bool = False  # whether the first row is known to be a header

    @property
    def is_ours(self) -> bool:
        """Whether hitset wrote the file as one edge a line."""
        return bool(re.match(rb"# [0-9]+ vertices, [0-9]+ edges\n", self.data))

    @property
    def wants(self) -> str | None:
        """One of sets, graph, digraph and colours; None when the problem is not known yet."""
        return None if self.problem is None else _WANTS.get(self.problem, "sets")

    @property
    def suffix(self) -> str:
        """The file's extension, apart from that of its compression."""
        return suffix_of(self.name)

    def trial(self, format: str) -> "Source":
        """A copy on which to try a format without leaving its notes behind."""
        fresh = replace(self, format=format, changes={}, alternatives=[], trace=None)
        return replace(fresh, notes=self.notes.copy(), doubts=self.doubts.copy())

    def head(self) -> "Source":
        """A trial on the first lines alone."""
        first = self.data[: self.data.rfind(b"\n", 0, HEAD) + 1]
        return replace(self.trial(self.format), data=first, clock=Clock())

    def reading(self, instance: Hypergraph) -> Reading:
        """The instance with all that was noted on the way."""
        others = [other for other in self.alternatives if other.format != self.format]
        return Reading(
            instance, self.format, self.changes, self.notes, others, self.trace, self.doubts
        )

    def note(self, sentence: str) -> None:
        """Tell the user something about how the file was read."""
        if sentence not in self.notes:
            self.notes.append(sentence)

    def warn(self, sentence: str) -> None:
        """Tell the user that this may not be the instance that they mean."""
        if sentence not in self.notes:
            self.notes.append(sentence)
            self.doubts.append(sentence)

    def changed(self, key: str, count: int, sentence: str) -> None:
        """Count something that was merged, dropped or ignored; `sentence` gets the count."""
        if count:
            self.changes[key] = self.changes.get(key, 0) + int(count)
            self.note(f"{sentence}: {count:,}.")

    def offer(self, format: str, about: str, likely: bool = False) -> None:
        """Name another plausible reading. A likely one is a warning."""
        if not any(
            other.format == format and other.likely >= likely for other in self.alternatives
        ):
            self.alternatives[:] = [other for other in self.alternatives if other.format != format]
            self.alternatives.append(Alternative(format, about, likely))

    def error(self, line: int | None, cause: str) -> InputError:
        """An error that names the file and, if known, the line."""
        return InputError(f"{self._place(line)}: {cause}")

    def require_within(self, count: int, limit: int, what: str, line: int | None = None) -> None:
        """As `limits.require_within`, with the place."""
        if count > limit:
            raise LimitError(
                f"{self._place(line)}: {count:,} {what} are more than the limit of {limit:,}."
            )

    def line_at(self, offset: int) -> int:
        """The number of the line that holds a byte."""
        return self.data.count(b"\n", 0, offset) + 1

    def blocks(self, start: int = 0) -> Iterator[bytes]:
        """The content in runs of whole lines, with progress and a chance to stop between them."""
        while start < len(self.data):
            self.progress(start / len(self.data))
            end = self.data.find(b"\n", start + BLOCK) + 1 or len(self.data)
            yield self.data[start:end]
            start = end

    def lines(self) -> Iterator[str]:
        """Each line, with its line end."""
        for block in self.blocks():
            for line in block.splitlines(keepends=True):
                yield line.decode()

    def progress(self, share: float | None = None) -> None:
        """Report progress, and raise `Stopped` if the user asked for that."""
        self.clock.checkpoint("Reading the file", share)

    def _place(self, line: int | None) -> str:
        return self.name if line is None else f"{self.name}, line {line}"


def with_ways_out(error: InputError, formats: list[str]) -> InputError:
    """A refusal, with the formats under which it would go away."""
    if not formats:
        return error
    named = " or ".join(f"--format {format}" for format in formats)
    return InputError(f"{error} If the file is meant otherwise, it opens with {named}.")


def count_lines(data: bytes) -> int:
    """The number of line ends. NumPy finds them several times as fast as `bytes.count`."""
    text = np.frombuffer(data, dtype=np.uint8)
    blocks = (text[start : start + BLOCK] for start in range(0, len(text), BLOCK))
    return sum(int(np.count_nonzero(block == ord("\n"))) for block in blocks)


def suffix_of(name: str) -> str:
    """The extension that tells the format.

    >>> suffix_of("ROADS.HGR.GZ")
    '.hgr'
    """
    stem, suffix = os.path.splitext(name.lower())
    return os.path.splitext(stem)[1] if suffix in PACKED else suffix


def shown(value: object, width: int = 40) -> str:
    """A piece of the user's file, made short and printable for a message."""
    text = value.decode(errors="replace") if isinstance(value, bytes) else str(value)
    text = text if len(text) <= width else text[: width - 1] + "…"
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)
