"""The tasks of a long-running worker."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress
from functools import partial

from app.catalog.catalog import Catalog
from app.catalog.ingest import harvest, uploads
from app.catalog.members import applications, key_links
from app.catalog.resolve.batches import BatchRunner, is_being_posted_to
from app.catalog.worker.importer import UploadRunner
from app.catalog.worker.queue import POLL_SECONDS, index_next, repeat_forever
from app.search.index.indexer import Index
from app.store.database import OUTAGES
from app.store.union import jobs, tokens
from app.store.union.jobs import Priority


async def run(catalog: Catalog) -> None:
    """Work until cancelled. It outlasts any outage of Postgres or Typesense."""
    pool = catalog.pool
    sent, queued, changed, uploaded = events = [asyncio.Event() for _ in range(4)]
    # Single records have a runner of their own, so that they do not wait for a file's batch.
    singles, files = BatchRunner(pool, [Priority.INTERACTIVE]), BatchRunner(pool, [Priority.BULK])
    urgent: set[int] = set()

    async def resolve(runner: BatchRunner) -> int:
        if done := await runner.run_batch():
            changed.set()
        if runner is singles and catalog.index:
            urgent.update(job.source_id for job in done)
        return len(done)

    async def resolve_files() -> int:
        # Posted records are matched in this process, so it leaves a file to the others while they come.
        if await is_being_posted_to(pool) and await jobs.count_attempts(pool) > 1:
            return 0
        return await resolve(files)

    async def update_index(index: Index) -> int:
        if source_ids := list(urgent):
            urgent.clear()
            await index.index_records_now(source_ids)
        return await index_next(pool, index)

    async with asyncio.TaskGroup() as tasks:

        def start(name: str, step: Callable[[], Awaitable[int]], wake: asyncio.Event | None = None) -> None:
            tasks.create_task(repeat_forever(name, step, wake or asyncio.Event()))

        start("listening", partial(_listen, catalog, *events))
        start("matching single records", partial(resolve, singles), sent)
        start("matching", resolve_files, queued)
        start("importing", UploadRunner(pool).import_next, uploaded)
        start("harvesting", partial(harvest.harvest_due, catalog))
        start("discarding uploads", partial(uploads.discard_expired, pool))
        start("discarding applications", partial(applications.discard_expired, pool))
        start("discarding links", partial(key_links.discard_expired, pool))
        start("indexing in Postgres", partial(tokens.index_waiting, pool))
        if catalog.index:
            start("indexing", partial(update_index, catalog.index), changed)
        if catalog.embeddings:
            start("embedding", catalog.embeddings.embed_changes)


async def match_files(catalog: Catalog) -> None:
    """Match files' records until cancelled, and leave all else to another worker."""
    runner, queued = BatchRunner(catalog.pool, [Priority.BULK]), asyncio.Event()

    async def resolve() -> int:
        if done := await runner.run_batch():
            await jobs.wake_workers(catalog.pool)
        return len(done)

    async with asyncio.TaskGroup() as tasks:
        tasks.create_task(repeat_forever("listening", partial(_listen, catalog, queued), asyncio.Event()))
        tasks.create_task(repeat_forever("matching", resolve, queued))


async def _listen(catalog: Catalog, *events: asyncio.Event) -> int:
    """Set the events on each notification, until the connection is lost."""

    def wake(*_: object) -> None:
        for event in events:
            event.set()

    async with catalog.pool.acquire() as connection:
        await connection.add_listener(jobs.CHANNEL, wake)
        try:
            while True:
                await asyncio.sleep(POLL_SECONDS)
                await connection.execute("SELECT 1")
        finally:
            with suppress(*OUTAGES):
                await connection.remove_listener(jobs.CHANNEL, wake)
