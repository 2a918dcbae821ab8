"""Imports the uploaded files that are waiting."""

import asyncio
import logging

from app.catalog.ingest import imports as importing
from app.catalog.ingest.uploads import find_upload, printable, temporary_copy, title_candidates
from app.catalog.members import membership
from app.catalog.worker.queue import POLL_SECONDS
from app.formats.reading import UnreadableFile
from app.store.database import OUTAGES, Pool, is_full_disk, transaction, try_lock
from app.store.records import imports, uploads
from app.store.records.imports import Failure, Progress
from app.zinecore.errors import CatalogError

log = logging.getLogger(__name__)

_MAX_ATTEMPTS = 5
_PROGRESS_SECONDS = 0.3


class UploadRunner:
    """Imports waiting files, and gives one up after a few attempts that a full disk did not cause."""

    def __init__(self, pool: Pool) -> None:
        self._pool = pool
        self._met_full_disk = False

    async def import_next(self) -> int:
        """Import one waiting file, and return how many were imported: one or none."""
        if self._met_full_disk:
            await asyncio.sleep(POLL_SECONDS)
            await imports.reset_attempts(self._pool)
            self._met_full_disk = False
        try:
            return await _import_next(self._pool)
        except OUTAGES as error:
            self._met_full_disk = is_full_disk(error)
            raise


async def _import_next(pool: Pool) -> int:
    """Run the first import that no other worker has. A member's files go in the order sent."""
    for import_id in await uploads.list_next_imports(pool):
        # The lock ends with the connection, so the import of a worker that dies is taken up again.
        async with transaction(pool) as holder:
            if await try_lock(holder, f"upload {import_id}") and (
                attempt := await uploads.start_import(pool, import_id)
            ):
                await _attempt(pool, import_id, attempt)
                return 1
    return 0


async def _attempt(pool: Pool, import_id: int, attempt: int) -> None:
    """Run an import, and record its failure unless that was an outage, after which it is tried again."""
    try:
        if attempt > _MAX_ATTEMPTS:
            raise CatalogError(f"The import was interrupted {_MAX_ATTEMPTS} times. Send the file again.")
        await _run(pool, import_id)
    except importing.ConfirmationRequired as error:
        await imports.finish(pool, import_id, "unconfirmed", error=str(error))
    except CatalogError as error:
        await imports.fail(pool, import_id, printable(str(error), 2000), _failure(error))
    except OUTAGES:
        raise
    except Exception:
        log.exception("import %d failed", import_id)
        error_text = (
            "Something went wrong on our side, and nothing was stored. The operator's log has the cause."
        )
        await imports.finish(pool, import_id, "failed", error=error_text)


def _failure(error: CatalogError) -> Failure:
    sheet = error.sheet if isinstance(error, UnreadableFile) else None
    return Failure(sheet and printable(sheet), title_candidates(error))


async def _run(pool: Pool, import_id: int) -> None:
    job = await imports.get(pool, import_id)
    if job is None:
        return
    upload = await find_upload(pool, import_id)
    member, options = await membership.find(pool, job.member), job.options
    latest = Progress("Reading", 0, None)

    def set_progress(stage: str, done: int, total: int | None) -> None:
        nonlocal latest
        latest = Progress(stage, done, total)

    async def store_progress() -> None:
        while True:
            await imports.set_progress(pool, import_id, latest)
            await asyncio.sleep(_PROGRESS_SECONDS)

    progress_task = asyncio.create_task(store_progress())
    try:
        async with temporary_copy(pool, upload) as path:
            reading = await asyncio.to_thread(
                importing.open_member_file, member, path, job.file_name, options
            )
            await importing.import_file(
                pool, member, reading, job.file_name, options, progress=set_progress, queued_as=import_id
            )
    finally:
        progress_task.cancel()
        await asyncio.gather(progress_task, return_exceptions=True)
