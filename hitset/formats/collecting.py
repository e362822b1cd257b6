"""Many instances at once: the files of a folder, a tar archive or a zip archive."""

import io
import os
import re
import tarfile
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from hitset.formats import packing
from hitset.formats.reading import opened
from hitset.formats.saving import FilePath
from hitset.model import Clock, InputError, LimitError, limits


def collection(path: FilePath | bytes, *, name: str = "the archive") -> Iterator[tuple[str, bytes]]:
    """(name, content) of each file, one at a time, for `read_bytes`. Nothing is put on disk.

    Folders and zip archives come in the order of their names, and a tar archive in its own.
    Hidden, read-me, licence and solution (.sol) files are left out. A single instance is a
    collection of one. In place of a path, an upload's bytes and its `name` will do.
    """
    total, clock = 0, Clock()
    if isinstance(path, bytes):
        streams = _archived(io.BytesIO(path), name)
    else:
        name, streams = os.fspath(path), _streams(Path(path))
    for count, (member, stream) in enumerate(streams, 1):
        with packing.unpacking(member):
            data = packing.read_within_limits(stream, member, clock)
        total += len(data)
        if count > limits.MAX_COLLECTION_FILES or total > limits.MAX_COLLECTION_BYTES:
            raise LimitError(
                f"{name}: past the limit of {limits.MAX_COLLECTION_FILES:,} files or "
                f"{limits.MAX_COLLECTION_BYTES / 2**30:,.0f} GiB for a collection."
            )
        yield member, data


def _wanted(name: str) -> bool:
    return not packing.is_clutter(name) and not re.search(r"(?i)\.sol(\.(gz|xz|bz2))?$", name)


def _streams(path: Path) -> Iterator[tuple[str, IO[bytes]]]:
    if os.path.isdir(path):
        names = (file.relative_to(path).as_posix() for file in path.rglob("*") if file.is_file())
        for name in sorted(filter(_wanted, names)):
            with opened(path / name) as file:
                yield name, file
    else:
        with opened(path) as file:
            yield from _archived(file, str(path))


def _archived(file: IO[bytes], path: str) -> Iterator[tuple[str, IO[bytes]]]:
    with packing.unpacking(path):
        content = packing.decompressed(file)
        head = content.read(512)
        content.seek(0)
        if packing.is_tar(head):
            yield from _tar_streams(content, path)
        elif packing.is_zip(head) and not packing.is_workbook(archive := zipfile.ZipFile(content)):
            for name in sorted(filter(_wanted, archive.namelist())):
                if not name.endswith("/"):
                    yield name, archive.open(name)
        else:
            file.seek(0)
            yield Path(path).name, file


def _tar_streams(content: IO[bytes], path: str) -> Iterator[tuple[str, IO[bytes]]]:
    with tarfile.open(fileobj=content, mode="r|") as tar:
        for entry in tar:
            name = entry.name.removeprefix("./").encode(errors="replace").decode()
            if entry.size > limits.MAX_BYTES:
                raise packing.too_large(name)
            if entry.isfile() and _wanted(name) and (stream := tar.extractfile(entry)):
                yield name, stream
        # tarfile says nothing of a cut between two files. A whole archive ends in zeros.
        if content.tell() < tar.offset + tarfile.BLOCKSIZE:
            raise InputError(f"{path}: the archive is cut short. Fetch it again.")
