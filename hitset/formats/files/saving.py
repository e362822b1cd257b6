"""Files are written whole or not at all."""

import bz2
import gzip
import lzma
import os
import secrets
import shutil
import zipfile
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from hitset.model import InputError

FilePath = str | os.PathLike[str]
Content = str | bytes | Iterable[str] | Iterable[bytes]


def write_whole(path: FilePath, content: Content) -> None:
    """Write text (as UTF-8), bytes or chunks of either; compressed if the extension says so.

    The content goes to a new file beside `path`, which takes its place once it is complete.
    """
    given = Path(path)
    try:
        if given.exists() and not given.is_file():  # a pipe or a device must not be replaced
            _write(given, given, content)
            return
        target = Path(os.path.realpath(given))
        partial = target.with_name(f".{target.name[:50]}.{secrets.token_hex(4)}.partial")
        try:
            _write(partial, given, content)
            if target.exists():
                shutil.copymode(target, partial)
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = error.strerror if given.parent.is_dir() else f"there is no folder {given.parent}"
        raise InputError(f"{given}: cannot be written ({cause}).") from None


def _write(path: Path, named: Path, content: Content) -> None:
    with path.open("wb") as file:
        with ExitStack() as stack:
            out: Any = file
            match named.suffix.lower():
                case ".gz":  # with no name and no time inside, equal content gives equal files
                    out = stack.enter_context(gzip.GzipFile("", "wb", 6, file, mtime=0))
                case ".bz2":
                    out = stack.enter_context(bz2.open(file, "wb"))
                case ".xz":
                    out = stack.enter_context(lzma.open(file, "wb", preset=2))
                case ".zip":
                    archive = stack.enter_context(zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED))
                    out = stack.enter_context(archive.open(named.stem, "w"))
            for chunk in [content] if isinstance(content, str | bytes) else content:
                out.write(chunk.encode() if isinstance(chunk, str) else chunk)
        if path.is_file():
            file.flush()
            os.fsync(file.fileno())
