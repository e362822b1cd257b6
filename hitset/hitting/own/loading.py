"""The rules that the command line or a program gives. Only here is a user's Python loaded."""

import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from hitset.hitting import words
from hitset.hitting.own import drawn, written
from hitset.model import InputError, OwnRule

MOST_BYTES = 1_000_000


def rules_given(given: Any) -> tuple[OwnRule, ...]:
    """Rules, and the rules in files: one of either, or a list."""
    found: list[OwnRule] = []
    for item in given if isinstance(given, Iterable) and not isinstance(given, str) else [given]:
        if isinstance(item, OwnRule):
            found.append(item)
        elif isinstance(item, str | os.PathLike):
            found += _read(Path(item))
        else:
            what = getattr(item, "__name__", None) or repr(item)
            raise InputError(f"{what} is not a rule. Put @hitset.rule above a function of H and x.")
    return tuple(found)


def require_free_ids(rules: Iterable[OwnRule]) -> None:
    """A step names its rule by the id, so no two rules of a run may share one."""
    built_in, ids = {rule.id for rule in words.RULES}, [rule.id for rule in rules]
    for name in ids:
        if name in built_in:
            raise InputError(f"{name} is the id of a built-in rule. Give your rule another name.")
        if ids.count(name) > 1:
            raise InputError(f"two of your rules have the id {name}. Rename one of them.")
        if not re.fullmatch(r"[\w-]+", name):
            raise InputError(f"{name!r} cannot be a rule's id. Define the rule with def.")


def _read(path: Path) -> list[OwnRule]:
    kind = path.suffix.lower()
    if kind not in (".py", ".json"):
        raise InputError(f"{path}: rules come in a .py file, or a drawn rule in a .json file.")
    try:
        with path.open("rb") as file:
            content = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}).") from None
    if len(content) > MOST_BYTES:
        raise InputError(f"{path}: a file of rules has at most {MOST_BYTES:,} bytes.")
    if kind == ".py":
        return written.rules_in(str(path), content)
    return [drawn.parse(content, str(path)).rule()]
