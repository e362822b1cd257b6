"""JSON within the limits, with errors that name the line."""

import gc
import json
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NoReturn

import numpy as np

from hitset.formats.source import BLOCK, Source
from hitset.model import limits

_OTHER_BYTES = bytes(set(range(256)) - set(b'[]{}"'))


def refuse_constant(word: str) -> NoReturn:
    """Python's parser accepts NaN and Infinity unless it is told not to."""
    raise ValueError(f"{word} is not a finite number")


@contextmanager
def collector_paused() -> Iterator[None]:
    """Parsed JSON has no cycles, and searching millions of new lists for some doubles the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def nesting(data: bytes) -> tuple[int, int]:
    """How deep the brackets outside strings go, and how many open."""
    if b"\\" in data:
        data = re.sub(rb'\\[\\"]', b"", data)
    deepest = opened = depth = quotes = 0
    for start in range(0, len(data), BLOCK):
        marks = np.frombuffer(data[start : start + BLOCK].translate(None, _OTHER_BYTES), np.uint8)
        is_quote = marks == ord('"')
        brackets = marks[~is_quote & ((quotes + np.cumsum(is_quote)) % 2 == 0)]
        opens = (brackets == ord("[")) | (brackets == ord("{"))
        depths = depth + np.cumsum(np.where(opens, 1, -1))
        if len(depths):
            deepest, depth = max(deepest, int(depths.max())), int(depths[-1])
        opened += int(opens.sum())
        quotes += int(is_quote.sum())
        if deepest > limits.MAX_NESTING or opened > limits.MAX_EDGES:
            break
    return deepest, opened


def require_shallow(source: Source, data: bytes) -> None:
    """Refuse what would overflow the parser's stack, or fill the memory with lists."""
    deepest, opened = nesting(data)
    source.require_within(deepest, limits.MAX_NESTING, "levels of brackets")
    source.require_within(opened, limits.MAX_EDGES, "lists and objects")


@collector_paused()
def load(source: Source, data: bytes, **hooks: Any) -> Any:
    """The JSON value in `data`, which is all of the source or its beginning."""
    require_shallow(source, data)
    try:
        return json.loads(data, **hooks)
    except json.JSONDecodeError as error:
        cause = f"{error.msg.removesuffix(' at')} at column {error.colno}"
        raise source.error(error.lineno, f"this is not valid JSON. {cause}.") from None
    except ValueError as error:
        raise source.error(None, f"this is not valid JSON: {str(error).split(';')[0]}.") from None
