"""What every reader is given, gives back and raises, whatever the file's format."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import wraps
from pathlib import Path
from typing import Any, Protocol, TypeVar

from msgspec import Struct

from app.zinecore.errors import CatalogError
from app.zinecore.record import Holding, Record

FieldMap = Mapping[str, Sequence[str]]
"""The names of the columns to read for each field, or to `ignore`."""

READ_BY_CELLS = "read by its cells"
"""Opens the reason of a column whose header did not tell. Such a guess is pointed out to the sender."""

WHOLE_MARC_RECORD = "MARC record"
"""The cell that keeps all of a MARC record as it came."""

Place = tuple[int, int]
"""A row's number and part, which together are unique in its file."""

_Result = TypeVar("_Result")


class UnreadableFile(CatalogError):
    """The file as a whole cannot be read. The message names the file, the place and what to do."""

    def __init__(self, message: str, sheet: str | None = None) -> None:
        super().__init__(message)
        self.sheet = sheet


class NoTitleColumn(UnreadableFile):
    """None of the file's `columns` is known to hold titles, so a person must choose one."""

    def __init__(self, message: str, sheet: str | None, columns: Sequence[str]) -> None:
        super().__init__(message, sheet)
        self.columns = tuple(columns)


class InputFile(Struct, frozen=True):
    """A file to read, with its sender's options."""

    path: Path
    name: str
    """What messages call the file."""
    profile: str | None = None
    sheet: str | None = None
    mapping: FieldMap = {}
    """Outranks the headers. Every column that it names must be in the file."""
    remembered: FieldMap = {}
    """The mapping of earlier imports. It ranks below `mapping`, and may name columns that are not there."""
    scans: dict[object, Any] = {}
    """What `once_per_file` has kept. A file that is written again needs a new `InputFile`."""
    remarks: list[str] = []
    """What those scans found that the sender should know, whichever reader takes the file."""


def once_per_file(scan: Callable[[InputFile], _Result]) -> Callable[[InputFile], _Result]:
    """Keep the result of a scan of the whole file, since many readers may try one file."""

    @wraps(scan)
    def cached(file: InputFile) -> _Result:
        if scan not in file.scans:
            file.scans[scan] = scan(file)
        result: _Result = file.scans[scan]
        return result

    return cached


class ReturnedRow(Struct, frozen=True):
    """What is known of a row that came from our own `catalog` report."""

    record_key: str
    """Names the record that the row was written from. It is empty if the row has lost its key."""
    is_untouched: bool
    borrowed: dict[str, tuple[str, ...]]
    """The other libraries' values that stood beside it, by field."""


class Row(Struct, frozen=True):
    """One non-blank row or record of a file, not yet interpreted."""

    number: int
    """The number that a spreadsheet program shows; in other formats, the position from 1."""
    cells: dict[str, str]
    """Every non-blank cell as text, under its column's name, which is unique in the file."""
    internal_id: str = ""
    """The library's own ID for the record, if it gave one."""
    part: int = 0
    """Where one row of the file lists several issues, each is a row with its number, and this counts them."""
    whole: "Row | None" = None
    """The row of the file that this is a part of."""
    notes: tuple[str, ...] = ()
    """What the reader did to get at the cells, such as a repair of the XML."""
    returned: ReturnedRow | None = None

    @property
    def place(self) -> Place:
        return self.number, self.part


class Entry(Struct, frozen=True):
    """A row read as ZineCore2. Fields that the row lacks are empty, the title included."""

    record: Record = Record()
    holding: Holding = Holding()
    notes: tuple[str, ...] = ()
    """What the sender should know, such as a date that cannot be."""
    unpublished_reason: str = ""
    """Why the record is to be stored but not published, as when the library has lost its copy."""
    rejection: str = ""
    """Why the row is no zine, if there is more to say than that it has no title."""


class Column(Struct, frozen=True):
    """How one column is read."""

    name: str
    fields: tuple[str, ...]
    """ZineCore2 fields, or `holding.location` and the like. With none, it is kept but never published."""
    reason: str


class Reading(Protocol):
    """An open file. `rows` is cheap and `crosswalk` is not, so a caller can skip rows that it knows."""

    @property
    def profile(self) -> str:
        """The name of the crosswalk profile in use."""

    @property
    def columns(self) -> tuple[Column, ...]: ...

    @property
    def remarks(self) -> tuple[str, ...]:
        """Choices made about the file as a whole: the sheet, the encoding, the sheets passed over."""

    @property
    def expected_rows(self) -> int | None:
        """An estimate for a progress bar."""

    @property
    def signature(self) -> str:
        """A digest that two readings share only if `crosswalk` gives equal entries for equal cells."""

    def rows(self) -> Iterator[Row]:
        """Yield the rows in order. Raises `UnreadableFile` where the file is damaged."""

    def crosswalk(self, row: Row) -> Entry: ...
