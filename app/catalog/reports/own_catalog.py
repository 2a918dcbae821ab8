"""The `catalog` report: a library's own rows, and beside them what the others know and it lacks."""

import re
from collections.abc import AsyncIterator, Callable, Iterator, Mapping, Sequence
from typing import Any

from msgspec import Struct, structs

from app.catalog.ingest.internal_ids import last_file_version
from app.catalog.privacy.gate import own_records, public_records
from app.catalog.privacy.redactor import WITHHELD_TITLE
from app.catalog.reports.borrowing import find_borrowed
from app.catalog.reports.collection import Library, names_by_field
from app.formats.catalog_report import ADDED_COLUMNS, BORROWED_COLUMNS, Borrowed, row_key
from app.formats.crosswalks.crosswalk import VALUE_SEPARATOR
from app.formats.crosswalks.splitting import join_barred
from app.formats.readers.tables.table import column_index
from app.formats.reading import WHOLE_MARC_RECORD
from app.formats.writers.marc_report import write_own_record
from app.formats.writers.workbook import Cell
from app.formats.writers.writer import Item, MemberHolding
from app.store.records import collections, sources
from app.store.records.sources import Draft, SourceRecord
from app.zinecore.display import answer_text, full_title
from app.zinecore.identifiers import Uris
from app.zinecore.record import FIELDS, HOLDING_FIELDS, clear_filled

_UNNAMED = re.compile(r"Column ([A-Z]{1,2})")
_REPEATED = re.compile(r"(.+) \(\d+\)")
_ALL_FIELDS = (*FIELDS, *(f"holding.{field}" for field in HOLDING_FIELDS))
_NOTHING = Borrowed((), ())


class _Columns(Struct, frozen=True):
    names: list[str]
    """As the stored cells have them."""
    by_field: dict[str, list[str]]
    """The columns that each field was read from. A field that was only ever posted has one of its own."""

    def headers(self) -> list[str]:
        """Return the names as the file had them, which may be blank or repeated."""
        repeats = {n: found[1] for n in self.names if (found := _REPEATED.fullmatch(n))}
        return [
            "" if _position_of(name) == index else repeats[name] if repeats.get(name) in self.names else name
            for index, name in enumerate(self.names)
        ]


async def catalog_rows(library: Library) -> AsyncIterator[Sequence[Sequence[Cell]]]:
    """Yield the header, and then a row for each record. One that was taken down keeps only its key."""
    db, code = library.db, library.member.code
    columns = await _find_columns(library)
    has_title = "title" in columns.names
    yield [[*columns.headers(), "union_id", *([] if has_title else ["title"]), *ADDED_COLUMNS]]
    shared = await _list_shared(library)
    for ids in library.id_batches():
        records, cells = await collections.list_records(db, ids), await collections.get_cells(db, ids)
        edited = [source.id for source in records if source.is_posted and source.version > 1]
        histories = await sources.get_histories(db, edited) if edited else {}
        sent = {s.id: last_file_version(histories.get(s.internal_id, ())) for s in records if s.is_posted}
        cells |= {source_id: version.raw if version else {} for source_id, version in sent.items()}
        found = await own_records(db, records, {key: "\n".join(row.values()) for key, row in cells.items()})
        redacted = {shown.id: (shown, redact) for shown, redact in found}
        borrowed = await find_borrowed(db, [shown for shown, _ in found if shown.id in shared])
        rows = []
        for source in records:
            own, title = [""] * len(columns.names), WITHHELD_TITLE
            if source.id in redacted:
                shown, redact = redacted[source.id]
                own = _own_cells(columns, cells[source.id], sent.get(source.id, source), shown, redact)
                title = full_title(shown.record)
            added = _added_cells(borrowed.get(source.id, {}))
            key = row_key(code, source.internal_id, zip(columns.names, own, strict=True))
            rows.append([*own, source.union_id, *([] if has_title else [title]), *added, key])
        yield rows


async def catalog_marc(library: Library, uris: Uris) -> AsyncIterator[bytes]:
    """Yield the published records as MARC 21. They are meant for a public catalog, so they pass the gate."""
    db, shared = library.db, await _list_shared(library)
    for ids in library.id_batches():
        records = {source.id: source for source in await collections.list_records(db, ids) if source.union_id}
        public = await public_records(db, list(records.values()))
        borrowed = await find_borrowed(db, [shown for shown in public if shown.id in shared])
        yield b"".join(
            write_own_record(_to_item(shown, uris), records[shown.id].internal_id, borrowed.get(shown.id, {}))
            for shown in public
        )


def _to_item(source: SourceRecord, uris: Uris) -> Item:
    held = MemberHolding(source.member, source.internal_id, source.member_name, source.holding)
    record = source.record.replace(id=source.union_id)
    return Item(record, source.series_id or "", uris, (held,), updated_at=source.updated_at)


async def _list_shared(library: Library) -> set[int]:
    held = await collections.list_holdings(library.db, library.member.id)
    return {holding.source_id for holding in held if holding.libraries > 1}


async def _find_columns(library: Library) -> _Columns:
    read = await library.load_columns()
    names: list[str] = []
    for name in dict.fromkeys(column.name for column in read):
        if name not in (WHOLE_MARC_RECORD, "union_id", *ADDED_COLUMNS):
            # A column with no header is known by its place, so the empty ones before it stay.
            names += [""] * (_position_of(name) - len(names))
            names.append(name)
    by_field = names_by_field(read)
    posted = set[str]() if names else {"id", "title"}
    async for batch in library.stream({entry.id for entry in library.entries if entry.is_posted}):
        posted.update(field for source in batch for field in _texts(source))
    for field in _ALL_FIELDS:
        if field in posted and field not in by_field:
            by_field[field] = [field]
            names += [] if field in names else [field]
    return _Columns(names, by_field)


def _position_of(name: str) -> int:
    return column_index(found[1]) if (found := _UNNAMED.fullmatch(name)) else -1


def _own_cells(
    columns: _Columns,
    cells: Mapping[str, str],
    sent: SourceRecord | Draft | None,
    shown: SourceRecord,
    redact: Callable[[str], str],
) -> list[str]:
    """Return the cells as they were sent, but for the fields that an edit or a redaction has changed."""
    if sent is not shown:
        before = _texts(sent) | {"id": sent.internal_id} if sent else {}
        now = _texts(shown) | {"id": shown.internal_id}
        changed = [field for field in _ALL_FIELDS if before.get(field) != now.get(field)]
        cells = {**cells, **{name: "" for field in changed for name in columns.by_field.get(field, ())}}
        for field in changed:
            if field in now and field in columns.by_field:
                name = columns.by_field[field][0]
                cells[name] = cells[name] or now[field]
    return [
        redact(cell.replace(VALUE_SEPARATOR, "|")) if (cell := cells.get(name)) else ""
        for name in columns.names
    ]


def _texts(version: SourceRecord | Draft) -> dict[str, str]:
    """Return what a library stated as one text for each field, as our CSV export would write it."""
    record = clear_filled(version.record, version.filled)
    values: dict[str, Any] = structs.asdict(record)
    values |= {f"holding.{field}": value for field, value in structs.asdict(version.holding).items()}
    return {field: text for field, value in values.items() if (text := _text(value))}


def _text(value: object) -> str:
    if isinstance(value, tuple):
        return join_barred(value)
    return answer_text(value) if value is None or isinstance(value, bool) else str(value)


def _added_cells(borrowed: Mapping[str, Borrowed]) -> Iterator[str]:
    for field in BORROWED_COLUMNS:
        found = borrowed.get(field, _NOTHING)
        yield join_barred(found.values) if found.values else ""
        yield "; ".join(found.sources)
