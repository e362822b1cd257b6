"""Opening: from a path, bytes or typed text to a `Reading`."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from hitset.formats import alternatives, detection
from hitset.formats.catalog import ALIASES, FORMATS
from hitset.formats.files import compression, decoding
from hitset.formats.files.saving import FilePath
from hitset.formats.source import Reading, Source, shown, with_ways_out
from hitset.model import Clock, InputError, LimitError, Trace, limits


def read_file(
    path: FilePath,
    *,
    format: str | None = None,
    problem: str | None = None,
    clock: Clock | None = None,
) -> Reading:
    """Read a file, or standard input for "-".

    The format is told by the content unless `format` is an id in `FORMATS`. The id of the
    `problem` to be solved settles what a file leaves open, such as whether pairs are arcs.
    """
    clock = clock or Clock()
    name = "standard input" if path == "-" else os.fspath(path)
    # No name here holds on to the bytes, so that each later copy frees the one before it.
    return _read(Source(name, _content(path, name, clock), problem, clock), format)


def read_bytes(
    data: bytes,
    *,
    name: str,
    format: str | None = None,
    problem: str | None = None,
    clock: Clock | None = None,
) -> Reading:
    """As `read_file`, for an upload. `name` is used in messages, and is never opened."""
    if isinstance(data, compression.Unreadable):
        raise data.error
    return _read(Source(name, bytes(data), problem, clock or Clock()), format)


def read_text(
    text: str,
    *,
    name: str = "typed text",
    format: str | None = None,
    problem: str | None = None,
    clock: Clock | None = None,
) -> Reading:
    """As `read_file`, for typed or pasted text.

    >>> list(read_text("{a, b, c}, {c, d}").instance.edges())
    [('a', 'b', 'c'), ('c', 'd')]
    """
    data = text.encode("utf-8-sig", errors="replace")
    return read_bytes(data, name=name, format=format, problem=problem, clock=clock)


def read_trace(path: FilePath, *, clock: Clock | None = None) -> Trace:
    """A saved trace. A malformed step raises `BadStep`; whether it is right is not checked."""
    trace = read_file(path, format="trace", clock=clock).trace
    assert trace is not None
    return trace


@contextmanager
def opened(path: FilePath) -> Iterator[IO[bytes]]:
    """A file, open for reading; the system's refusals become our own error."""
    if os.path.isdir(path):
        raise InputError(f"{path}: this is a folder. Name one file in it, or run a sweep over it.")
    try:
        with open(path, "rb") as file:
            yield file
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}).") from None


def _content(path: FilePath, name: str, clock: Clock) -> bytes:
    if path == "-":
        return compression.read_within_limits(sys.stdin.buffer, name, clock)
    with opened(path) as file:
        if (size := os.fstat(file.fileno()).st_size) > limits.MAX_BYTES:
            raise compression.too_large(name)
        return file.read() if size else compression.read_within_limits(file, name, clock)  # a pipe


def _read(source: Source, format: str | None) -> Reading:
    if format is not None and (format := ALIASES.get(format, format)) not in FORMATS:
        raise InputError(
            f'there is no format "{shown(format)}". Choose one of: {", ".join(FORMATS)}.'
        )
    source.data, source.name = compression.unpack(source.data, source.name, source.clock)
    if not compression.is_zip(source.data):
        if format is None:
            detection.refuse_early(source)
        decoding.decode(source)
    if not source.data or source.data.isspace():
        raise source.error(None, "there is nothing in it. Give one edge a line, such as: a b c")
    try:
        reading = detection.read(source) if format is None else detection.read_as(source, format)
    except InputError as error:
        if isinstance(error, LimitError) or "trace" in (format, source.format):
            raise
        raise with_ways_out(error, alternatives.ways_out(source)) from None
    return alternatives.sifted(source, reading)
