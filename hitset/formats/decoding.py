"""Bytes in any usual encoding, with any line ends, as UTF-8 with \\n."""

import codecs
import re

import numpy as np

from hitset.formats.source import BLOCK, Source
from hitset.model import limits

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
_CONTROL = re.compile(rb"[\0-\x08\x0e-\x1f]")
_NOT_INSTANCES = (
    (rb"%PDF-", "a PDF document, not a hypergraph. Copy the edges out as text."),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a", "a picture, not a hypergraph."),
    (rb"\xd0\xcf\x11\xe0", "an old or locked Office file. Save it as .xlsx or CSV."),
    (rb"\{\\rtf", "rich text. Save it as plain text."),
    (
        rb"\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a",
        "packed with zstd, 7-Zip or RAR. Unpack it, or use gz, bz2, xz or zip.",
    ),
)


def decode(source: Source) -> None:
    """Bring `source.data` into the one form that the parsers read."""
    for magic, what in _NOT_INSTANCES:
        if re.match(magic, source.data):
            raise source.error(None, f"this is {what}")
    _require_few_words(source)
    if encoding := _wide_encoding(source.data):
        _recode(source, encoding)
    source.data = source.data.removeprefix(codecs.BOM_UTF8).removesuffix(b"\x1a")
    if _CONTROL.search(source.data, 0, 4096) or b"\0" in source.data:
        raise source.error(None, "this is a binary file, not text. Save it as text, CSV or xlsx.")
    if not source.data.isascii():
        _to_utf8(source)
    if b"\r" in source.data:
        # \r\r\n is what Python's csv module leaves on Windows.
        source.data = source.data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n")
        source.data = source.data.replace(b"\r", b"\n")


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, by its byte-order mark or else by where the zero bytes are."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > 8 * min(even, odd) + len(data[:400]) // 16:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _to_utf8(source: Source) -> None:
    declared = _DECLARED.match(source.data)
    if declared and not declared[1].lower().startswith(b"utf"):
        _recode(source, declared[1].decode())
        return
    try:
        for block in source.blocks():
            block.decode()
    except UnicodeDecodeError:
        # Latin-1 has a character for the five bytes that Windows-1252 leaves out.
        _recode(
            source, "latin-1" if re.search(rb"[\x81\x8d\x8f\x90\x9d]", source.data) else "cp1252"
        )
        source.note(
            "The file is not UTF-8, and was read as Western European text. If names look wrong, "
            "save it as UTF-8."
        )


def _recode(source: Source, encoding: str) -> None:
    try:
        source.data = source.data.decode(encoding).encode()
    except (ValueError, LookupError):
        raise source.error(None, f"this is not valid {encoding} text. Save it as UTF-8.") from None


def _require_few_words(source: Source) -> None:
    """Refuse too many lines or members before anything is copied. It takes a huge file."""
    if len(source.data) > limits.MAX_LINES:
        source.require_within(source.data.count(b"\n"), limits.MAX_LINES, "lines")
    limit = limits.MAX_MEMBERS
    if len(source.data) < 2 * limit:
        return
    content, words = np.frombuffer(source.data, dtype=np.uint8), 0
    for start in range(0, len(content), BLOCK):
        block = content[start : start + BLOCK + 1]
        in_word = (block > ord(",")) & (block != ord(";"))
        words += int(np.count_nonzero(in_word[:-1] > in_word[1:]))
    source.require_within(words, limit, "words")
