"""Give each row of a file its Internal ID: the same one every time the file is sent.

A row with an ID of its own keeps it. One with none, or with an ID that other rows share, is recognised
by its cells; failing that as a correction of a record that the file no longer has; and else it is new.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, count

from msgspec import Struct

from app.catalog.receiving.intake import LONGEST_INTERNAL_ID
from app.catalog.receiving.spool import BATCH, Spool
from app.matching.corrections import Sketch, corrections, sketch, telling_cells
from app.store import sources
from app.store.database import Connection
from app.store.sources import Stored
from app.zinecore.standins import unfill


class RowKey(Struct, frozen=True, gc=False):
    number: int
    given_id: str
    raw_digest: str


class Naming(Struct, frozen=True):
    ids: dict[int, str]
    """Internal IDs by row number."""
    remarks: dict[int, str]


async def name_rows(
    db: Connection, rows: Sequence[RowKey], stored: Mapping[str, Stored], spool: Spool
) -> Naming:
    rows, repeats = _without_repeats(rows)
    uses = Counter(row.given_id for row in rows)
    contested = {"", *(key for key, n in uses.items() if n > 1)}
    contested.update(old.given_id for old in stored.values() if old.given_id != old.internal_id)
    ids = {row.number: row.given_id for row in rows if row.given_id not in contested}

    taken = set(ids.values())
    candidates = [
        old for old in stored.values() if old.given_id in contested and old.internal_id not in taken
    ]
    recognised = _recognise((row for row in rows if row.number not in ids), candidates)
    ids |= recognised
    taken.update(recognised.values())

    strangers = {row.number: row for row in rows if row.number not in ids}
    missing = [old for old in candidates if old.internal_id not in taken and not old.withdrawn]
    corrected = await _find_corrections(db, strangers, missing, len(recognised), spool)
    ids |= corrected
    taken.update(corrected.values())

    for row in strangers.values():
        if row.number not in ids:
            ids[row.number] = _new_id(row, taken, stored)
            taken.add(ids[row.number])

    remarks = {
        n: "taken as a correction of the stored record" for n in corrected if not strangers[n].given_id
    }
    for row in rows:
        if row.given_id and (uses[row.given_id] > 1 or ids[row.number] != row.given_id):
            remarks[row.number] = (
                f"different rows share the ID {row.given_id}; all are kept, this one as {ids[row.number]}"
            )
    for number, first in repeats.items():
        ids[number], remarks[number] = ids[first], f"repeats row {first}"
    return Naming(ids, remarks)


def _without_repeats(rows: Sequence[RowKey]) -> tuple[list[RowKey], dict[int, int]]:
    """Equal rows with an ID are one record. Without one they may be two copies, and both are kept."""
    uses = Counter(row.given_id for row in rows)
    firsts: dict[str, int] = {}
    repeats = {
        row.number: first
        for row in rows
        if row.given_id
        and uses[row.given_id] > 1
        and (first := firsts.setdefault(row.raw_digest + row.given_id, row.number)) != row.number
    }
    return [row for row in rows if row.number not in repeats], repeats


def _recognise(rows: Iterable[RowKey], candidates: Sequence[Stored]) -> dict[int, str]:
    alike = defaultdict[str, list[str]](list)
    for old in sorted(candidates, key=lambda old: (old.withdrawn, old.id), reverse=True):
        alike[old.raw_digest + old.given_id].append(old.internal_id)
    return {row.number: found.pop() for row in rows if (found := alike.get(row.raw_digest + row.given_id))}


async def _find_corrections(
    db: Connection, strangers: Mapping[int, RowKey], missing: Sequence[Stored], recognised: int, spool: Spool
) -> dict[int, str]:
    families = {row.given_id for row in strangers.values()}
    family_of = {old.internal_id: old.given_id for old in missing if old.given_id in families}
    if not family_of:
        return {}
    wanted = [old.id for old in missing if old.internal_id in family_of]
    records: dict[str, Sketch] = {}
    for start in range(0, len(wanted), BATCH):
        for old in await sources.contents(db, wanted[start : start + BATCH]):
            stated = unfill(old.record, old.filled)
            records[old.internal_id] = sketch(family_of[old.internal_id], stated, old.raw.values())
    rows = {
        p.row.number: sketch(p.row.internal_id, unfill(p.draft.record, p.draft.filled), p.row.cells.values())
        for p in spool
        if p.draft and p.row.number in strangers
    }
    return corrections(rows, records, recognised, telling_cells(p.row.cells.values() for p in spool))


def _new_id(row: RowKey, taken: set[str], stored: Mapping[str, Stored]) -> str:
    if row.given_id and row.given_id not in taken:
        return row.given_id
    stem = f"row-{row.raw_digest[:12]}"
    if row.given_id:
        stem = f"{row.given_id[: LONGEST_INTERNAL_ID - 16]}~{row.raw_digest[:6]}"
    names = chain([stem], (f"{stem}-{n}" for n in count(2)))
    return next(name for name in names if name not in taken and name not in stored)
