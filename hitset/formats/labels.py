"""Any Python label as something that a file can hold."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from hitset.formats.building import repeated
from hitset.formats.source import shown
from hitset.model import InputError, Label


def json_labels(labels: Sequence[Label]) -> Sequence[int | str]:
    """Distinct integers and strings. Any other label becomes its text, primed if that is taken.

    >>> json_labels([np.int64(1), (0, 1), "(0, 1)"])
    [1, "(0, 1)'", '(0, 1)']
    """
    if isinstance(labels, range):
        return labels
    plain = [_plain(label) for label in labels]
    taken = {label for label in plain if type(label) in (int, str)}
    result: list[int | str] = []
    for label in plain:
        if isinstance(label, bool) or not isinstance(label, int | str):
            label = _text(label)
            while label in taken:
                label += "'"
            taken.add(label)
        result.append(label)
    return result


def json_colours(colours: Sequence[Label]) -> list[int | str]:
    """As `json_labels`, for values that repeat."""
    return _each(json_labels, colours)


def _texts(labels: Sequence[Label]) -> list[str]:
    """Distinct strings, for the formats that have no types."""
    words = [str(label) for label in json_labels(labels)]
    if (twice := repeated(unicodedata.normalize("NFC", word) for word in words)) is not None:
        raise InputError(
            f'two different labels would both be written as "{shown(twice)}". '
            "Write HIF (.json), which tells them apart."
        )
    return words


def cell_texts(labels: Sequence[Label]) -> list[str]:
    """The labels as text, if each would come back from a line or a cell as it is."""
    words = _texts(labels)
    for word in words:
        if not word or word != word.strip() or re.search(r"[\0-\x1f\ufeff\u200b]", word):
            raise InputError(
                f'the label "{shown(word)}" is empty, or has a space at an end or an invisible '
                "character. Write HIF (.json), which keeps it."
            )
    return words


def colour_texts(colours: Sequence[Label]) -> list[str]:
    """As `cell_texts`, for values that repeat."""
    return _each(cell_texts, colours)


def _each(convert: Callable[[list[Label]], Sequence[Any]], values: Sequence[Label]) -> list[Any]:
    distinct = list(dict.fromkeys(values))
    written = dict(zip(distinct, convert(distinct), strict=True))
    return [written[value] for value in values]


def _plain(label: Label) -> Label:
    if isinstance(label, np.integer):
        return int(label)
    return str(label) if isinstance(label, str) else label


def _text(label: Label) -> str:
    if isinstance(label, frozenset):  # its own text depends on the process
        return "{" + ", ".join(sorted(map(_text, label))) + "}"
    return str(tuple(map(_plain, label)) if isinstance(label, tuple) else label)
