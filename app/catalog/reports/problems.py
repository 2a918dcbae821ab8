"""The `problems` report: the rows of a library's file that are worth a look."""

from collections import defaultdict
from collections.abc import AsyncIterator, Callable, Iterator, Mapping, Sequence
from itertools import groupby

from app.catalog.reports.borrowing import load_others
from app.catalog.reports.collection import File, Library, names_by_field
from app.catalog.reports.faults import Fault, find_disagreements, find_in_record, find_typos, read_note
from app.formats.writers.workbook import Cell
from app.store.records import collections
from app.store.records.sources import SourceRecord
from app.zinecore.display import full_title
from app.zinecore.record import MAKER_FIELDS
from app.zinecore.text import fold

_HEADER = ("row", "union_id", "title", "problem", "column", "message", "suggestion", "internal_id", "file")
_LAYOUT = ("repeats the header", "totals row")


async def problem_rows(library: Library) -> AsyncIterator[Sequence[Sequence[Cell]]]:
    """Yield a line for each fault, by file and row. Records that were posted have no row, and come last."""
    yield [_HEADER]
    db, member = library.db, library.member
    notes = await collections.get_notes(db, member.id)
    known = await _find_typos(library)
    for source_id, fault in _find_shared_ids(library):
        known[source_id].append(fault)
    compared = {
        held.source_id for held in await collections.list_holdings(db, member.id) if held.libraries > 2
    }
    found: list[tuple[SourceRecord, Callable[[str], str], Fault]] = []
    for ids in library.id_batches():
        records = await library.load_records(ids, {key: "\n".join(notes[key]) for key in ids if key in notes})
        others = await load_others(
            db, member.code, [s.union_id or "" for s, _ in records if s.id in compared]
        )
        for source, redact in records:
            noted = (read_note(redact(note), source.record) for note in notes.get(source.id, ()))
            faults = [*filter(None, noted), *find_in_record(source.record), *known.get(source.id, ())]
            if source.id in compared:
                faults += find_disagreements(source, others[source.union_id or ""])
            found += [(source, redact, fault) for fault in faults]
    cells = await collections.get_cells(db, [source.id for source, _, _ in found if not source.is_posted])
    columns = names_by_field(await library.load_columns())
    lines = [line for file in library.files if file.is_current for line in _rejected_rows(file)]
    for source, redact, fault in found:
        place = library.rows.get(source.id)
        line: list[Cell] = [
            *(place.row if place else None, source.union_id, full_title(source.record)),
            *(fault.kind, _find_column(fault, cells.get(source.id, {}), columns)),
            *(redact(fault.message), redact(fault.suggestion), source.internal_id),
            place.file_name if place else "",
        ]
        lines.append(((place.import_id, place.row) if place else (2**63, source.id), line))
    # A column that is read as two fields has the same fault in both.
    yield list(dict.fromkeys(tuple(line) for _, line in sorted(lines, key=lambda ranked: ranked[0])))


async def _find_typos(library: Library) -> defaultdict[int, list[Fault]]:
    found = defaultdict[int, list[Fault]](list)
    spellings = await collections.list_spellings(library.db, library.member.id)
    for _, of_agent in groupby(spellings, lambda spelling: spelling.agent_id):
        for source_id, fault in find_typos(list(of_agent), library.member.id):
            found[source_id].append(fault)
    return found


def _find_shared_ids(library: Library) -> Iterator[tuple[int, Fault]]:
    """Yield each record that could not keep its row's ID, because a different row has it."""
    owners = {entry.internal_id: entry.id for entry in library.entries}
    for entry in library.entries:
        row = library.row_of(owners.get(entry.given_id, 0))
        if row and entry.internal_id.startswith(f"{entry.given_id}~"):
            yield entry.id, Fault("shared ID", "id", entry.given_id, f"row {row} has the same ID")


def _find_column(fault: Fault, cells: Mapping[str, str], columns: Mapping[str, Sequence[str]]) -> str:
    """Return the row's column that has the faulty value, or else those that the field was read from."""
    if fault.column in cells:
        return fault.column
    fields = MAKER_FIELDS if fault.kind == "name" else (fault.column,)
    filled = list(dict.fromkeys(name for field in fields for name in columns.get(field, ()) if name in cells))
    words = set(fold(fault.value).split())
    having = [name for name in filled if words <= set(fold(cells[name]).split())]
    return "; ".join(having or filled) or fault.column


def _rejected_rows(file: File) -> Iterator[tuple[tuple[int, int], list[Cell]]]:
    """Yield one line for each stretch of rows that were rejected for the same reason."""
    for (status, message), stretch in groupby(file.lines, lambda line: (line.status, line.message)):
        if status == "rejected" and not any(words in message for words in _LAYOUT):
            first, *rest = (line.row for line in stretch)
            reason = f"{message}; the same goes for each row as far as {rest[-1]}" if rest else message
            line: list[Cell] = [first, None, "", "not imported", "", reason, "", "", file.sent.file_name]
            yield (file.sent.id, first), line
