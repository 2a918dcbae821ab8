"""The queries behind browsing. Each reads a bounded number of rows, however large the catalog is."""

from collections.abc import Collection

from msgspec import Struct

from app.store.database import Database, fetch, fetch_column

AGENT_FILING = (
    "lower(regexp_replace(normalize(display_name, NFKD), '^[^A-Za-z0-9]+|[^A-Za-z0-9 ]', '', 'g')"
    ' COLLATE "C")'
)
"""What a name files by: its Latin letters, figures and spaces, without accents."""
_MAX_SCANNED = 50_000
_MAX_CREDITS = 1000
_MAX_NEWEST = 1000
_AGENTS_BETWEEN = f"FROM agent WHERE state = 'live' AND {AGENT_FILING} >= $1 AND {AGENT_FILING} < $2"


class ZineTerms(Struct, frozen=True):
    id: str
    series_id: str
    terms: frozenset[str]


async def list_newest_by_terms(db: Database, terms: Collection[str]) -> list[ZineTerms]:
    """List those of the newest zines that have any of the terms. A common term has too many to list all."""
    query = """SELECT id, series_id, terms
               FROM (SELECT id, series_id, terms FROM zine ORDER BY serial DESC LIMIT $2) newest
               WHERE terms && $1 AND series_id IS NOT NULL"""
    return await fetch(db, ZineTerms, query, terms, _MAX_SCANNED)


async def list_by_agents(db: Database, agent_ids: Collection[str], limit: int) -> list[str]:
    """Return up to `limit` Union IDs for each agent: the most widely held zine of each of its series."""
    query = """
        SELECT id FROM unnest($1::text[]) AS agent, LATERAL (
            SELECT id FROM (
                SELECT DISTINCT ON (series_id) id, role, cardinality(held_by) AS holders
                FROM (SELECT zine_id, role FROM credit WHERE agent_id = agent LIMIT $3) credited
                JOIN zine ON id = zine_id
                ORDER BY series_id, role <> 'creator', is_run, holders DESC, sort_key, serial
            ) best ORDER BY role <> 'creator', holders DESC, id LIMIT $2
        ) few"""
    return await fetch_column(db, query, agent_ids, limit, _MAX_CREDITS)


async def list_newest(db: Database, limit: int) -> list[str]:
    """Return the Union IDs of the zines that were added last, one to a series."""
    query = """
        SELECT id FROM (
            SELECT DISTINCT ON (series_id) id, serial
            FROM (SELECT id, serial, series_id FROM zine WHERE state = 'live' ORDER BY serial DESC LIMIT $2) z
            ORDER BY series_id, serial DESC
        ) newest ORDER BY serial DESC LIMIT $1"""
    return await fetch_column(db, query, limit, _MAX_NEWEST)


async def list_ids_from(db: Database, start: str, limit: int) -> list[str]:
    """Return live Union IDs in alphabetical order from `start`, going round to the first after the last."""
    query = """(SELECT id FROM zine WHERE id >= $1 AND state = 'live' ORDER BY id LIMIT $2) UNION ALL
               (SELECT id FROM zine WHERE id < $1 AND state = 'live' ORDER BY id LIMIT $2) LIMIT $2"""
    return await fetch_column(db, query, start, limit)


async def list_agents_between(db: Database, start: str, end: str, offset: int, limit: int) -> list[str]:
    """Return the IDs of the agents whose names file from `start` to just before `end`, in that order."""
    query = f"SELECT id {_AGENTS_BETWEEN} ORDER BY {AGENT_FILING}, serial OFFSET $3 LIMIT $4"
    return await fetch_column(db, query, start, end, offset, limit)


async def count_agents_between(db: Database, start: str, end: str) -> int:
    return int(await db.fetchval(f"SELECT count(*) {_AGENTS_BETWEEN}", start, end))


async def count_zines_by_agent(db: Database, agent_ids: Collection[str]) -> dict[str, int]:
    query = "SELECT agent_id, count(DISTINCT zine_id) FROM credit WHERE agent_id = ANY($1) GROUP BY agent_id"
    return {row[0]: row[1] for row in await db.fetch(query, agent_ids)}
