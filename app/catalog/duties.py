"""Everything that a long-running worker does."""

import asyncio
from contextlib import suppress
from functools import partial

from app.catalog.catalog import Catalog
from app.catalog.receiving import harvest
from app.catalog.receiving.upload_turns import UploadTurns
from app.catalog.resolving.turns import Turns
from app.catalog.worker import POLL_SECONDS, keep_at
from app.store import jobs
from app.store.database import OUTAGES
from app.store.jobs import Priority


async def run(catalog: Catalog) -> None:
    """Work until cancelled. It outlasts any outage of Postgres or Typesense."""
    changed, uploaded = asyncio.Event(), asyncio.Event()
    queued = {priority: asyncio.Event() for priority in Priority}
    events = (changed, uploaded, *queued.values())

    async def place(turns: Turns) -> int:
        if placed := await turns.take():
            changed.set()
        return placed

    async with asyncio.TaskGroup() as tasks:
        tasks.create_task(keep_at("listening", lambda: _listen(catalog, *events), asyncio.Event()))
        # A lane for each priority, so that one record does not wait for the batch in hand.
        for priority, wake in queued.items():
            lane = partial(place, Turns(catalog.pool, [priority]))
            tasks.create_task(keep_at(f"{priority.name.lower()} matching", lane, wake))
        tasks.create_task(keep_at("importing", UploadTurns(catalog.pool).take, uploaded))
        tasks.create_task(keep_at("harvesting", lambda: harvest.harvest_due(catalog), asyncio.Event()))
        if catalog.index:
            tasks.create_task(keep_at("indexing", catalog.index.catch_up, changed))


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
