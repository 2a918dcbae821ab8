"""Writes a table as an xlsx workbook, in which text is never a formula, a number or a date."""

from collections.abc import Iterable, Sequence
from typing import IO

from app.zinecore.resources import LazyModule

xlsxwriter = LazyModule("xlsxwriter")

MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

Cell = str | int | None

_MAX_ROWS = 1_048_576
_COLUMN_WIDTH = 22


class WorkbookWriter:
    """Writes rows as they come. What does not fit on a sheet goes on to another, under the same header."""

    def __init__(self, file: IO[bytes], title: str, header: Sequence[str]) -> None:
        self._workbook = xlsxwriter.Workbook(file, {"constant_memory": True, "use_zip64": True})
        self._title, self._header = title, header
        # The format keeps a cell text when someone edits it, so that 1/2 does not become a day in January.
        self._text = self._workbook.add_format({"num_format": "@"})
        self._bold = self._workbook.add_format({"bold": True})
        self._add_sheet()

    def write(self, rows: Iterable[Sequence[Cell]]) -> None:
        for row in rows:
            if self._row == _MAX_ROWS:
                self._add_sheet()
            for column, cell in enumerate(row):
                if isinstance(cell, int):
                    self._sheet.write_number(self._row, column, cell)
                elif cell:
                    self._sheet.write_string(self._row, column, cell, self._text)
            self._row += 1

    def close(self) -> None:
        self._workbook.close()

    def _add_sheet(self) -> None:
        count = len(self._workbook.worksheets())
        self._sheet = self._workbook.add_worksheet(f"{self._title} {count + 1}" if count else self._title)
        self._sheet.freeze_panes(1, 0)
        self._sheet.set_column(0, len(self._header) - 1, _COLUMN_WIDTH)
        self._sheet.ignore_errors({"number_stored_as_text": f"A1:XFD{_MAX_ROWS}"})
        for column, name in enumerate(self._header):
            self._sheet.write_string(0, column, name, self._bold)
        self._row = 1
