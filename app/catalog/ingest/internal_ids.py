"""Give each row of a file its Internal ID: the same one every time the file is sent.

A row with an ID of its own keeps it. One with none, or with an ID that other rows share, is recognised
by its cells, in any version of a record; failing that as a correction of a record that the file no longer
has; and else it is new. A row of our own `catalog` report has a key, which outranks all that.
"""

import re
from collections import Counter, defaultdict
from collections.abc import AsyncIterator, Iterable, Mapping, Sequence
from itertools import chain, count

from msgspec import Struct, structs

from app.catalog.ingest.intake import MAX_INTERNAL_ID_LENGTH
from app.catalog.ingest.rows import BATCH_SIZE, RowKey, Spool
from app.formats.reading import Place
from app.matching.corrections import RowSummary, find_corrections, find_distinctive_cells, summarize_row
from app.store.database import Connection
from app.store.records import sources
from app.store.records.sources import Fingerprint, StoredDraft
from app.zinecore.record import clear_filled

_GENERATED_ID = re.compile(r"(?:row-[0-9a-f]{12}|(?P<given_id>.+)~[0-9a-f]{6})(?:-\d+)?")


class NamedRows(Struct, frozen=True):
    ids: dict[Place, str]
    """Internal IDs by the row's place."""
    remarks: dict[Place, str]
    """What the report says about a row's ID, by the row's place."""
    edited: dict[str, list[StoredDraft]]
    """The versions of the file's records that were edited on the desk or by API, oldest first."""
    ambiguous_ids: set[str]
    """The given IDs that do not name one record, among them the empty one."""


async def name_rows(
    db: Connection, member_id: int, rows: Sequence[RowKey], stored: Mapping[str, Fingerprint], spool: Spool
) -> NamedRows:
    returned = _match_returned(rows)
    rows, repeats = _drop_repeats([row for row in rows if row.place not in returned])

    # A row whose own ID names one record keeps it.
    uses = Counter(row.given_id for row in rows)
    edited = set(await sources.list_edited(db, member_id))
    records = [_with_row_id(old) if key in edited else old for key, old in stored.items()]
    ambiguous_ids = {"", *returned.values(), *(key for key, n in uses.items() if n > 1)}
    ambiguous_ids.update(old.given_id for old in records if old.given_id != old.internal_id)
    ids = {row.place: row.given_id for row in rows if row.given_id not in ambiguous_ids} | returned

    # The others are matched with stored records: by equal cells, as an earlier version, or as a correction.
    taken = set(ids.values())
    candidates = [old for old in records if old.given_id in ambiguous_ids and old.internal_id not in taken]
    recognised = _match_by_cells((row for row in rows if row.place not in ids), candidates)
    recognised |= _match_lists(rows, ids | recognised, candidates)
    ids |= recognised
    taken.update(recognised.values())
    unmatched = {row.place: row for row in rows if row.place not in ids}
    given_ids = {row.given_id for row in unmatched.values()}
    missing = [old for old in candidates if old.internal_id not in taken and old.given_id in given_ids]
    found = [stored[key] for key in recognised.values()]
    earlier, corrected = await _match_missing_records(db, unmatched, missing, found, spool)
    ids |= earlier | corrected
    taken.update(ids.values())

    # What is left is new.
    for row in unmatched.values():
        if row.place not in ids:
            ids[row.place] = _generate_id(row, taken, stored)
            taken.add(ids[row.place])

    remarks = {
        n: "taken as a correction of the stored record" for n in corrected if not unmatched[n].given_id
    }
    for row in rows:
        if row.given_id and (uses[row.given_id] > 1 or ids[row.place] != row.given_id):
            remarks[row.place] = (
                f"different rows share the ID {row.given_id}; all are kept, this one as {ids[row.place]}"
            )
    for place, first in repeats.items():
        ids[place], remarks[place] = ids[first], f"repeats row {first[0]}"
    histories = {
        key: versions async for key, versions in _stream_histories(db, [stored[k] for k in edited & taken])
    }
    return NamedRows(ids, remarks, histories, ambiguous_ids)


def last_file_version(versions: Sequence[StoredDraft]) -> StoredDraft | None:
    """Return the newest of a record's versions that came from a file."""
    return next((version for version in reversed(versions) if version.read_with), None)


def _with_row_id(old: Fingerprint) -> Fingerprint:
    """Restore the given ID that an edit overwrote. A generated Internal ID still shows what the row had."""
    generated = _GENERATED_ID.fullmatch(old.internal_id)
    return structs.replace(old, given_id=generated["given_id"] or "") if generated else old


async def _stream_histories(
    db: Connection, records: Sequence[Fingerprint]
) -> AsyncIterator[tuple[str, list[StoredDraft]]]:
    for start in range(0, len(records), BATCH_SIZE):
        batch = await sources.get_histories(db, [old.id for old in records[start : start + BATCH_SIZE]])
        for history in batch.items():
            yield history


def _match_returned(rows: Sequence[RowKey]) -> dict[Place, str]:
    """Return Internal IDs by place, for the rows of our `catalog` report that still describe their records.

    A row that was copied to begin the next one has its key too. So an edited row keeps its record only if
    no other row has the key, and it has not been given another ID.
    """
    uses = Counter(row.written_from for row in rows if row.written_from)
    return {
        row.place: row.written_from
        for row in rows
        if row.is_untouched or (uses[row.written_from] == 1 and _is_made_from(row.written_from, row.given_id))
    }


def _is_made_from(internal_id: str, given_id: str) -> bool:
    return given_id in ("", internal_id) or internal_id.startswith((f"{given_id}/", f"{given_id}~"))


def _drop_repeats(rows: Sequence[RowKey]) -> tuple[list[RowKey], dict[Place, Place]]:
    """Return the rows without repeats, and the place of the row that each repeat equals.

    Equal rows with an ID are one record. Without one they may be two copies, and both are kept.
    """
    uses = Counter(row.given_id for row in rows)
    firsts: dict[str, Place] = {}
    repeats = {
        row.place: first
        for row in rows
        if row.given_id
        and uses[row.given_id] > 1
        and (first := firsts.setdefault(row.raw_digest + row.given_id, row.place)) != row.place
    }
    return [row for row in rows if row.place not in repeats], repeats


def _match_by_cells(rows: Iterable[RowKey], candidates: Sequence[Fingerprint]) -> dict[Place, str]:
    """Return Internal IDs by place, for rows that equal a stored one. Live and older ones go first."""
    alike = defaultdict[str, list[str]](list)
    for old in sorted(candidates, key=lambda old: (old.withdrawn, old.id), reverse=True):
        alike[old.raw_digest + old.given_id].append(old.internal_id)
    return {row.place: found.pop() for row in rows if (found := alike.get(row.raw_digest + row.given_id))}


def _match_lists(
    rows: Iterable[RowKey], ids: Mapping[Place, str], candidates: Sequence[Fingerprint]
) -> dict[Place, str]:
    """Give a record that was stored from a whole list of issues to the first of them that has no ID yet."""
    unnamed = (row for row in rows if row.whole_digest and row.place not in ids)
    parts = [structs.replace(row, raw_digest=row.whole_digest) for row in unnamed]
    if not parts:
        return {}
    taken = set(ids.values())
    return _match_by_cells(parts, [old for old in candidates if old.internal_id not in taken])


async def _match_missing_records(
    db: Connection,
    unmatched: Mapping[Place, RowKey],
    missing: Sequence[Fingerprint],
    found: Sequence[Fingerprint],
    spool: Spool,
) -> tuple[dict[Place, str], dict[Place, str]]:
    """Return the rows that are an earlier version of a record that the file lacks, and those that fix one."""
    if not missing:
        return {}, {}
    by_id = {old.internal_id: old for old in missing}
    unknown = defaultdict[str, list[Place]](list)
    for row in reversed(list(unmatched.values())):
        unknown[row.raw_digest + row.given_id].append(row.place)
    earlier: dict[Place, str] = {}
    records: dict[str, RowSummary] = {}
    first_import: dict[str, int | None] = {}
    async for key, versions in _stream_histories(db, missing):
        old, sent = by_id[key], last_file_version(versions)
        first_import[key] = versions[0].import_id
        same = (unknown.get(version.raw_digest + old.given_id) for version in reversed(versions))
        if places := next(filter(None, same), None):
            earlier[places.pop()] = key
        elif sent and not old.withdrawn:
            as_sent, as_edited = (
                clear_filled(version.record, version.filled) for version in (sent, versions[-1])
            )
            records[key] = summarize_row(old.given_id, as_sent, sent.raw.values(), as_edited)
    rows = {
        p.row.place: summarize_row(
            p.row.internal_id, clear_filled(p.draft.record, p.draft.filled), p.row.cells.values()
        )
        for p in spool
        if p.draft and p.row.place in unmatched and p.row.place not in earlier
    }
    present = Counter(chain((old.import_id for old in found), (first_import[k] for k in earlier.values())))
    telling = find_distinctive_cells(p.row.cells.values() for p in spool) if rows and records else set()
    return earlier, find_corrections(rows, records, first_import, present, telling)


def _generate_id(row: RowKey, taken: set[str], stored: Mapping[str, Fingerprint]) -> str:
    if row.given_id and row.given_id not in taken:
        return row.given_id
    stem = f"row-{row.raw_digest[:12]}"
    if row.given_id:
        stem = f"{row.given_id[: MAX_INTERNAL_ID_LENGTH - 16]}~{row.raw_digest[:6]}"
    names = chain([stem], (f"{stem}-{n}" for n in count(2)))
    return next(name for name in names if name not in taken and name not in stored)
