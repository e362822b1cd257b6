"""Users' text stays text."""

import re

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit turns these into links, emoji and arrows even when they are escaped.
_STILL_SPECIAL = re.compile(r"(:(?=\S)|@|(?<=www)|[-<>~](?=[->=]))", re.IGNORECASE)
_WORD_JOINER = "\u2060"


def plain(text: object) -> str:
    """Markdown that shows exactly this text."""
    joined = _STILL_SPECIAL.sub(rf"\1{_WORD_JOINER}", str(text))
    return _PUNCTUATION.sub(r"\\\g<0>", joined).replace("\n", "  \n")


def for_spreadsheet(csv: str) -> bytes:
    """A CSV download. Without a byte-order mark, Excel would read it in the system's code page."""
    return csv.encode("utf-8-sig", errors="replace")


def message(error: Exception) -> str:
    """An error as Markdown. Its first word gets a capital, unless that word is a file's name."""
    text = str(error)
    return plain(text[:1].upper() + text[1:] if re.match(r"[a-z]{2,} ", text) else text)
