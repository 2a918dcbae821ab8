"""Runs queued jobs in batches, so that a record that cannot be resolved is found and blocks no other.

A batch that raises is halved until the record is alone. A crash leaves nobody to do that, so each attempt
is noted in Postgres before it begins, and jobs that crashed a worker are tried in smaller batches.
"""

import asyncio
import logging
from collections.abc import Mapping, Sequence
from contextlib import suppress

from app.catalog.resolve import pipeline
from app.catalog.resolve.pipeline import plan_ahead
from app.catalog.resolve.plan import ResolutionPlan
from app.store.database import OUTAGES, Connection, Database, Pool, transaction
from app.store.union import identities, jobs
from app.store.union.identities import Clock
from app.store.union.jobs import Job, Priority

log = logging.getLogger(__name__)

# By the number of crashes so far. A single crash is most likely no fault of the batch.
_BATCH_SIZES = (pipeline.BATCH_SIZE, pipeline.BATCH_SIZE, 32, 1, 1)
_MIN_BATCH_TO_PLAN_AHEAD = 20
_PAUSE_SECONDS = 0.02
# A posted record waits for the batches that hold or await the writer's lock, so these shrink for a while.
_SHARED_BATCH_SIZE = 40
_SHARED_SECONDS = 5.0


class BatchRunner:
    """Claims and resolves batches of jobs of the given priorities."""

    def __init__(self, pool: Pool, priorities: Sequence[Priority] = tuple(Priority)) -> None:
        self._pool = pool
        self._priorities = priorities
        self._attempt: int | None = None

    async def run_batch(self, limit: int = pipeline.BATCH_SIZE) -> Sequence[Job]:
        """Resolve one batch of the jobs that no other worker has claimed, and return them."""
        await self._cancel_attempt()
        if not await jobs.any_waiting(self._pool, self._priorities):
            return []
        try:
            async with transaction(self._pool) as db:
                done = await self._run_batch(db, limit)
        except BaseException:
            with suppress(*OUTAGES):
                await self._cancel_attempt()
            raise
        self._attempt = None
        return done

    async def run_batch_or_wait(self, limit: int = pipeline.BATCH_SIZE) -> None:
        """Run a batch, or pause if other workers have claimed all the waiting jobs."""
        if not await self.run_batch(limit):
            await asyncio.sleep(_PAUSE_SECONDS)

    async def _run_batch(self, db: Connection, limit: int) -> Sequence[Job]:
        if Priority.BULK in self._priorities:
            limit = await fit_batch(db, limit)
        claimed = await jobs.claim(db, limit, self._priorities)
        if not claimed:
            return []
        crashes = await jobs.count_crashes(db, claimed)
        if (count := crashes.get(claimed[0].id, 0)) >= len(_BATCH_SIZES):
            log.error("source record %d is set aside: it stops the worker", claimed[0].source_id)
            await jobs.set_aside(db, claimed[0], f"The worker died {count} times while placing it.")
            await jobs.delete_stale_attempts(db)
            return claimed[:1]
        batch = _limit_batch(claimed, crashes)
        self._attempt = await jobs.begin_attempt(self._pool, batch)
        plan = await _try_plan_ahead(db, batch)
        async with identities.sole_writer(db) as clock:
            await _resolve_or_halve(db, clock, batch, plan)
            if batch[0].priority == Priority.INTERACTIVE:
                await jobs.note_post(db)
        await jobs.end_attempt(db, self._attempt)
        if crashes:
            await jobs.delete_stale_attempts(db)
        return batch

    async def _cancel_attempt(self) -> None:
        """Forget an attempt that an outage or Ctrl-C cut short, so that it is not counted as a crash."""
        if self._attempt is not None:
            await jobs.end_attempt(self._pool, self._attempt)
            self._attempt = None


async def is_being_posted_to(db: Database) -> bool:
    return await jobs.was_posted_within(db, _SHARED_SECONDS)


async def fit_batch(db: Database, size: int) -> int:
    """Return the size for a batch of a file's records, which is small while others are being posted."""
    return min(size, _SHARED_BATCH_SIZE) if await is_being_posted_to(db) else size


def _limit_batch(claimed: Sequence[Job], crashes: Mapping[int, int]) -> Sequence[Job]:
    """Return as many of the first jobs as each one's count of crashes allows in a batch."""
    size = len(claimed)
    for count, job in enumerate(claimed):
        size = min(size, _BATCH_SIZES[min(crashes.get(job.id, 0), len(_BATCH_SIZES) - 1)])
        if count >= size:
            return claimed[:count]
    return claimed


async def _try_plan_ahead(db: Connection, batch: Sequence[Job]) -> ResolutionPlan | None:
    """Return a plan made without the lock, or None if the batch is too small for that to pay."""
    if len(batch) < _MIN_BATCH_TO_PLAN_AHEAD:
        return None
    try:
        async with db.transaction():
            return await plan_ahead(db, {job.source_id for job in batch})
    except OUTAGES:
        raise
    except Exception:
        return None  # `_resolve_or_halve` meets the fault again, and finds the record.


async def _resolve_or_halve(
    db: Connection, clock: Clock, batch: Sequence[Job], plan: ResolutionPlan | None = None
) -> None:
    """Resolve a batch. If that fails, resolve each half, and set aside a record that fails alone."""
    try:
        async with db.transaction():
            await pipeline.resolve(db, clock, {job.source_id for job in batch}, plan)
            await jobs.finish(db, batch)
    except OUTAGES:
        raise
    except Exception as error:
        if len(batch) == 1:
            log.exception("source record %d is set aside", batch[0].source_id)
            await jobs.set_aside(db, batch[0], f"{type(error).__name__}: {error}"[:500])
        else:
            await _resolve_or_halve(db, clock, batch[: len(batch) // 2])
            await _resolve_or_halve(db, clock, batch[len(batch) // 2 :])
