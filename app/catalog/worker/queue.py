"""Works through the queue until it is empty and the index is current, for a command that waits for that."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial

from app.catalog.catalog import Catalog
from app.catalog.resolve.batches import BatchRunner, fit_batch
from app.catalog.resolve.pipeline import BATCH_SIZE
from app.catalog.waiting import poll_until
from app.search.engines.client import SearchUnavailable
from app.search.index.indexer import Index
from app.store.database import OUTAGES, Pool
from app.store.union import jobs, zines

log = logging.getLogger(__name__)

ProgressCallback = Callable[[int, int], None]
"""Called with the number of jobs done and the total."""

POLL_SECONDS = 1.0
_MIN_BATCH_SIZE = 150
_RETRY_SECONDS = 0.25
_FAILURES_BEFORE_WARNING = 40


async def drain(catalog: Catalog, report: ProgressCallback = lambda done, total: None) -> bool:
    """Work until everything that is queued now is searchable, with or without other workers.

    Returns False if Typesense could not be reached. The records have their IDs even so, and a later worker
    indexes them.
    """
    changed = asyncio.Event()
    # Typesense indexes one batch while the next is matched.
    indexing = catalog.index and asyncio.create_task(
        repeat_forever("indexing", partial(index_next, catalog.pool, catalog.index), changed, quiet=True)
    )
    try:
        await _resolve_all(catalog.pool, report, changed.set)
        return await _index_all(catalog)
    finally:
        if indexing:
            indexing.cancel()
            await asyncio.wait([indexing])


async def has_work(catalog: Catalog) -> bool:
    """Return whether any record is waiting to be resolved."""
    return await jobs.any_waiting(catalog.pool)


async def has_backlog(catalog: Catalog) -> bool:
    """Return whether so many records wait that a second worker would repay its start."""
    return await jobs.has_backlog(catalog.pool, 2 * BATCH_SIZE)


async def count_matching(catalog: Catalog) -> int:
    """Return how many processes are matching a batch just now."""
    return await jobs.count_attempts(catalog.pool)


async def index_next(pool: Pool, index: Index) -> int:
    """Index the next changes, and fewer of them while posted records have to wait their turn."""
    return await index.catch_up(await fit_batch(pool, BATCH_SIZE))


async def drain_without_indexing(
    catalog: Catalog, is_draining: Callable[[], bool], report: ProgressCallback
) -> bool:
    """Do what `drain` does, but leave the indexing to another process for as long as that one is draining."""
    await _resolve_all(catalog.pool, report)
    index, target = catalog.index, await zines.get_last_change(catalog.pool)
    while index and await index.indexed_change() < target:
        if not is_draining():
            return await _index_all(catalog)
        await asyncio.sleep(0.01)
    return True


async def _resolve_all(
    pool: Pool, report: ProgressCallback, after_batch: Callable[[], None] = lambda: None
) -> None:
    runner, newest = BatchRunner(pool), await jobs.get_last_id(pool)
    total = left = await jobs.count_waiting(pool, newest)
    while left:
        # A long queue takes long to count. Near its end batches shrink, so that workers finish together.
        for _ in range(1 + left // 50_000):
            await runner.run_batch_or_wait(min(BATCH_SIZE, max(_MIN_BATCH_SIZE, left // 4)))
            after_batch()
        left = await jobs.count_waiting(pool, newest)
        report(total - left, total)


async def _index_all(catalog: Catalog) -> bool:
    if catalog.index is None or catalog.engine is None:
        return True
    index = catalog.index
    target = await zines.get_last_change(catalog.pool)

    async def is_current() -> bool:
        with suppress(SearchUnavailable):
            while await index.catch_up() and await index.indexed_change() < target:
                pass
            return await index.indexed_change() >= target
        return False

    return await poll_until(is_current, await index_startup_seconds(catalog))


async def index_startup_seconds(catalog: Catalog) -> float:
    """Return how long Typesense may need to start, since it reads every document into memory first."""
    return 15 + await zines.count(catalog.pool) / 2000


async def repeat_forever(
    name: str, step: Callable[[], Awaitable[int]], wake: asyncio.Event, quiet: bool = False
) -> None:
    """Repeat a step for ever: at once while it finds work, and otherwise when woken or after a pause."""
    failures, logged = 0, False
    while True:
        wake.clear()
        try:
            busy = await step()
        except Exception as error:
            failures, busy = failures + 1, 0
            outage = isinstance(error, (*OUTAGES, SearchUnavailable))
            # A server that is just starting is not worth a warning.
            if not (logged or quiet) and (failures >= _FAILURES_BEFORE_WARNING or not outage):
                log.warning("%s is paused: %s", name, str(error) or type(error).__name__, exc_info=not outage)
                logged = True
        else:
            if logged:
                log.info("%s has resumed", name)
            failures, logged = 0, False
        # A step that is cancelled can fail in its clean-up, and that error then hides the cancellation.
        if (task := asyncio.current_task()) and task.cancelling():
            raise asyncio.CancelledError
        if not busy:
            with suppress(TimeoutError):
                async with asyncio.timeout(_RETRY_SECONDS if failures else POLL_SECONDS):
                    await wake.wait()
