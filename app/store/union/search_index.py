"""Which Typesense collection mirrors the zine table, and how far it has come."""

from collections.abc import AsyncIterator, Collection, Sequence

from msgspec import Struct

from app.store.database import Database, fetch_column, fetch_one
from app.zinecore.identifiers import State


class Position(Struct, frozen=True):
    """A collection, and the last change that it holds."""

    collection: str
    change: int


class Entry(Struct, frozen=True, gc=False):
    """The columns of a zine that its document is made of."""

    id: str
    serial: int
    state: State
    series_id: str | None
    sort_key: str
    held_by: list[str]
    year_from: int | None
    year_to: int | None
    words: str
    terms: list[str]
    is_online: bool
    change: int


class StoredWords(Struct, frozen=True, gc=False):
    """The columns of a zine that are derived from its record only to be searched."""

    id: str
    words: str
    terms: list[str]


_ENTRIES = f"SELECT {', '.join(Entry.__struct_fields__)} FROM zine"


async def list_entries_after(db: Database, change: int, limit: int) -> list[Entry]:
    """List the entries of zines in any state, in the order of their changes."""
    query = f"{_ENTRIES} WHERE change > $1 ORDER BY change LIMIT $2"
    return [Entry(*row) for row in await db.fetch(query, change, limit)]


async def stream_live_entries(db: Database, size: int) -> AsyncIterator[list[tuple[Entry, object]]]:
    """Yield every live zine's entry with its record as plain JSON, in batches, oldest first."""
    query = f"""SELECT record, {", ".join(Entry.__struct_fields__)} FROM zine
                WHERE serial > $1 AND state = 'live' ORDER BY serial LIMIT $2"""
    serial = 0
    while rows := await db.fetch(query, serial, size):
        yield [(Entry(*columns), record) for record, *columns in rows]
        serial = rows[-1]["serial"]


async def list_entries_by_sources(db: Database, source_ids: Collection[int]) -> list[Entry]:
    """List the entries of the zines that these source records are in, or were withdrawn from."""
    claimed = "SELECT json_object_keys(zine_claims) FROM placement WHERE source_id = ANY($1)"
    return [Entry(*row) for row in await db.fetch(f"{_ENTRIES} WHERE id = ANY(ARRAY({claimed}))", source_ids)]


async def get_position(db: Database, alias: str) -> Position | None:
    return await fetch_one(
        db, Position, "SELECT collection, change FROM search_index WHERE alias = $1", alias
    )


async def get_revision(db: Database, alias: str) -> tuple[object, ...]:
    """Return a value that changes whenever a zine does, or the index takes changes or is rebuilt."""
    # The row's version, since an index that was put back to older files returns to the same position.
    query = """SELECT last, search_index.xmin::text FROM (SELECT max(change) AS last FROM zine) zines
               LEFT JOIN search_index ON alias = $1"""
    return tuple(await db.fetchrow(query, alias) or ())


async def set_position(db: Database, alias: str, reached: Position) -> None:
    await db.execute(
        """INSERT INTO search_index (alias, collection, change) VALUES ($1, $2, $3)
        ON CONFLICT (alias) DO UPDATE SET collection = $2, change = $3""",
        alias,
        reached.collection,
        reached.change,
    )


async def delete_position(db: Database, alias: str) -> None:
    await db.execute("DELETE FROM search_index WHERE alias = $1", alias)


async def get_words_revision(db: Database) -> int:
    return int(await db.fetchval("SELECT words_revision FROM clock"))


async def set_words_revision(db: Database, revision: int) -> None:
    await db.execute("UPDATE clock SET words_revision = $1", revision)


async def save_words(db: Database, rows: Sequence[StoredWords]) -> None:
    """Store those of the words that differ, and leave the rest of each zine as it is."""
    query = """
        UPDATE zine SET words = fresh.words, terms = fresh.terms
        FROM json_populate_recordset(NULL::zine, $1) fresh
        WHERE zine.id = fresh.id AND (zine.words, zine.terms) <> (fresh.words, fresh.terms)"""
    await db.execute(query, rows)


async def list_series_titles(db: Database, series_ids: Sequence[str]) -> list[str]:
    """List the commonest title among the live zines of each series, in the order asked for."""
    query = """
        SELECT mode() WITHIN GROUP (ORDER BY publication COLLATE "C") FROM zine
        WHERE series_id = ANY($1) AND state = 'live'
        GROUP BY series_id ORDER BY array_position($1, series_id)"""
    return await fetch_column(db, query, series_ids)


async def get_changes(db: Database, union_ids: Collection[str]) -> dict[str, int]:
    """Return the number of each zine's last change."""
    rows = await db.fetch("SELECT id, change FROM zine WHERE id = ANY($1)", union_ids)
    return {row["id"]: row["change"] for row in rows}


async def find_changed_since(db: Database, union_ids: Sequence[str], change: int) -> set[str]:
    rows = await db.fetch("SELECT id FROM zine WHERE id = ANY($1) AND change > $2", union_ids, change)
    return {row["id"] for row in rows}
