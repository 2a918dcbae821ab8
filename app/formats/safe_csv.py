"""Writes CSV whose cells stay text when a spreadsheet program opens it."""

import csv
import io
import re
from collections.abc import Iterable

# Apostrophes are counted in, so that a cell that really starts with '= can be told from a guarded one.
_FORMULA = re.compile(r"'*(?:[\t\r]|\s*[=+\-@])")


def guard(cell: str) -> str:
    """Put an apostrophe before a cell that would be taken for a formula. `unguard` takes it off."""
    return f"'{cell}" if _FORMULA.match(cell) else cell


def unguard(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def csv_lines(rows: Iterable[Iterable[object]], separator: str = ",") -> bytes:
    """Return the rows as guarded CSV in UTF-8. None is an empty cell."""
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(
        [guard(c) if c and isinstance(c, str) else c for c in row] for row in rows
    )
    return text.getvalue().encode()
