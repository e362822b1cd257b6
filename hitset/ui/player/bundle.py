"""Joins ES modules into one script, since a component and an offline page each take just one.

The modules share one scope afterwards, so their top-level names must differ.
"""

import re
from functools import cache
from pathlib import Path

FOLDER = Path(__file__).parent
_IMPORT = re.compile(r'^import \{[^}]*\} from "(.+)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export ", re.MULTILINE)


@cache
def script(*entries: Path) -> str:
    """The entries and all that they import, each after its own imports."""
    joined: dict[Path, str] = {}

    def add(path: Path) -> None:
        if path not in joined:
            source = path.read_text("utf-8")
            for imported in _IMPORT.findall(source):
                add((path.parent / imported).resolve())
            joined[path] = _EXPORT.sub("", _IMPORT.sub("", source))

    for entry in entries:
        add(entry.resolve())
    return "\n".join(joined.values())


@cache
def styles() -> str:
    """The player's CSS."""
    return (FOLDER / "player.css").read_text("utf-8")
