"""The review queue."""

from collections.abc import Collection, Sequence

from msgspec import Struct

from app.store.database import Connection, Database, fetch
from app.zinecore.identifiers import Level


class DoubtfulPair(Struct, frozen=True):
    level: Level
    score: float
    left_source: int
    right_source: int
    left_zine: str
    right_zine: str


async def replace(db: Connection, source_ids: Collection[int], doubts: Sequence[Struct]) -> None:
    """Make these the only doubts about the records. Each has `left`, `right`, `level` and `score`."""
    await db.execute("DELETE FROM doubt WHERE left_source = ANY($1) OR right_source = ANY($1)", source_ids)
    await db.execute(
        """INSERT INTO doubt (left_source, right_source, level, score)
           SELECT * FROM json_to_recordset($1) AS d("left" bigint, "right" bigint, level text, score float8)
           ON CONFLICT DO NOTHING""",
        doubts,
    )


async def likeliest(db: Database, offset: int, limit: int) -> list[DoubtfulPair]:
    query = """
        SELECT level, score, left_source, right_source, a.zine_id AS left_zine, b.zine_id AS right_zine
        FROM doubt JOIN placement a ON a.source_id = left_source
                   JOIN placement b ON b.source_id = right_source
        ORDER BY score DESC, left_source, right_source, level OFFSET $1 LIMIT $2"""
    return await fetch(db, DoubtfulPair, query, offset, limit)


async def count(db: Database) -> int:
    total: int = await db.fetchval("SELECT count(*) FROM doubt")
    return total
