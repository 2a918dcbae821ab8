"""The queue of source records that wait for the worker, and the workers' attempts at batches of them.

An attempt that is still stored when its jobs are free ended in a crash.
"""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from enum import IntEnum

from msgspec import Struct

from app.store.database import Connection, Database, Pool, fetch, fetch_column, lock, use_indexes

CHANNEL = "zineunion_work"
_CLAIM_LOCK = "claim jobs"


class Priority(IntEnum):
    """Which jobs go first, so that a person who sent one record does not wait behind a whole file."""

    INTERACTIVE = 0
    BULK = 1


class Job(Struct, frozen=True, gc=False):
    id: int
    source_id: int
    priority: Priority = Priority.BULK


class SetAside(Struct, frozen=True):
    """A record that the worker could not place. It is tried again when it changes, or on `rematch`."""

    member: str
    internal_id: str
    error: str


async def add(db: Connection, sort_keys: Mapping[int, str], priority: Priority) -> None:
    """Queue source records. Those with like sort keys are worked together, so a series is matched once."""
    await db.execute(
        """INSERT INTO job (source_id, sort_key, priority)
           SELECT *, $3 FROM unnest($1::bigint[], $2::text[])""",
        list(sort_keys),
        list(sort_keys.values()),
        priority,
    )
    await wake_workers(db)


async def requeue(db: Connection, source_ids: Sequence[int] | None) -> None:
    """Queue these stored records, or with None every one."""
    await db.execute(
        """INSERT INTO job (source_id, sort_key, priority)
           SELECT id, left(lower(record->>'title'), 24), $1 FROM source_record
           WHERE $2::bigint[] IS NULL OR id IN (SELECT unnest($2))""",
        Priority.BULK,
        source_ids,
    )
    await wake_workers(db)


async def wake_workers(db: Database) -> None:
    await db.execute(f"NOTIFY {CHANNEL}")


async def claim(db: Connection, limit: int, priorities: Sequence[Priority]) -> list[Job]:
    """Hold the next jobs that no other worker has, all of one priority, until the transaction ends."""
    await lock(db, _CLAIM_LOCK, shared=True)
    await use_indexes(db)
    query = """SELECT id, source_id, priority FROM job WHERE error IS NULL AND priority = $1
               ORDER BY sort_key LIMIT $2 FOR UPDATE SKIP LOCKED"""
    for priority in priorities:
        if claimed := await fetch(db, Job, query, priority, limit):
            return claimed
    return []


async def lock_queue(db: Connection) -> None:
    """Block claims. To delete jobs, call it before `sole_writer`, which a worker awaits with jobs held."""
    await lock(db, _CLAIM_LOCK)


async def finish(db: Connection, jobs: Sequence[Job]) -> None:
    """Delete these jobs, and any of the same records that were set aside."""
    await db.execute(
        "DELETE FROM job WHERE source_id = ANY($2) AND (id = ANY($1) OR error IS NOT NULL)",
        [job.id for job in jobs],
        [job.source_id for job in jobs],
    )


async def set_aside(db: Connection, job: Job, error: str) -> None:
    await db.execute("DELETE FROM job WHERE source_id = $1 AND error IS NOT NULL", job.source_id)
    await db.execute("UPDATE job SET error = $2 WHERE id = $1", job.id, error)


async def list_set_aside(db: Database) -> list[SetAside]:
    query = """SELECT m.code AS member, internal_id, error
               FROM job JOIN source_record s ON s.id = source_id JOIN member m ON m.id = s.member_id
               WHERE error IS NOT NULL ORDER BY job.id"""
    return await fetch(db, SetAside, query)


async def retry_set_aside(db: Connection) -> int:
    """Queue again the records that were set aside, and return how many. Each gets a new job."""
    source_ids = await fetch_column(db, "DELETE FROM job WHERE error IS NOT NULL RETURNING source_id")
    await requeue(db, source_ids)
    return len(source_ids)


async def find_set_aside(db: Database, source_ids: Collection[int]) -> set[int]:
    query = "SELECT source_id FROM job WHERE source_id = ANY($1) AND error IS NOT NULL"
    return set(await fetch_column(db, query, source_ids))


async def get_errors(db: Database, source_ids: Sequence[int]) -> dict[str, str]:
    """Return, by Internal ID, why each of one member's records is set aside and not queued again."""
    query = """SELECT internal_id, min(error) FROM job JOIN source_record s ON s.id = source_id
               WHERE source_id = ANY($1) GROUP BY internal_id HAVING every(error IS NOT NULL)"""
    return {row[0]: row[1] for row in await db.fetch(query, source_ids)}


async def get_last_id(db: Database) -> int:
    return int(await db.fetchval("SELECT coalesce(max(id), 0) FROM job"))


async def count_waiting(db: Database, up_to: int = 2**63 - 1) -> int:
    return int(await db.fetchval("SELECT count(*) FROM job WHERE error IS NULL AND id <= $1", up_to))


async def has_backlog(db: Database, size: int) -> bool:
    """Say whether more than so many jobs wait, without counting them all."""
    query = "SELECT id FROM job WHERE error IS NULL ORDER BY priority, sort_key OFFSET $1 LIMIT 1"
    return await db.fetchval(query, size) is not None


async def note_post(db: Connection) -> None:
    """Note that a single record has just been matched. The caller holds the writer's lock."""
    await db.execute("UPDATE clock SET posted_at = clock_timestamp()")


async def was_posted_within(db: Database, seconds: float) -> bool:
    query = "SELECT posted_at > clock_timestamp() - $1 * interval '1 second' FROM clock"
    return bool(await db.fetchval(query, seconds))


async def count_attempts(db: Database) -> int:
    """Return how many batches are being worked on, counting any that a crash has left."""
    return int(await db.fetchval("SELECT count(*) FROM attempt"))


async def any_waiting(db: Database, priorities: Sequence[Priority] = tuple(Priority)) -> bool:
    query = """SELECT id FROM job WHERE error IS NULL AND priority BETWEEN $1 AND $2
               ORDER BY priority, sort_key LIMIT 1"""
    return await db.fetchval(query, min(priorities), max(priorities)) is not None


async def any_waiting_for(db: Database, source_ids: Sequence[int]) -> bool:
    query = "SELECT EXISTS (SELECT FROM job WHERE source_id = ANY($1) AND error IS NULL)"
    return bool(await db.fetchval(query, source_ids))


async def begin_attempt(pool: Pool, batch: Sequence[Job]) -> int:
    """Record an attempt. It commits at once, to outlive the batch, and losing it does no harm."""
    query = """INSERT INTO attempt (job_ids)
               SELECT $1 FROM set_config('synchronous_commit', 'off', true) RETURNING id"""
    return int(await pool.fetchval(query, [job.id for job in batch]))


async def end_attempt(db: Database, attempt_id: int) -> None:
    await db.execute("DELETE FROM attempt WHERE id = $1", attempt_id)


async def count_crashes(db: Connection, claimed: Sequence[Job]) -> dict[int, int]:
    """Return how many workers have died on each of these jobs, by job ID, if any has."""
    counts = Counter(i for job_ids in await fetch_column(db, "SELECT job_ids FROM attempt") for i in job_ids)
    return {job.id: counts[job.id] for job in claimed if job.id in counts}


async def delete_stale_attempts(db: Connection) -> None:
    """Delete the attempts that have no waiting job left."""
    await db.execute("""
        DELETE FROM attempt WHERE id IN (
            SELECT id FROM attempt
            WHERE NOT EXISTS (SELECT FROM job WHERE job.id = ANY(job_ids) AND error IS NULL)
            FOR UPDATE SKIP LOCKED)""")
