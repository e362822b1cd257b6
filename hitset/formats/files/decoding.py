"""Bytes in any usual encoding, with any line ends, as UTF-8 with \\n."""

import codecs
import re

import numpy as np

from hitset.formats.files import compression
from hitset.formats.source import BLOCK, Source, count_lines, shown
from hitset.model import limits

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
_CONTROL = re.compile(rb"[\0-\x08\x0e-\x1f]")
# Windows-1252, and Latin-1 for the five bytes that it leaves out.
_WESTERN = {0xDC00 + b: bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(128, 256)}
_FENCE = re.compile(rb"(?m)^```\w*[ \t]*$")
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
    _require_text(source)
    if not source.data.isascii():
        _to_utf8(source)
    if b"\r" in source.data:
        # \r\r\n is what Python's csv module leaves on Windows.
        source.data = source.data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n")
        source.data = source.data.replace(b"\r", b"\n")
    if b"```" in source.data[:1000]:  # copied from a README or a chat
        source.data = _FENCE.sub(b"", source.data)


def _require_text(source: Source) -> None:
    controls = [found.start() for found in _CONTROL.finditer(source.data, 0, 4096)]
    if len(controls) > 4 + min(len(source.data), 4096) // 50:
        raise source.error(None, "this is a binary file, not text. Save it as text, CSV or xlsx.")
    if (at := controls[0] if controls else source.data.find(0)) >= 0:
        character = shown(source.data[at : at + 1])
        raise source.error(source.line_at(at), f"{character} is a control character. Remove it.")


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
        # Only the bytes that are no UTF-8, so that a file joined from two is right as well.
        blocks = (block.decode(errors="surrogateescape") for block in source.blocks())
        source.data = b"".join(block.translate(_WESTERN).encode() for block in blocks)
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
        source.require_within(count_lines(source.data), limits.MAX_LINES, "lines")
    compression.require_short_words(source.data, source.name)
    limit = limits.MAX_MEMBERS
    if len(source.data) < 2 * limit:
        return
    content, words = np.frombuffer(source.data, dtype=np.uint8), 0
    for start in range(0, len(content), BLOCK):
        block = content[start : start + BLOCK + 1]
        in_word = (block > ord(",")) & (block != ord(";"))
        words += int(np.count_nonzero(in_word[:-1] > in_word[1:]))
    source.require_within(words, limit, "words")
