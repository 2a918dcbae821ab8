"""Imports: their state, their reports, and undoing one."""

from collections.abc import AsyncIterator, Mapping, Sequence
from datetime import datetime
from typing import Literal, get_args

from msgspec import Struct, json

from app.store import orm
from app.store.database import Connection, Database, fetch, fetch_column, fetch_one, lock
from app.zinecore.record import Record

Status = Literal["created", "updated", "unchanged", "rejected"]
STATUSES: tuple[Status, ...] = get_args(Status)
State = Literal["queued", "running", "previewed", "unconfirmed", "matching", "done", "failed", "undone"]


class Options(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """`mapping` gives the columns for a field. `confirm` lets `replace` withdraw a large share."""

    profile: str | None = None
    sheet: str | None = None
    mapping: dict[str, list[str]] = {}
    dry_run: bool = False
    replace: bool = False
    confirm: bool = False


class Progress(Struct, frozen=True):
    stage: str
    done: int
    total: int | None


class ColumnReading(Struct, frozen=True):
    """A column with no fields is kept with the source record, and never published."""

    name: str
    fields: tuple[str, ...]
    reason: str


class Sample(Struct, frozen=True):
    row: int
    record: Record


class LikelyMatch(Struct, frozen=True):
    row: int
    title: str
    union_id: str
    held_by: tuple[str, ...]


class Outcome(Struct, frozen=True):
    """How the file was read, and its rows by status. A dry run adds samples and likely matches."""

    profile: str
    remarks: tuple[str, ...]
    columns: list[ColumnReading]
    counts: dict[str, int]
    withdrawn: int
    samples: list[Sample] = []
    likely_matches: list[LikelyMatch] = []
    unpublished: int = 0
    """How many of its rows are stored but not published, since the file says that they are not held."""


class Failure(Struct, frozen=True):
    """What the sender of an unreadable file can choose to get further."""

    sheet: str | None = None
    """The sheet on which reading failed."""
    title_candidates: tuple[str, ...] = ()
    """The file's columns, if none of them is known to hold the titles."""


class Import(Struct, frozen=True):
    """One file sent by a member. It is `unconfirmed` when `replace` would withdraw a large share."""

    id: int
    member: str
    file_name: str
    options: Options
    state: State
    progress: Progress | None
    outcome: Outcome | None
    error: str | None
    created_at: datetime
    set_aside: int = 0
    """How many of its records the worker failed to match. Only counted for an import asked for by its ID."""


class ReportLine(Struct, frozen=True, gc=False):
    row: int
    status: Status
    internal_id: str
    union_id: str | None = None
    series_id: str | None = None
    message: str = ""


async def add(
    db: Database, member_id: int, file_name: str, options: Options, upload: str | None = None
) -> int:
    """Add an import and return its ID. With an upload it is queued for a worker; else the caller runs it."""
    query = """INSERT INTO import (member_id, file_name, options, upload, state)
               VALUES ($1, $2, $3, $4, $5) RETURNING id"""
    state = "queued" if upload else "running"
    return int(await db.fetchval(query, member_id, file_name, options, upload, state))


async def get(db: Database, import_id: int) -> Import | None:
    query = """SELECT i.id, m.code AS member, file_name, options, state, progress, outcome, error, created_at
               FROM import i JOIN member m ON m.id = i.member_id WHERE i.id = $1"""
    return await fetch_one(db, Import, query, import_id)


async def list_by_member(db: Database, member_id: int, limit: int) -> list[Import]:
    imports = orm.select_with_member(orm.Import).where(orm.Member.id == member_id)
    return await orm.fetch(db, Import, imports.order_by(orm.col(orm.Import.id).desc()).limit(limit))


async def set_progress(db: Database, import_id: int, progress: Progress) -> None:
    await db.execute(
        "UPDATE import SET progress = $2 WHERE id = $1 AND state = 'running'", import_id, progress
    )


async def finish(
    db: Database, import_id: int, state: State, outcome: Outcome | None = None, error: str | None = None
) -> None:
    query = """UPDATE import SET state = $2, outcome = coalesce($3, outcome), error = $4, progress = NULL
               WHERE id = $1"""
    await db.execute(query, import_id, state, outcome, error)


async def fail(db: Database, import_id: int, error: str, failure: Failure) -> None:
    """Finish an import as failed, keeping the error's fields beside its message."""
    query = "UPDATE import SET state = 'failed', error = $2, failure = $3, progress = NULL WHERE id = $1"
    await db.execute(query, import_id, error, failure)


async def get_failure(db: Database, import_id: int) -> Failure:
    """Return the fields of an import's error, which are empty if it had none."""
    stored = await db.fetchval("SELECT failure::text FROM import WHERE id = $1", import_id)
    return json.decode(stored or "{}", type=Failure)


async def set_mapping_before(db: Database, import_id: int, mapping: Mapping[str, Sequence[str]]) -> None:
    """Keep the member's mapping as it was before the import changed it, for `undo`."""
    await orm.execute(db, orm.update(orm.Import).filter_by(id=import_id).values(mapping_before=mapping))


async def count_waiting_records(db: Database, import_id: int) -> int:
    query = """SELECT count(*) FROM job JOIN source_record s ON s.id = source_id
               WHERE import_id = $1 AND error IS NULL"""
    return int(await db.fetchval(query, import_id))


async def has_waiting_records(db: Database, import_id: int) -> bool:
    query = """SELECT job.id FROM job WHERE error IS NULL
               AND (SELECT import_id FROM source_record WHERE id = source_id) = $1 LIMIT 1"""
    return await db.fetchval(query, import_id) is not None


async def count_set_aside_records(db: Database, import_id: int) -> int:
    """Count the records that the import changed, or had a row for, and that the worker failed to match."""
    query = """SELECT count(DISTINCT s.id)
           FROM job JOIN source_record s ON s.id = source_id JOIN import i ON i.member_id = s.member_id
           WHERE i.id = $1 AND job.error IS NOT NULL AND (s.import_id = $1 OR s.internal_id IN (
               SELECT internal_id FROM import_row WHERE import_id = $1 AND status <> 'rejected'))"""
    return int(await db.fetchval(query, import_id))


async def undo(db: Connection, import_id: int) -> list[int]:
    """Mark an import undone, and return the source records that change with that.

    Each record that it was the last to write returns to its newest version that no undone import wrote.
    One with no such version is withdrawn. The member's mapping returns too, unless it has changed since.
    """
    await finish(db, import_id, "undone")
    await db.execute(
        """UPDATE member SET mapping = i.mapping_before FROM import i
           WHERE i.id = $1 AND member.id = i.member_id AND i.mapping_before IS NOT NULL AND NOT EXISTS (
               SELECT FROM import later WHERE later.member_id = i.member_id AND later.id > i.id
               AND later.mapping_before IS NOT NULL AND later.state <> 'undone')""",
        import_id,
    )
    restored = await fetch_column(
        db,
        """UPDATE source_record s
           SET (withdrawn, record, filled, holding, raw, notes, digest, raw_digest, read_with, import_id,
                unpublished_reason) =
               (v.withdrawn, v.record, v.filled, v.holding, v.raw, v.notes, v.digest, v.raw_digest,
                v.read_with, v.import_id, v.unpublished_reason)
           FROM (SELECT DISTINCT ON (v.source_id) v.*
                 FROM source_record s JOIN source_version v ON v.source_id = s.id
                 LEFT JOIN import i ON i.id = v.import_id
                 WHERE s.import_id = $1 AND i.state IS DISTINCT FROM 'undone'
                 ORDER BY v.source_id, v.version DESC) v
           WHERE s.id = v.source_id AND s.import_id = $1 RETURNING s.id""",
        import_id,
    )
    query = "UPDATE source_record SET withdrawn = true WHERE import_id = $1 AND NOT withdrawn RETURNING id"
    return restored + await fetch_column(db, query, import_id)


async def add_report_lines(
    db: Connection, import_id: int, lines: Sequence[ReportLine], parts: Sequence[int]
) -> None:
    """Add lines to a report. `parts` order the lines of a row that has several."""
    await db.copy_records_to_table(
        "import_row",
        columns=["import_id", "row", "part", "status", "internal_id", "message"],
        records=[
            (import_id, line.row, part, line.status, line.internal_id, line.message)
            for line, part in zip(lines, parts, strict=True)
        ],
    )


async def stream_report(db: Database, import_id: int, size: int = 5000) -> AsyncIterator[list[ReportLine]]:
    """Yield the report in batches, with the IDs as they stand now."""
    query = """
        SELECT row, status, r.internal_id, CASE WHEN now.error IS NULL THEN now.zine_id END AS union_id,
               CASE WHEN now.error IS NULL THEN now.series_id END AS series_id,
               concat_ws('; ', nullif(message, ''), nullif(now.notes, ''), 'set aside: ' || now.error,
                         CASE WHEN now.taken_down THEN 'a curator has taken this zine down' END)
                   AS message
        FROM (SELECT * FROM import_row WHERE import_id = $1 AND row > $2
              ORDER BY row FETCH FIRST $3 ROWS WITH TIES) r
        JOIN import i ON i.id = r.import_id
        LEFT JOIN LATERAL (
            SELECT p.zine_id, p.series_id, p.taken_down,
                   CASE WHEN status = 'unchanged' THEN array_to_string(s.notes, '; ') END AS notes,
                   (SELECT min(error) FROM job WHERE source_id = s.id) AS error
            FROM source_record s LEFT JOIN placement p ON p.source_id = s.id
            WHERE s.member_id = i.member_id AND s.internal_id = r.internal_id LIMIT 1
        ) now ON status <> 'rejected'
        ORDER BY row, part"""
    after = 0
    while batch := await fetch(db, ReportLine, query, import_id, after, size):
        yield batch
        after = batch[-1].row


async def lock_member(db: Connection, member_id: int) -> None:
    """Wait for the member's other imports, and hold off the next until the transaction ends."""
    await lock(db, f"import {member_id}")


async def reset_attempts(db: Database) -> None:
    """Forget the attempts at running imports, so that they do not count as crashes."""
    await db.execute("UPDATE import SET attempts = 0 WHERE state = 'running' AND attempts > 0")
