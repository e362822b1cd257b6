"""Where an instance comes from: an example, a generator, a file or typed text."""

import hashlib
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from hitset import formats, generators
from hitset.examples import example_named
from hitset.formats import Reading
from hitset.lessons.play.drawing import drawn_places
from hitset.model import Clock, Hypergraph, Problem
from hitset.problems import problem_named
from hitset.ui.jobs import compute
from hitset.views import layout

_BYTES_PER_MEMBER = 30


@dataclass(frozen=True)
class Source:
    """All that is needed to make an instance."""

    kind: Literal["example", "generator", "upload", "text"]
    name: str  # the example's id, the model's id, or the file's name
    parameters: tuple[tuple[str, Any], ...] = ()  # a generator's, with its seed
    data: bytes = field(default=b"", repr=False)

    @cached_property
    def key(self) -> tuple[Any, ...]:
        """Stands for the source in caches."""
        return self.kind, self.name, self.parameters, hashlib.sha256(self.data).hexdigest()


@dataclass(frozen=True)
class Chosen:
    """The instance on the page, in the form that its problem takes."""

    problem: Problem
    instance: Hypergraph
    source: Source
    format: str | None = None  # if the user overruled the detection
    reading: Reading | None = None  # for a file or typed text

    @property
    def key(self) -> tuple[Any, ...]:
        """Stands for problem and instance in caches."""
        return self.problem.id, self.source.key, self.format, self.instance.choices

    @property
    def title(self) -> str:
        """What to call the instance. It may be the user's own text."""
        if self.source.kind == "example":
            return example_named(self.source.name).title
        if self.source.kind == "generator":
            return generators.model_named(self.source.name).name
        return self.source.name


def load(source: Source, problem: Problem, format: str | None = None) -> Chosen:
    """Make the instance, with progress. A saved trace brings its own problem."""

    def work(clock: Clock) -> Chosen:
        if source.kind == "example":
            return Chosen(
                problem, problem.convert(example_named(source.name).instance(problem.id)), source
            )
        if source.kind == "generator":
            drawn = generators.generate(source.name, clock=clock, **dict(source.parameters))
            return Chosen(problem, problem.convert(drawn), source)
        reading = formats.read_bytes(
            source.data, name=source.name, format=format, problem=problem.id, clock=clock
        )
        own = problem if reading.trace is None else problem_named(reading.trace.problem)
        instance = reading.taken_by(own)
        if source.kind == "text" and (places := drawn_places(source.data, instance)) is not None:
            layout.DRAWN[instance] = places
        return Chosen(own, instance, source, format, reading)

    def size(chosen: Chosen) -> int:
        return len(source.data) + _BYTES_PER_MEMBER * len(chosen.instance.members)

    doing = "Generating" if source.kind == "generator" else "Reading"
    return compute(("instance", problem.id, source.key, format), work, doing, size)
