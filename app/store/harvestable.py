"""Zines as harvesters and crawlers take them: by the time of their last change, and by ranges of serials."""

from datetime import datetime

from msgspec import Struct

from app.store import identities
from app.store.database import Database, fetch, fetch_column, fetch_one, number_for
from app.store.zines import Zine


class Harvestable(Zine, frozen=True, gc=False):
    once_held_by: tuple[str, ...]


class Selection(Struct, frozen=True):
    """The zines that changed from `since` to `until`. Of those stamped `since`, the ones after `change`."""

    since: datetime
    until: datetime
    member: str | None = None
    """One that holds them, or once did."""
    change: int = 0


_SELECT = f"SELECT {', '.join(Harvestable.__struct_fields__)} FROM zine"


async def get(db: Database, union_id: str) -> Harvestable | None:
    return await fetch_one(db, Harvestable, f"{_SELECT} WHERE id = $1", union_id)


async def select(db: Database, selection: Selection, limit: int) -> list[Harvestable]:
    query = f"""{_SELECT}
        WHERE updated_at BETWEEN $1 AND $2 AND (updated_at > $1 OR change > $3)
            AND ($4::text IS NULL OR $4 = ANY(held_by) OR $4 = ANY(once_held_by))
        ORDER BY updated_at, change LIMIT $5"""
    arguments = (selection.since, selection.until, selection.change, selection.member, limit)
    return await fetch(db, Harvestable, query, *arguments)


async def earliest(db: Database) -> datetime | None:
    moment: datetime | None = await db.fetchval("SELECT min(updated_at) FROM zine")
    return moment


async def settled_until(db: Database) -> datetime:
    """A moment such that every change stamped before it can be seen by the next query.

    That is now, unless `identities.sole_writer` is at work: its rows are stamped before they commit, so
    then it is when its transaction began. Postgres hides that from other roles, who get the last commit.
    """
    query = """
        SELECT least(statement_timestamp(), (
            SELECT min(coalesce(xact_start, (SELECT max(updated_at) FROM zine), 'epoch'))
            FROM pg_locks LEFT JOIN pg_stat_activity USING (pid)
            WHERE locktype = 'advisory' AND granted AND (classid::bigint << 32 | objid::bigint) = $1
                AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
        ))"""
    moment: datetime = await db.fetchval(query, number_for(identities.WRITING))
    return moment


async def occupied_ranges(db: Database, width: int) -> list[int]:
    """Cut the serials into ranges of this width, and number those that have a live zine, from 0."""
    query = """
        SELECT number FROM generate_series(0, (SELECT max(serial) FROM zine) / $1) number, LATERAL (
            SELECT FROM zine WHERE serial >= number * $1 AND serial < (number + 1) * $1 AND state = 'live'
            ORDER BY serial LIMIT 1
        ) occupied ORDER BY number"""
    return await fetch_column(db, query, width)


async def last_changed(db: Database, first: int, last: int) -> list[tuple[str, datetime]]:
    """The Union ID of each live zine in a range of serials, and when it last changed."""
    query = (
        "SELECT id, updated_at FROM zine WHERE serial BETWEEN $1 AND $2 AND state = 'live' ORDER BY serial"
    )
    return [(row[0], row[1]) for row in await db.fetch(query, first, last)]
