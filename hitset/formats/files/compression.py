"""Compression, told by content when reading, and never unpacked past the limits."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath
from typing import IO, Any

from hitset.formats.source import count_lines, shown
from hitset.model import Clock, InputError, LimitError, limits

_CHUNK = 2**20
_LAYERS = 3  # as in a.hgr.gz inside a .tar.xz
_BREAK = re.compile(rb"[\s,;\0]")
_STREAMS: tuple[tuple[re.Pattern[bytes], Any], ...] = (
    (re.compile(rb"\x1f\x8b"), gzip.open),
    (re.compile(rb"BZh[1-9](1AY&SY|\x17rE8P\x90)"), bz2.open),
    (re.compile(rb"\xfd7zXZ\0"), lzma.open),
)
_DAMAGE = (
    OSError,
    EOFError,
    ValueError,
    RuntimeError,  # zipfile's word for a password or an unknown method
    OverflowError,
    lzma.LZMAError,
    zlib.error,
    zipfile.BadZipFile,
    tarfile.TarError,
)


class Unreadable(bytes):
    """Stands for a collection's file that could not be had. Reading it raises its `error`."""

    error: InputError

    @classmethod
    def through(cls, error: InputError) -> "Unreadable":
        """Its bytes are the message, so that they differ once the file is mended."""
        stand_in = cls(str(error).encode(errors="replace"))
        stand_in.error = type(error)(*error.args)  # with no traceback to hold the content
        return stand_in


def is_zip(head: bytes) -> bool:
    """Whether the content starts as a zip archive does; a workbook is one too."""
    return head.startswith((b"PK\3\4", b"PK\5\6"))


def is_tar(head: bytes) -> bool:
    """Whether the content starts as a tar archive does."""
    return head[257:263] in (b"ustar\0", b"ustar ") and b"\0" in head[:257]


def is_workbook(archive: zipfile.ZipFile) -> bool:
    """Whether the archive is an xlsx file."""
    return "xl/workbook.xml" in archive.namelist()


def is_clutter(name: str) -> bool:
    """Hidden files and read-me files, which come with an instance and are none."""
    path = PurePosixPath(name)
    hidden = any(re.match(r"\.[^.]|__MACOSX$|Thumbs\.db$", part) for part in path.parts)
    return hidden or bool(re.match(r"(?i)(readme|licen[cs]e|copying)\b", path.name))


@contextmanager
def unpacking(name: str) -> Iterator[None]:
    """Turn what the unpacking libraries raise into our own error."""
    try:
        yield
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(
            f"{name}: cannot be unpacked ({shown(error, 100)}). It may be damaged, cut short or "
            "locked; fetch it again, or unpack it yourself."
        ) from None


def decompressed(stream: IO[bytes]) -> IO[bytes]:
    """The content of a seekable stream: through gzip, bzip2 or xz if it starts as one does."""
    head = stream.read(16)
    stream.seek(0)
    return next((opened(stream) for magic, opened in _STREAMS if magic.match(head)), stream)


def read_within_limits(stream: IO[bytes], name: str, clock: Clock) -> bytes:
    """All of a stream. It is refused as soon as it passes a limit."""
    content = io.BytesIO()
    lines = 0
    while chunk := stream.read(_CHUNK):
        clock.checkpoint("Opening the file")
        lines += count_lines(chunk) or chunk.count(b"\r")
        if content.tell() + len(chunk) > limits.MAX_BYTES:
            raise too_large(name)
        if lines > limits.MAX_LINES:
            raise LimitError(f"{name}: more lines than the limit of {limits.MAX_LINES:,}.")
        require_short_words(chunk, name)
        content.write(chunk)
    return content.getvalue()


def require_short_words(data: bytes, name: str) -> None:
    """Refuse content that goes on for a megabyte with no space, comma or line end."""
    for end in range(_CHUNK, len(data) + 1, _CHUNK):
        if not _BREAK.search(data, end - _CHUNK, end):
            raise LimitError(f"{name}: holds a word of over a million characters.")


def too_large(name: str) -> LimitError:
    """The error for a file past `MAX_BYTES`."""
    return LimitError(
        f"{name}: larger than the limit of {limits.MAX_BYTES / 2**20:,.0f} MiB after unpacking."
    )


def unpack(data: bytes, name: str, clock: Clock) -> tuple[bytes, str]:
    """The one file inside any compression or archive, and its name."""
    if len(data) > limits.MAX_BYTES:
        raise too_large(name)
    for _ in range(_LAYERS + 1):
        stream = io.BytesIO(data)
        with unpacking(name):
            if (inner := decompressed(stream)) is not stream:
                data = read_within_limits(inner, name, clock)
            elif is_zip(data):
                archive = zipfile.ZipFile(stream)
                if is_workbook(archive):
                    return data, name
                files = [entry.filename for entry in archive.infolist() if not entry.is_dir()]
                member = _only(files, name)
                name = f"{name}/{shown(member, 200)}"
                data = read_within_limits(archive.open(member), name, clock)
            elif is_tar(data):
                with tarfile.open(fileobj=stream) as tar:
                    member = _only([entry.name for entry in tar if entry.isfile()], name)
                    name = f"{name}/{shown(member, 200)}"
                    data = read_within_limits(tar.extractfile(member) or stream, name, clock)
            else:
                return data, name
    raise LimitError(f"{name}: packed more than {_LAYERS} times over. Unpack it first.")


def _only(files: list[str], name: str) -> str:
    files = [file for file in files if not is_clutter(file)]
    if not files:
        raise InputError(f"{name}: the archive holds no instance.")
    if len(files) > 1:
        raise InputError(
            f"{name}: the archive holds {len(files):,} files ({shown(', '.join(files[:3]), 90)}). "
            "Take one out, or run a sweep over all of them."
        )
    return files[0]
