"""The cells of an Excel workbook. openpyxl parses it, through defusedxml; no formula is run."""

import datetime
import io
import warnings
import zipfile
from typing import Any

from openpyxl import load_workbook

from hitset.formats.source import Source, shown
from hitset.formats.tables.grid import Grid, GridBuilder
from hitset.model import HitsetError, limits

_MAX_ROWS = 2**20  # Excel's own limit


def grid_of(source: Source) -> Grid:
    """The first sheet that holds a table; a sheet of notes has only one column."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions
            return _grid(source)
    except HitsetError:
        raise
    except Exception as error:  # a damaged workbook raises almost anything in openpyxl
        raise source.error(
            None, f"the workbook cannot be read ({shown(error, 80)}). Save it again, or as CSV."
        ) from None


def _grid(source: Source) -> Grid:
    # zipfile never unpacks more than an entry declares.
    unpacked = sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(source.data)).infolist())
    source.require_within(unpacked, limits.MAX_DOCUMENT_BYTES, "bytes of workbook, unpacked,")
    book = load_workbook(io.BytesIO(source.data), read_only=True, data_only=True, keep_links=False)
    sheets = sorted(book.worksheets, key=lambda sheet: sheet.sheet_state != "visible")
    best: tuple[Grid, str] | None = None
    for sheet in sheets:
        grid = _sheet(source, sheet)
        if best is None or grid.width > best[0].width:
            best = grid, sheet.title
        if grid.width > 1:
            break
    if best is None:
        raise source.error(None, "the workbook has no sheet with cells.")
    others = f'Sheets other than "{shown(best[1])}", ignored'
    source.changed("ignored_sheets", len(sheets) - 1, others)
    return best[0]


def _sheet(source: Source, sheet: Any) -> Grid:
    builder, cells = GridBuilder(source, tabular=True), 0
    sheet.reset_dimensions()  # the stated size is often wrong
    for line, row in enumerate(sheet.iter_rows(), 1):
        if line % 1024 == 1:
            source.progress()
        cells += len(row)
        source.require_within(line, _MAX_ROWS, "rows")
        source.require_within(cells, limits.MAX_SHEET_CELLS, "cells")
        builder.add(line, [_text(source, line, cell) for cell in row])
    return builder.grid()


def _text(source: Source, line: int, cell: Any) -> str:
    """The cell as the user sees it."""
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        raise source.error(line, f"cell {cell.coordinate} holds the error {shown(value)}.")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        source.note(
            "Some cells are dates or times. Excel makes one of an entry such as 1-2; if it did, "
            "format the cells as text and type them again."
        )
        return str(value).removesuffix(" 00:00:00")
    if type(value) is float and value.is_integer():
        value = int(value)
    if type(value) is int and not (form := cell.number_format or "").strip("0"):
        return str(value).zfill(len(form))  # 7 shown as 007
    return str(value)
