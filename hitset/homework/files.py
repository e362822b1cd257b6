"""What the two files of homework share: JSON with a format and a version, and people's text."""

import json
import unicodedata
from typing import Any

from hitset.model import InputError, LimitError
from hitset.model.version import __version__

VERSION = 1
MOST_BYTES = 2**20
MOST_CHARACTERS = 100  # of a title, a name or a student number
_KINDS = {"hitset-assignment": "an assignment", "hitset-hand-in": "a hand-in"}


def written(format: str, fields: dict[str, Any]) -> bytes:
    """The file, in ASCII, so that no editor or mail program can change a name's letters."""
    head = {"format": format, "version": VERSION, "hitset": __version__}
    return json.dumps(head | fields, indent=1).encode() + b"\n"


def fields_of(data: bytes, format: str) -> dict[str, Any]:
    """The fields of a file. An error's message is meant to follow the file's name."""
    kind = _KINDS[format]
    if len(data) > MOST_BYTES:
        raise LimitError(f"this is not {kind}: it is larger than {MOST_BYTES // 2**20} MiB.")
    try:
        fields = json.loads(data)
    except (ValueError, RecursionError):
        if format.encode() in data or not data.strip():
            raise InputError("the file is damaged or cut short. Ask for it again.") from None
        fields = None
    found = fields.get("format") if isinstance(fields, dict) else None
    if found != format:
        other = f"{_KINDS[found]}, and " if isinstance(found, str) and found in _KINDS else ""
        raise InputError(f"this is {other}not {kind}.")
    if field(fields, "version", int) != VERSION:
        raise InputError(
            f"this is {kind} of version {fields['version']}, and this hitset reads version "
            f"{VERSION}. Upgrade hitset."
        )
    return dict(fields)


def field(fields: Any, name: str, kind: type) -> Any:
    """One field, which must be there and of this type."""
    if not isinstance(fields, dict) or type(fields.get(name)) is not kind:
        raise InputError(f"the file is damaged: its field “{name}” is missing or malformed.")
    return fields[name]


def tidy(text: str) -> str:
    """One line of limited length, without control characters and changes of direction.

    >>> tidy("  Zoë \\n  Ng\\u202e ")
    'Zoë Ng'
    """
    kept = (
        character
        for character in unicodedata.normalize("NFC", " ".join(text.split()))
        if unicodedata.category(character) not in ("Cc", "Cs", "Cf") or character in "\u200c\u200d"
    )
    return "".join(kept)[:MOST_CHARACTERS].strip()


def name_key(name: str) -> str:
    """What counts of a name: its letters and digits with their accents, in any script.

    >>> name_key("Zoë  O'Neil") == name_key("ZOE\\u0308 O’NEIL") != name_key("Zoe O'Neil")
    True
    """
    folded = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", name).casefold())
    return "".join(c for c in folded if unicodedata.category(c)[0] in "LMN")


def file_name(text: str) -> str:
    """Part of a file's name that every system takes.

    >>> file_name("Week 1: a/b, 李雷")
    'Week-1-a-b-李雷'
    """
    kept = "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in text)
    return "-".join(kept.split()).encode()[:90].decode(errors="ignore") or "homework"
