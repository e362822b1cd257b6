"""Matrix Market. A square matrix is a graph; in any other, the rows are edges."""

import io
import re
import warnings

import numpy as np

from hitset.formats import building
from hitset.formats.parsers import integers
from hitset.formats.source import Source, shown
from hitset.model import Hypergraph, ragged
from hitset.model.ragged import Floats

_BANNER = re.compile(
    rb"(?im)^[ \t]*+%%?MatrixMarket\s+matrix\s+(coordinate|array)"
    rb"\s+(pattern|integer|real|double|complex)"
    rb"\s+(general|symmetric|skew-symmetric|hermitian).*(?:\s*+%.*+)*+\s*+"
)
_LONG_NUMBER = re.compile(rb"[0-9][0-9.]{15}|[eE]\+?0*(1[5-9]|[2-9][0-9]|[1-9][0-9]{2})")
_SIZES = re.compile(rb"([0-9]{1,30})[ \t]+([0-9]{1,30})(?:[ \t]+([0-9]{1,30}))?[ \t]*(?:\n|$)")


def parse(source: Source) -> Hypergraph:
    """Entries that are not zero are the edges, and their values the edges' weights."""
    source.data = source.data.replace("\N{NO-BREAK SPACE}".encode(), b" ")
    banner = _BANNER.search(source.data)
    if not banner:
        raise source.error(
            1, 'expected a line such as "%%MatrixMarket matrix coordinate pattern general".'
        )
    storage, field, symmetry = (word.lower().decode() for word in banner.groups())
    line, sizes = source.line_at(banner.end()), _SIZES.match(source.data, banner.end())
    if not sizes or (sizes[3] is None) != (storage == "array"):
        raise source.error(line, "expected the numbers of rows, columns and entries.")
    height, width = int(sizes[1]), int(sizes[2])
    general = symmetry == "general"
    integers.require_sizes(source, max(height, width), int(sizes[3] or height * width), line)
    if not general and height != width:
        raise source.error(line, f"a {symmetry} matrix must be square.")
    values = {"pattern": 0, "complex": 2}.get(field, 1)
    table = _table(source, sizes.end(), max(1, values + 2 * (storage == "coordinate")))
    if storage == "array":  # column by column; a symmetric one has only its lower triangle
        skew = symmetry == "skew-symmetric"
        count = height * width if general else height * (height + 1 - 2 * skew) // 2
        integers.require_count(source, count, len(table), "entries", line)
        places = np.divmod(np.arange(count), height) if general else np.triu_indices(height, skew)
        table = np.column_stack((places[1] + 1, places[0] + 1, table))
    else:
        integers.require_count(source, int(sizes[3]), len(table), "entries", line)
    at = table[:, :2]
    if (
        odd := np.flatnonzero(((at < 1) | (at > (height, width)) | (at % 1 != 0)).any(axis=1))
    ).size:
        raise source.error(
            _data_lines(source, sizes.end())[odd[0]][0],
            f"the entry is outside the {height} × {width} matrix that line {line} gives.",
        )
    if values == 1 and height == width and _LONG_NUMBER.search(source.data, sizes.end()):
        table = table.astype(object)  # floats may have rounded some weights
        entries = (text.partition("%")[0] for _, text in _data_lines(source, sizes.end()))
        table[:, 2] = [building.number(entry.split()[-1]) for entry in entries]
    if values:
        stored = table[:, 2:].any(axis=1)
        if storage == "coordinate":
            source.changed("zero_entries", len(table) - stored.sum(), "Entries that are 0, dropped")
        table = table[stored]
    pairs = table[:, :2].astype(np.int32) - 1
    if height != width:
        return _incidences(source, pairs, height, width, bool((table[:, 2:] != 1).any()))
    weights = table[:, 2] if values == 1 else None
    if values == 2:
        source.changed("edge_weights", len(pairs), "Complex values, ignored")
    return building.graph(
        source,
        range(1, height + 1),
        pairs,
        directed=None if general else False,
        edge_weights=weights,
    )


def _incidences(source: Source, pairs: np.ndarray, m: int, n: int, valued: bool) -> Hypergraph:
    source.note("The matrix is not square. Its rows were read as edges, its columns as vertices.")
    source.changed("incidence_weights", len(pairs) * valued, "Values of entries, ignored")
    sizes = np.bincount(pairs[:, 0], minlength=m)
    if not sizes.all():
        raise source.error(
            None, f"row {sizes.argmin() + 1} is an empty edge, so nothing can hit it."
        )
    members = pairs[np.argsort(pairs[:, 0], kind="stable"), 1]
    return building.hypergraph(source, range(1, n + 1), ragged.starts_of(sizes), members)


def _table(source: Source, start: int, columns: int) -> Floats:
    tables = [np.zeros((0, columns))]
    for block in source.blocks(start):
        try:
            with warnings.catch_warnings(action="ignore"):  # about a block with no data
                table = np.loadtxt(io.BytesIO(block), comments="%", ndmin=2, encoding="utf-8")
            if table.size and (table.shape[1] != columns or not np.isfinite(table).all()):
                raise ValueError
        except ValueError:
            lines = _data_lines(source, start, start + len(block))
            number, text = next(
                ((n, text) for n, text in lines if not _is_entry(text, columns)), lines[0]
            )
            raise source.error(
                number, f'expected {columns} numbers, not "{shown(text)}".'
            ) from None
        tables.append(table.reshape(-1, columns))
        start += len(block)
    return np.concatenate(tables)


def _is_entry(text: str, columns: int) -> bool:
    words = text.partition("%")[0].split()
    return len(words) == columns and all(
        "," not in w and building.number(w) is not None for w in words
    )


def _data_lines(source: Source, start: int, end: int | None = None) -> list[tuple[int, str]]:
    lines = enumerate(source.data[start:end].decode().split("\n"), source.line_at(start))
    return [(number, text) for number, text in lines if text.partition("%")[0].strip()]
