"""Many instances at once: the files of a folder, a tar archive or a zip archive."""

import io
import os
import re
import tarfile
import zipfile
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from pathlib import Path
from typing import IO, NamedTuple

from hitset.formats.files import compression
from hitset.formats.files.saving import FilePath
from hitset.formats.reading import opened
from hitset.model import Clock, InputError, LimitError, limits

_Opener = Callable[[], AbstractContextManager[IO[bytes]]]


class _Member(NamedTuple):
    name: str
    size: int  # as declared
    open: _Opener
    in_tar: bool = False  # where the way to the next file leads through this one
    path: Path | None = None  # of a file in a folder


class Collected(NamedTuple):
    """One file of a collection."""

    name: str
    data: bytes
    path: Path | None  # where `data` can be read again, so that it need not be kept


def collection(path: FilePath | bytes, *, name: str = "the archive") -> Iterator[tuple[str, bytes]]:
    """(name, content) of each file, one at a time, for `read_bytes`. Nothing is put on disk.

    Folders and zip archives come in the order of their names, and a tar archive in its own.
    Hidden, read-me, licence and solution (.sol) files are left out. A single instance is a
    collection of one. In place of a path, an upload's bytes and its `name` will do.
    A file that is damaged or past a limit costs only itself: `read_bytes` raises its error.
    """
    return ((file.name, file.data) for file in collected(path, name=name))


def collected(path: FilePath | bytes, *, name: str = "the archive") -> Iterator[Collected]:
    """As `collection`, and with the path of each readable file in a folder."""
    total = 0
    if isinstance(path, bytes):
        members = _archived(io.BytesIO(path), name)
    else:
        name, members = os.fspath(path), _members(Path(path))
    for count, member in enumerate(members, 1):
        total += member.size if member.size <= limits.MAX_BYTES else 0
        if count > limits.MAX_COLLECTION_FILES or total > limits.MAX_COLLECTION_BYTES:
            raise _too_much(name)
        yield _collect(member)


def _too_much(name: str) -> LimitError:
    return LimitError(
        f"{name}: past the limit of {limits.MAX_COLLECTION_FILES:,} files or "
        f"{limits.MAX_COLLECTION_BYTES / 2**30:,.0f} GiB for a collection."
    )


def _collect(member: _Member) -> Collected:
    if member.size > limits.MAX_BYTES:
        return _unreadable(member, compression.too_large(member.name))
    try:
        with compression.unpacking(member.name), member.open() as stream:
            data = compression.read_within_limits(stream, member.name, Clock())
    except InputError as error:
        if member.in_tar and not isinstance(error, LimitError):
            raise  # it is the archive that is damaged, and all that follows is lost
        return _unreadable(member, error)
    return Collected(member.name, data, member.path)


def _unreadable(member: _Member, error: InputError) -> Collected:
    return Collected(member.name, compression.Unreadable.through(error), None)


def _lent(stream: IO[bytes]) -> _Opener:
    """For a stream that is open already, and that its owner closes."""
    return lambda: nullcontext(stream)


def _wanted(name: str) -> bool:
    return not compression.is_clutter(name) and not re.search(r"(?i)\.sol(\.(gz|xz|bz2))?$", name)


def _members(path: Path) -> Iterator[_Member]:
    if os.path.isdir(path):
        names = (file.relative_to(path).as_posix() for file in path.rglob("*") if file.is_file())
        for name in sorted(filter(_wanted, names)):
            stored = path / name
            yield _Member(name, stored.stat().st_size, partial(opened, stored), path=stored)
    else:
        with opened(path) as file:
            yield from _archived(file, str(path))


def _archived(file: IO[bytes], path: str) -> Iterator[_Member]:
    with compression.unpacking(path):
        content = compression.decompressed(file)
        head = content.read(512)
        content.seek(0)
        if compression.is_tar(head):
            yield from _tar_members(content, path)
        elif compression.is_zip(head) and not compression.is_workbook(
            archive := zipfile.ZipFile(content)
        ):
            for name in sorted(filter(_wanted, archive.namelist())):
                if not name.endswith("/"):
                    size = archive.getinfo(name).file_size  # zipfile unpacks no more than that
                    yield _Member(name, size, partial(archive.open, name))
        else:
            file.seek(0)
            yield _Member(Path(path).name, 0, _lent(file))


def _tar_members(content: IO[bytes], path: str) -> Iterator[_Member]:
    with tarfile.open(fileobj=content, mode="r|") as tar:
        for entry in tar:
            if entry.offset_data + entry.size > limits.MAX_COLLECTION_BYTES:
                raise _too_much(path)  # to pass over a file is to unpack it
            name = entry.name.removeprefix("./").encode(errors="replace").decode()
            if entry.isfile() and _wanted(name) and (stream := tar.extractfile(entry)):
                yield _Member(name, entry.size, _lent(stream), in_tar=True)
        # tarfile says nothing of a cut between two files. A whole archive ends in zeros.
        if content.tell() < tar.offset + tarfile.BLOCKSIZE:
            raise InputError(f"{path}: the archive is cut short. Fetch it again.")
