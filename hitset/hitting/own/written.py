"""Rules written in Python: the decorator, and a file of them."""

import hashlib
import linecache
import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from importlib.util import decode_source
from types import ModuleType
from typing import Any, overload

from hitset.hitting.own.asking import explained
from hitset.hitting.rules import rule as built_in
from hitset.hitting.rules.rule import Definition
from hitset.hitting.rules.view import View
from hitset.model import InputError, OwnRule


@overload
def rule(name: Definition) -> OwnRule: ...
@overload
def rule(name: str = "") -> Callable[[Definition], OwnRule]: ...
def rule(name: Definition | str = "") -> OwnRule | Callable[[Definition], OwnRule]:
    """Makes a function of a hypergraph `H` and a vertex `x`, which yields `Pick`s, a rule.

    The function's name gives the rule's id, and the first paragraph of its docstring the
    statement. Write `@rule`, or `@rule("Name")` to choose the name that the app shows.
    """
    if callable(name):
        return rule()(name)

    def make(definition: Definition) -> OwnRule:
        made = built_in.rule(name)(definition)
        return OwnRule(made.id, made.name, made.statement, definition=definition)

    return make


@dataclass(frozen=True)
class _InFile:
    """A definition as its file's text, which can travel to a worker that lacks the file."""

    file: str
    source: bytes
    id: str

    def __call__(self, H: View, x: int) -> Any:
        return _executed(self.file, self.source)[self.id](H, x)


def rules_in(file: str, source: bytes) -> list[OwnRule]:
    """Run a Python file, and give the rules that it defines."""
    digest = hashlib.sha256(source).hexdigest()[:16]
    return [
        replace(found, digest=digest, definition=_InFile(file, source, found.id))
        for found in _executed(file, source).values()
    ]


@lru_cache(maxsize=64)
def _executed(file: str, source: bytes) -> dict[str, OwnRule]:
    module = ModuleType(f"hitset_rules_{hashlib.sha256(source).hexdigest()[:16]}")
    module.__file__ = file
    sys.modules[module.__name__] = module  # where a dataclass looks for its module
    try:
        text = decode_source(source)
        linecache.cache[file] = len(text), None, text.splitlines(keepends=True), file
        code = compile(text, file, "exec", dont_inherit=True)
    except SyntaxError as error:
        line = f", line {error.lineno}" if error.lineno else ""
        raise InputError(f"{file}{line}: this is not valid Python ({error.msg}).") from None
    except ValueError:
        raise InputError(f"{file}: this is not Python text in UTF-8.") from None
    try:
        exec(code, vars(module))
    except (Exception, SystemExit) as error:
        raise InputError(f"{file} cannot be loaded: it raised {explained(error)}") from error
    found = {value.id: value for value in vars(module).values() if isinstance(value, OwnRule)}
    if not found:
        raise InputError(f"{file} holds no rule. Put @hitset.rule above a function of H and x.")
    return found
