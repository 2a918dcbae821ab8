"""Batches that a worker has begun. One that is still here when its jobs are free ended in a crash."""

from collections import Counter
from collections.abc import Sequence

from app.store.database import Connection, Database, Pool, fetch_column
from app.store.jobs import Job


async def begin(pool: Pool, batch: Sequence[Job]) -> int:
    """It commits at once, to outlive the transaction that does the work. Losing it does no harm."""
    query = """INSERT INTO attempt (job_ids)
               SELECT $1 FROM set_config('synchronous_commit', 'off', true) RETURNING id"""
    attempt_id: int = await pool.fetchval(query, [job.id for job in batch])
    return attempt_id


async def end(db: Database, attempt_id: int) -> None:
    await db.execute("DELETE FROM attempt WHERE id = $1", attempt_id)


async def deaths(db: Connection, claimed: Sequence[Job]) -> dict[int, int]:
    """How many workers have died with each of these jobs in hand, by job ID, if any has."""
    counts = Counter(i for job_ids in await fetch_column(db, "SELECT job_ids FROM attempt") for i in job_ids)
    return {job.id: counts[job.id] for job in claimed if job.id in counts}


async def clear_settled(db: Connection) -> None:
    await db.execute("""
        DELETE FROM attempt WHERE id IN (
            SELECT id FROM attempt
            WHERE NOT EXISTS (SELECT FROM job WHERE job.id = ANY(job_ids) AND error IS NULL)
            FOR UPDATE SKIP LOCKED)""")
