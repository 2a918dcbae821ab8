"""Ask the worker to build the index again, or to retry the records that it set aside."""

from app.catalog.catalog import Catalog
from app.catalog.errors import Conflict
from app.store.curation import audit
from app.store.database import Pool, transaction
from app.store.union import jobs


async def queue_reindex(catalog: Catalog, actor: str) -> None:
    """Have a worker build a new index, as it does when the index is lost."""
    if catalog.index is None:
        raise Conflict("There is no Typesense here, so search uses Postgres and has no index to build.")
    async with transaction(catalog.pool) as db:
        await catalog.index.mark_outdated(db)
        await audit.record(db, actor, "reindex")


async def retry_set_aside(pool: Pool, actor: str) -> None:
    async with transaction(pool) as db:
        if count := await jobs.retry_set_aside(db):
            await audit.record(db, actor, "retry records", f"{count} set aside")
