"""Finds the catalog in a grid of text: its sheet, its header row, and the rows under that."""

from collections.abc import Callable, Container, Iterable, Iterator, Sequence

from msgspec import Struct, structs

from app.formats.catalog_report import find_added_columns, read_added_cells
from app.formats.crosswalks.crosswalk import Crosswalk
from app.formats.crosswalks.headers import header_key, load_synonyms, recognise_profile
from app.formats.crosswalks.mapping import (
    ColumnRules,
    Heading,
    map_columns,
    mapped_names,
    mapping_error,
    quote_names,
)
from app.formats.crosswalks.profile import load_profile
from app.formats.readers.tables.issue_lists import IssueLists
from app.formats.readers.tables.newspaper import IssueReading
from app.formats.readers.tables.totals import Totals
from app.formats.reading import Column, Entry, InputFile, Reading, Row, UnreadableFile
from app.formats.safe_csv import unguard
from app.zinecore.text import repair_text

Line = tuple[int, list[str]]
"""A row's number as a spreadsheet program shows it, and its cells from the first column on, trimmed."""

_MAX_HEADER_ROW = 30
_SAMPLE_ROWS = 200
_REPEATED_HEADER = Entry(notes=("this row repeats the header",))
_TOTALS = Entry(rejection="this is a totals row and not a zine; if it is a zine, add its maker or year")


class Sheet(Struct, frozen=True):
    """A grid of text, from a workbook or from delimited text."""

    lines: Callable[[], Iterator[Line]]
    """Starts again from the top each time. Blank rows may be among them."""
    height: int
    """The number of the last row, or an estimate."""
    remarks: tuple[str, ...] = ()
    title: str | None = None
    separator: str = ""
    """What stands between the cells, in delimited text."""


class Table(Struct, frozen=True):
    sheet: Sheet
    profile: str
    header_row: int
    headings: tuple[Heading, ...]
    """One for each column from A on. A column with no header is named by its letter."""
    rows_above: int
    known_headers: int
    added: dict[int, str] = {}
    """The columns that our `catalog` report added, by position. They count as blank."""


class TableReading:
    """A `Reading` of the rows under a table's header."""

    def __init__(self, table: Table, columns: Sequence[ColumnRules]) -> None:
        self._table = table
        self._names = [heading.name for heading in table.headings]
        profile = load_profile(table.profile)
        self._crosswalk = Crosswalk(profile, columns)
        # Only a sheet that is kept by hand has these. A standard's or MARC's rows are a record each.
        by_hand = not (profile.verbatim or profile.marc_tags or table.profile == "newspaper")
        self._totals = Totals(table.headings, columns) if by_hand else None
        self._issue_lists = IssueLists(columns if by_hand else ())
        self._header = {h.name: h.header.casefold() for h in table.headings if h.header}
        self._named = frozenset(self._names)
        self.profile = table.profile
        self.columns: tuple[Column, ...] = tuple(
            rules.column
            for rules, heading in zip(columns, table.headings, strict=True)
            if heading.header or heading.sample
        )
        self.remarks = table.sheet.remarks
        if table.rows_above:
            self.remarks += (f"The header is on row {table.header_row}; what is above it was passed over.",)
        if table.added:
            self.remarks += ("This is our catalog report. The columns that it added were passed over.",)
        self.expected_rows: int | None = max(table.sheet.height - table.header_row, 0)
        self.signature = self._crosswalk.signature

    def rows(self) -> Iterator[Row]:
        names = self._names
        for number, line in self._table.sheet.lines():
            if number <= self._table.header_row:
                continue
            if added := self._table.added:
                ours = {name: unguard(line[index]) for index, name in added.items() if index < len(line)}
                line = [unguard(cell) for cell in _without(line, added)]
            while len(names) < len(line):
                name = f"Column {column_letters(len(names))}"
                names.append(f"{name} (unnamed)" if name in self._named else name)
            cells = {name: cell for name, cell in zip(names, line, strict=False) if cell}
            returned = read_added_cells(ours, cells.items()) if added else None
            if returned and returned.is_untouched:
                yield Row(number, cells, self._crosswalk.internal_id(cells), returned=returned)
            elif cells and self._as_no_zine(cells):
                yield Row(number, cells)
            elif cells:
                row = Row(number, cells, self._crosswalk.internal_id(cells), returned=returned)
                yield from self._issue_lists.split(row)

    def crosswalk(self, row: Row) -> Entry:
        if no_zine := self._as_no_zine(row.cells):
            return no_zine
        entry = self._crosswalk.entry(row.cells)
        notes = tuple(self._doubt_quoting(row.cells))
        return structs.replace(entry, notes=entry.notes + notes) if notes else entry

    def _as_no_zine(self, cells: dict[str, str]) -> Entry | None:
        """Return the entry that rejects a row which belongs to the sheet's layout, or None for any other."""
        if self._repeats_header(cells):
            return _REPEATED_HEADER
        return _TOTALS if self._totals and self._totals.includes(cells) else None

    def _doubt_quoting(self, cells: dict[str, str]) -> Iterator[str]:
        """Yield a note on each sign that a quote is missing, or is one too many."""
        if not self._named.issuperset(cells):
            advice = "if a separator stands inside a value, put it in quotes"
            yield f"this row has more cells than the header: {advice}"
        if (mark := self._table.sheet.separator) and (width := len(self._named)) > 2:
            for name, cell in cells.items():
                # In prose, a space follows each comma.
                if "\n" in cell and cell.count(mark) - cell.count(f"{mark} ") >= width - 1:
                    yield f"{name}: its lines look like rows; if they are, remove its opening quote"

    def _repeats_header(self, cells: dict[str, str]) -> bool:
        """Say whether a row is the header again, as where two exports were pasted together."""
        for name, cell in cells.items():
            if cell.casefold() != self._header.get(name):
                return False
        return len(cells) > 1


def read_sheets(file: InputFile, titles: list[str], open_sheet: Callable[[str], Sheet]) -> Reading:
    """Read the sheet that was asked for, or else the first that has a title column."""

    def tables() -> Iterator[Table]:
        without_rows = []
        for title in titles if file.sheet is None else [_find_sheet(file.sheet, titles, file.name)]:
            others = quote_names(other for other in titles if other != title)
            remark = f'Read sheet "{title}", and not {others}. Choose another with --sheet.'
            remarks = (*file.remarks, remark) if others else tuple(file.remarks)
            sheet = structs.replace(open_sheet(title), title=title, remarks=remarks)
            if table := find_table(sheet, file):
                if any(heading.sample for heading in table.headings):
                    yield table
                else:
                    without_rows.append(table)  # A cover sheet may say "Zines" and no more.
        yield from without_rows

    return read_first_table(file, tables())


def read_first_table(file: InputFile, tables: Iterable[Table]) -> Reading:
    """Read the first table that can be mapped, or raise the error of the one with most known headers."""
    errors = []
    for table in tables:
        columns = map_columns(table.headings, load_synonyms(table.profile), file)
        if error := mapping_error(table.headings, columns, file, table.sheet.title):
            errors.append((table.known_headers, error))
            continue
        reading = TableReading(table, columns)
        return IssueReading(reading) if table.profile == "newspaper" else reading
    if errors:
        raise max(errors, key=lambda found: found[0])[1]
    place = f'{file.name}, sheet "{file.sheet}"' if file.sheet else file.name
    raise UnreadableFile(f"{place} is empty.", file.sheet)


def find_table(sheet: Sheet, file: InputFile) -> Table | None:
    """Return the table under the first top row with the most known headers, or None for a blank sheet."""
    top = _top_lines(sheet)
    if not top:
        return None
    added = next(filter(None, (find_added_columns(cells) for _, cells in top[:_MAX_HEADER_ROW])), {})
    if added:
        top = [(number, _without(cells, added)) for number, cells in top]
    wanted = {header_key(name) for name in mapped_names(file)} - {""}
    best, best_rank, widest = 0, (-1, False), 0
    for position, (_, cells) in enumerate(top[:_MAX_HEADER_ROW]):
        headers = _headers(cells)
        width = sum(map(bool, headers))
        known = load_synonyms(file.profile or recognise_profile(headers))
        hits = len({h for h in headers if h and (known.find(h) or (wanted and header_key(h) in wanted))})
        # Under a row as wide as itself, a row with one known word is data: "Moth, Zine, 1996".
        rank = (0 if hits == 1 and 1 < width <= widest else hits, width > 1)
        if rank > best_rank:
            best, best_rank = position, rank
        widest = max(widest, width)
        if hits >= 4 and hits > width / 2:
            break
    number, cells = top[best]
    headers = _headers(cells)
    headings = _headings(headers, [cells for _, cells in top[best + 1 :]])
    profile = file.profile or recognise_profile(headers)
    return Table(sheet, profile, number, headings, best, best_rank[0], added)


def column_letters(index: int) -> str:
    """Return a column's name as a spreadsheet shows it: A for 0, AA for 26."""
    rest, letter = divmod(index, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + letter)


def column_index(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(letters[::-1])) - 1


def _find_sheet(wanted: str, titles: list[str], name: str) -> str:
    alike = [title for title in titles if title.strip().casefold() == wanted.strip().casefold()]
    if not alike:
        raise UnreadableFile(f'{name} has no sheet "{wanted}". Choose from: {quote_names(titles)}.')
    return wanted if wanted in alike else alike[0]


def _top_lines(sheet: Sheet) -> list[Line]:
    top: list[Line] = []
    try:
        for line in sheet.lines():
            if any(line[1]):
                top.append(line)
            if len(top) == _SAMPLE_ROWS:
                break
    except UnreadableFile:
        # Damage under the header is met again when the rows are read, if this is the right separator.
        if not top:
            raise
    return top


def _without(cells: list[str], positions: Container[int]) -> list[str]:
    return ["" if index in positions else cell for index, cell in enumerate(cells)]


def _headers(cells: list[str]) -> list[str]:
    return [repair_text(cell) if cell else "" for cell in cells]


def _headings(headers: list[str], sample: list[list[str]]) -> tuple[Heading, ...]:
    names: dict[str, Heading] = {}
    for index, header in enumerate(headers):
        base = name = " ".join(header.split()) or f"Column {column_letters(index)}"
        repeat = 1
        while name in names:
            repeat += 1
            name = f"{base} ({repeat})"
        values = tuple(cells[index] for cells in sample if index < len(cells) and cells[index])
        names[name] = Heading(name, header, values)
    return tuple(names.values())
