"""What a library's reports read: its records, where they stand in its files, and the zines around them.

Every query starts from the library's own rows, so none grows with the rest of the catalog.
"""

from collections.abc import Collection, Sequence
from typing import Any

from msgspec import Struct

from app.store.database import Database, fetch, fetch_column
from app.store.records.sources import IS_HELD, SOURCES, SourceRecord


class Entry(Struct, frozen=True, gc=False):
    """A record that is not withdrawn, with no more than it takes to put the records in order."""

    id: int
    internal_id: str
    given_id: str
    import_id: int | None
    is_posted: bool


class FileLine(Struct, frozen=True, gc=False):
    """What an import said about one row."""

    row: int
    status: str
    internal_id: str
    message: str


class Holding(Struct, frozen=True, gc=False):
    """One of a library's records, by the zine that it is in."""

    source_id: int
    union_id: str
    series_id: str
    libraries: int
    """How many libraries hold the zine."""


class Spelling(Struct, frozen=True, gc=False):
    """One way that an agent's name is written, and one library's records that write it so."""

    agent_id: str
    name: str
    member_id: int
    source_ids: list[int]


async def list_entries(db: Database, member_id: int) -> list[Entry]:
    query = """SELECT id, internal_id, given_id, import_id, read_with = '' FROM source_record
               WHERE member_id = $1 AND NOT withdrawn ORDER BY id"""
    return [Entry(*row) for row in await db.fetch(query, member_id)]


async def get_last_import_id(db: Database, member_id: int) -> int | None:
    query = "SELECT max(id) FROM import WHERE member_id = $1 AND state = 'done'"
    import_id: int | None = await db.fetchval(query, member_id)
    return import_id


async def list_file_lines(db: Database, import_id: int) -> list[FileLine]:
    query = "SELECT row, status, internal_id, message FROM import_row WHERE import_id = $1 ORDER BY row, part"
    return [FileLine(*row) for row in await db.fetch(query, import_id)]


async def list_records(db: Database, source_ids: Sequence[int]) -> list[SourceRecord]:
    """List records in the order asked for."""
    found = {s.id: s for s in await fetch(db, SourceRecord, f"{SOURCES} WHERE s.id = ANY($1)", source_ids)}
    return [found[source_id] for source_id in source_ids]


async def get_cells(db: Database, source_ids: Collection[int]) -> dict[int, dict[str, Any]]:
    """Return what was sent for each record: a row's cells, or a posted document."""
    rows = await db.fetch("SELECT id, raw FROM source_record WHERE id = ANY($1)", source_ids)
    return {row[0]: row[1] for row in rows}


async def get_notes(db: Database, member_id: int) -> dict[int, list[str]]:
    query = "SELECT id, notes FROM source_record WHERE member_id = $1 AND notes <> '{}'"
    return {row[0]: row[1] for row in await db.fetch(query, member_id)}


async def list_column_names(db: Database, member_id: int) -> list[str]:
    """List the columns that any version of the library's rows fills, the furthest left first."""
    query = """SELECT name FROM source_record s, LATERAL (
                   SELECT raw WHERE read_with <> '' UNION ALL
                   SELECT raw FROM source_version v
                   WHERE s.read_with = '' AND source_id = s.id AND v.read_with <> ''
               ) sent, json_object_keys(sent.raw) WITH ORDINALITY AS columns (name, position)
               WHERE member_id = $1 AND NOT withdrawn GROUP BY name ORDER BY max(position), name"""
    return await fetch_column(db, query, member_id)


async def list_holdings(db: Database, member_id: int) -> list[Holding]:
    query = f"""SELECT s.id, z.id, z.series_id, cardinality(held_by)
                FROM source_record s JOIN placement p ON p.source_id = s.id JOIN zine z ON z.id = p.zine_id
                WHERE member_id = $1 AND {IS_HELD}"""
    return [Holding(*row) for row in await db.fetch(query, member_id)]


async def list_series_with_others(db: Database, series_ids: Collection[str], code: str) -> list[str]:
    """List those of the series in which some zine is held by another library."""
    query = "SELECT DISTINCT series_id FROM zine WHERE series_id = ANY($1) AND held_by <> ARRAY[$2::text]"
    return await fetch_column(db, query, series_ids, code)


async def list_spellings(db: Database, member_id: int) -> list[Spelling]:
    """List the spellings, in any library, of this library's makers that have more than one."""
    query = """
        SELECT agent_id, name, member_id, array_agg(DISTINCT s.id)
        FROM credit JOIN source_record s ON s.id = source_id
        WHERE NOT is_replacement AND agent_id IN (
            SELECT a.id FROM source_record own JOIN credit c ON c.source_id = own.id
            JOIN agent a ON a.id = c.agent_id WHERE own.member_id = $1 AND cardinality(forms) > 1)
        GROUP BY 1, 2, 3 ORDER BY 1, 2, 3"""
    return [Spelling(*row) for row in await db.fetch(query, member_id)]
