"""The instances of a sweep, each as a recipe that a worker can follow by itself."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from hitset import formats
from hitset.experiments.spec import Files, Generated, Spec
from hitset.generators import generate, model_named
from hitset.model import Clock, Hypergraph, InputError, Label, LimitError, limits

FIRST_SEED = 1001  # of generated instances: apart from the runs' seeds, so that no lots are shared
_BYTES_PER_EDGE = 10  # in a file, roughly

Source = Path | tuple[str, bytes]  # a file, folder or archive; or an upload's name and content


@dataclass(frozen=True)
class Drawn:
    """A random instance."""

    name: str
    point: Any  # the value of the swept parameter
    model: str
    parameters: tuple[tuple[str, Any], ...]
    seed: int

    @property
    def identity(self) -> list[Any]:
        """All that decides the instance."""
        return [self.name, self.model, sorted(self.parameters), self.seed]

    @property
    def edges(self) -> int:
        """About how many edges it has."""
        return model_named(self.model).estimate(**dict(self.parameters))

    def portable(self) -> "Drawn":
        """A recipe that needs nothing from this machine."""
        return self

    def opened(self, problem: str) -> tuple[Hypergraph, dict[str, Any]]:
        """The instance, and what its rows should say about it."""
        return generate(self.model, self.seed, **dict(self.parameters)), {}

    def planted(self) -> frozenset[Label]:
        """The vertices that the model hid, if it hides any."""
        model = model_named(self.model)
        if model.hidden is None:
            return frozenset()
        parameters = model.complete(dict(self.parameters))
        return frozenset(resolve_name(model.hidden)(self.seed, **parameters))


@dataclass(frozen=True)
class Stored:
    """An instance in a file. One from a folder stays on disk until its turn comes."""

    name: str
    point: str | None
    format: str | None
    digest: str
    edges: int  # a guess from the file's length
    content: bytes | Path = field(repr=False, compare=False)

    @property
    def identity(self) -> list[Any]:
        """All that decides the instance."""
        return [self.name, self.point, self.format, self.digest]

    @property
    def data(self) -> bytes:
        """The file's bytes."""
        if isinstance(self.content, bytes):
            return self.content
        try:
            data = self.content.read_bytes()
        except OSError as error:
            raise InputError(f"{self.content}: cannot be read ({error.strerror}).") from None
        if hashlib.sha256(data).hexdigest() != self.digest:
            raise InputError(f"{self.content} has changed since it was listed. Start again.")
        return data

    def portable(self) -> "Stored":
        """A recipe that needs nothing from this machine."""
        return replace(self, content=self.data)

    def opened(self, problem: str) -> tuple[Hypergraph, dict[str, Any]]:
        """The instance, and how the file was understood."""
        reading = formats.read_bytes(self.data, name=self.name, format=self.format, problem=problem)
        understood = {"format": reading.format}
        if reading.alternatives and self.format is None:
            understood["other_format"] = reading.alternatives[0].format
        if reading.doubts:
            understood["doubt"] = " ".join(reading.doubts)
        elif reading.instance.problem not in (None, problem):
            understood["doubt"] = f"Its header names the problem {reading.instance.problem}."
        return reading.instance, understood

    def planted(self) -> frozenset[Label]:
        """A file does not tell."""
        return frozenset()


Case = Drawn | Stored


def cases_of(spec: Spec, sources: Sequence[Source] = (), clock: Clock | None = None) -> list[Case]:
    """The sweep's instances. Only `sources` are read: the caller decides about a spec's paths."""
    if isinstance(spec.instances, Generated):
        if sources:
            raise InputError("this sweep generates its instances, so it takes no files.")
        return list(_drawn(spec.instances))
    if not sources:
        raise InputError("this sweep needs instances: a file, a folder or an archive.")
    found = {case.name: case for case in _stored(spec.instances, sources, clock or Clock())}
    if not found:
        raise InputError(f"no file among the instances has a name like {spec.instances.pattern}.")
    return [found[name] for name in sorted(found)[:: spec.instances.every]]


def _drawn(source: Generated) -> Iterator[Drawn]:
    for value in source.values:
        parameters = tuple(source.at(value).items())
        at = "" if source.swept is None else f" {source.swept}={value}"
        for seed in range(FIRST_SEED, FIRST_SEED + source.count):
            yield Drawn(f"{source.model}{at} seed={seed}", value, source.model, parameters, seed)


def _stored(files: Files, sources: Sequence[Source], clock: Clock) -> Iterator[Stored]:
    taken: set[str] = set()
    held = 0
    for number, source in enumerate(sources, 1):
        if isinstance(source, Path):
            members = formats.collected(source)
        else:
            members = formats.collected(source[1], name=source[0])
        for member, data, path in members:
            clock.checkpoint("Listing the instances")
            if not any(fnmatchcase(form, files.pattern) for form in (member, Path(member).name)):
                continue
            held += 0 if path else len(data)
            if held > limits.MAX_BYTES:
                raise LimitError(
                    f"the instances come to more than {limits.MAX_BYTES >> 20:,} MiB. Put them "
                    "in a folder, from which they are read one at a time."
                )
            name = member
            while name in taken:
                name = f"{number}/{name}"
            taken.add(name)
            digest = hashlib.sha256(data).hexdigest()
            point = name if files.separate else None
            content = path or data
            yield Stored(name, point, files.format, digest, len(data) // _BYTES_PER_EDGE, content)
