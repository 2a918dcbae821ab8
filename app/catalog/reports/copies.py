"""The `unique` and `duplicates` reports: the zines that only one library holds, and those it lists twice."""

from collections import Counter
from collections.abc import AsyncIterator, Iterable, Sequence

from app.catalog.reports.collection import Library
from app.formats.writers.workbook import Cell
from app.store.records import collections
from app.store.records.collections import Holding
from app.store.records.sources import SourceRecord
from app.zinecore.display import full_title
from app.zinecore.record import real_values
from app.zinecore.values.dates import year_range

_SHARED_COLUMNS = ("union_id", "title", "creator", "date", "rows", "internal_ids", "shelved_at")


def count_copies(records: Iterable[SourceRecord]) -> int:
    return sum(source.holding.copy_count or 1 for source in records)


async def unique_rows(library: Library) -> AsyncIterator[Sequence[Sequence[Cell]]]:
    """Yield what to preserve first: zines with no scan, in series that nobody else has, from the oldest."""
    yield [[*_SHARED_COLUMNS, "condition", "scan", "series_held_elsewhere"]]
    db, member = library.db, library.member
    held = [holding for holding in await collections.list_holdings(db, member.id) if holding.libraries == 1]
    shared = set(await collections.list_series_with_others(db, {h.series_id for h in held}, member.code))
    rows = []
    async for records in _group_by_zine(library, held):
        scan = _join(source.holding.digital_url for source in records)
        is_shared, years = records[0].series_id in shared, year_range(_date(records))
        condition = _join(source.holding.condition for source in records)
        row = [*_describe(library, records), condition, scan, "yes" if is_shared else "no"]
        rows.append(((bool(scan), is_shared, not years, years), row))
    yield [row for _, row in sorted(rows, key=lambda ranked: ranked[0])]


async def duplicate_rows(library: Library) -> AsyncIterator[Sequence[Sequence[Cell]]]:
    yield [[*_SHARED_COLUMNS, "copies"]]
    held = await collections.list_holdings(library.db, library.member.id)
    listed = Counter(holding.union_id for holding in held)
    groups = _group_by_zine(library, [holding for holding in held if listed[holding.union_id] > 1])
    rows = [[*_describe(library, records), count_copies(records)] async for records in groups]
    yield sorted(rows, key=lambda row: str(row[1]).casefold())


async def _group_by_zine(library: Library, held: Sequence[Holding]) -> AsyncIterator[list[SourceRecord]]:
    """Yield each zine's records once the last of them has been read."""
    expected = Counter[str | None](holding.union_id for holding in held)
    waiting: dict[str | None, list[SourceRecord]] = {}
    async for batch in library.stream({holding.source_id for holding in held}):
        for source in batch:
            waiting.setdefault(source.union_id, []).append(source)
            if len(waiting[source.union_id]) == expected[source.union_id]:
                yield waiting.pop(source.union_id)


def _describe(library: Library, records: Sequence[SourceRecord]) -> list[Cell]:
    first = records[0]
    return [
        first.union_id,
        full_title(first.record),
        _join(name for source in records for name in real_values(source.record, "creator")),
        _date(records),
        _join(str(library.row_of(source.id) or "") for source in records),
        _join(source.internal_id for source in records),
        _join(text for source in records for text in (source.holding.location, source.holding.call_number)),
    ]


def _date(records: Iterable[SourceRecord]) -> str:
    return next((date for source in records for date in real_values(source.record, "date")), "")


def _join(texts: Iterable[str]) -> str:
    return "; ".join(dict.fromkeys(filter(None, texts)))
