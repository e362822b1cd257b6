"""A drawing travels between pages, and in links, as plain text. A comment keeps its places."""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from hitset import formats
from hitset.model import Hypergraph
from hitset.model.ragged import Floats

_PLACE = re.compile(r"(\w+)@(-?\d{1,5}),(-?\d{1,5})")
_COMMENT = re.compile(rb"^# places: (.*)$", re.MULTILINE)


def drawing_text(places: Mapping[str, Sequence[float]], edges: Sequence[Sequence[str]]) -> str:
    """The text of a drawing whose labels are single words.

    >>> drawing_text({"a": (0, 0), "b": (90, 4.2)}, [["a", "b"]]).splitlines()[-2:]
    ['a b', '# places: a@0,0 b@90,4']
    """
    text = formats.instance_text(Hypergraph(edges, vertices=places), "text")
    return f"{text}# places: {' '.join(f'{v}@{x:.0f},{y:.0f}' for v, (x, y) in places.items())}\n"


def drawn_places(text: bytes, instance: Hypergraph) -> Floats | None:
    """Where the vertices were drawn, if the text tells that for all of them."""
    comment = _COMMENT.search(text)
    listed = _PLACE.findall(comment[1].decode(errors="replace")) if comment else []
    given = {label: (float(x), float(y)) for label, x, y in listed}
    if not given or not all(str(label) in given for label in instance.labels):
        return None
    return np.array([given[str(label)] for label in instance.labels])
