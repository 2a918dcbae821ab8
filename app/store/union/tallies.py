"""Counts of live zines that are kept, because to count them would read the whole catalog.

Triggers on `zine` change them in the transaction that changes the zine. The SQL function `tallies_of` says
what a zine counts towards.
"""

from app.store.database import Database


async def get(db: Database, name: str, limit: int | None = None) -> dict[str, int]:
    """Return how many zines have each key of a tally, the commonest first.

    "member" and "held alone" are by member code, and "decade" is by first year. The others are the facets
    "subject", "genre", "place" and "year".
    """
    query = "SELECT key, zines FROM tally WHERE name = $1 ORDER BY zines DESC, key LIMIT $2"
    return {row[0]: row[1] for row in await db.fetch(query, name, limit)}


async def get_keys(db: Database, name: str, keys: list[str]) -> dict[str, int]:
    """Return how many zines have each of these keys of a tally, leaving out those that none has."""
    rows = await db.fetch("SELECT key, zines FROM tally WHERE name = $1 AND key = ANY($2)", name, keys)
    return {row[0]: row[1] for row in rows}


async def get_overlaps(db: Database, code: str) -> dict[str, int]:
    """Return how many of a library's zines each other library holds too, the one with most first."""
    return await get(db, f"shared with {code}")
