"""The index that picks the zines which a search in Postgres need read.

A zine's tokens are its words and its terms. Its keys and the words of its titles are there a second time,
marked with their level, as in "titles:moth". The SQL function `tokens_of` makes them.

To index them would slow an import, so a trigger only clears the tokens of a zine that is written, and the
worker makes them later. Until then the zine is a candidate in every search, so results are always current.
"""

from collections.abc import Iterable

from app.store.database import Pool, fetch_column, transaction, use_indexes
from app.store.union import jobs

TOO_LONG = "'too_long'"
"""The query for the one token of a zine that has too many to index. It is a candidate in every search."""

_MARKED_LEVELS = ("keys", "titles")
_MAX_LENGTH = 100
_BATCH = 1000


def candidates_sql(queries: str) -> str:
    """Return SQL for the serials of the zines that may match any of a text array of queries."""
    # The subquery hides the queries from the planner, which would read the table through for a long list.
    return f"""SELECT serial FROM zine_tokens
               WHERE tokens @@ ANY((SELECT {queries}::tsquery[] || $${TOO_LONG}$$::tsquery)::tsquery[])
               UNION ALL SELECT serial FROM zine_tokens WHERE tokens IS NULL"""


def has(token: str, level: str = "", *, is_prefix: bool = False) -> str:
    """Return the query for a term, or for a word that is wanted only at one level if that is given."""
    marked = f"{level}:{token}" if level in _MARKED_LEVELS else token
    escaped = marked[:_MAX_LENGTH].replace("\\", "\\\\").replace("'", "''")
    return f"'{escaped}'{':*' * is_prefix}"


def has_all(queries: Iterable[str]) -> str:
    """Join queries. An empty one, here and in the result, stands for every zine."""
    joined = " & ".join(filter(None, queries))
    return joined and f"({joined})"


def has_any(queries: Iterable[str]) -> str:
    wanted = list(queries)
    return f"({' | '.join(wanted)})" if wanted and all(wanted) else ""


async def index_waiting(pool: Pool) -> int:
    """Index a batch of the zines that have changed, unless records wait to be matched. Return how many."""
    query = "SELECT min(serial) FROM zine_tokens WHERE tokens IS NULL"
    if await jobs.any_waiting(pool) or await pool.fetchval(query) is None:
        return 0
    async with transaction(pool) as db:
        await use_indexes(db)
        # The zines are read only after the lock is taken, so a later change waits and clears them again.
        query = (
            "SELECT serial FROM zine_tokens WHERE tokens IS NULL ORDER BY 1 LIMIT $1 FOR UPDATE SKIP LOCKED"
        )
        serials = await fetch_column(db, query, _BATCH)
        query = """UPDATE zine_tokens t
                   SET tokens = (SELECT tokens_of(words, terms) FROM zine WHERE serial = t.serial)
                   WHERE serial = ANY($1)"""
        await db.execute(query, serials)
    # Every search would have to read through the index's list of pending entries.
    await pool.execute("SELECT gin_clean_pending_list('zine_tokens_idx')")
    return len(serials)
