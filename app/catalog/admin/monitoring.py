"""Show an operator the catalog's state: its consistency, the work that waits and the audit log."""

import asyncio
from contextlib import suppress
from typing import Literal

from msgspec import Struct
from msgspec.structs import asdict

from app.catalog.admin.rematch import is_rematch_due
from app.catalog.catalog import Catalog
from app.catalog.errors import Conflict
from app.catalog.waiting import iterate_cooperatively, poll_until
from app.catalog.worker import queue
from app.store.curation import audit
from app.store.curation.audit import AuditEntry
from app.store.database import OUTAGES, Database, lift_time_limits, snapshot
from app.store.union import health, jobs, zines
from app.store.union.health import Backlog
from app.store.union.jobs import SetAside
from app.zinecore.validation import InvalidRecord, validate

TypesenseState = Literal["up", "down", "absent"]

_POSTGRES_TIMEOUT_SECONDS = 3
# Well within the time that a load balancer gives its probe.
_TYPESENSE_TIMEOUT_SECONDS = 0.8


class Status(Struct, frozen=True):
    """The state of the queue and the index."""

    backlog: Backlog
    typesense: TypesenseState
    is_rebuilding: bool
    """Whether the index is waiting to be built anew, or is being built."""
    is_rematch_due: bool


async def check(catalog: Catalog) -> list[str]:
    """Compare IDs, records and index, and describe each mismatch. Work that is waiting is done first."""
    return await _find_mismatches(catalog, indexed=await queue.drain(catalog))


async def check_without_working(catalog: Catalog, wait_seconds: float) -> list[str]:
    """Compare as `check` does, but leave waiting work to the worker, since this process has readers."""

    async def is_idle() -> bool:
        status = await describe_status(catalog)
        return not (
            status.backlog.queue_depth or (status.typesense == "up" and status.backlog.index_lag_zines)
        )

    if not await poll_until(is_idle, wait_seconds):
        raise Conflict("Nothing was checked, because work is waiting for the worker. Try when it is done.")
    return await _find_mismatches(catalog, indexed=await _probe_typesense(catalog) != "down")


async def describe_status(catalog: Catalog) -> Status:
    index, alias = catalog.index, catalog.engine.alias if catalog.engine else None
    backlog = await health.measure_backlog(catalog.pool, alias)
    return Status(
        backlog=backlog,
        typesense=await _probe_typesense(catalog),
        is_rebuilding=bool(index and backlog.zines and not await index.indexed_change()),
        is_rematch_due=await is_rematch_due(catalog.pool),
    )


async def list_set_aside(db: Database) -> list[SetAside]:
    return await jobs.list_set_aside(db)


async def probe_servers(catalog: Catalog) -> TypesenseState:
    """Return the state of Typesense, or raise one of `OUTAGES` if Postgres does not answer in time."""
    await asyncio.wait_for(zines.count(catalog.pool), _POSTGRES_TIMEOUT_SECONDS)
    return await _probe_typesense(catalog)


async def measure(catalog: Catalog) -> dict[str, float]:
    """Return whether each server is up and, if Postgres is, the work that waits and the index's lag."""
    figures: dict[str, float] = {"postgres_up": 0}
    if catalog.engine:
        figures["typesense_up"] = await _probe_typesense(catalog) == "up"
    with suppress(*OUTAGES):
        alias = catalog.engine.alias if catalog.engine else None
        async with asyncio.timeout(_POSTGRES_TIMEOUT_SECONDS):
            figures |= asdict(await health.measure_backlog(catalog.pool, alias)) | {"postgres_up": 1}
    return figures


async def list_audit_entries(db: Database, offset: int, limit: int) -> list[AuditEntry]:
    """Return a page of the audit log, newest first."""
    return await audit.list_newest(db, offset, limit)


async def count_audit_entries(db: Database) -> int:
    return await audit.count(db)


async def _find_mismatches(catalog: Catalog, *, indexed: bool) -> list[str]:
    async with snapshot(catalog.pool) as db:
        await lift_time_limits(db)
        found = await health.find_inconsistencies(db)
        found += [
            f"record {job.member}/{job.internal_id} is set aside: {job.error}"
            for job in await jobs.list_set_aside(db)
        ]
        async for batch in zines.stream_live(db):
            async for zine in iterate_cooperatively(batch):
                try:
                    validate(zine.record)
                except InvalidRecord as error:
                    found.append(f"zine {zine.id} is not valid ZineCore2: {error}")
    if not indexed:
        found.append("Typesense does not answer, so the index could not be compared")
    elif catalog.index:
        found += await catalog.index.mismatches()
    return found


async def _probe_typesense(catalog: Catalog) -> TypesenseState:
    if catalog.engine is None:
        return "absent"
    with suppress(TimeoutError):
        if await asyncio.wait_for(catalog.engine.healthy(), _TYPESENSE_TIMEOUT_SECONDS):
            return "up"
    return "down"
