"""Queue an uploaded file. It waits in Postgres until a worker imports it, and expires later."""

import asyncio
import tempfile
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, contextmanager
from datetime import timedelta
from itertools import islice
from pathlib import Path
from typing import IO, BinaryIO

from msgspec import structs

from app.catalog.catalog import Catalog
from app.catalog.errors import Gone
from app.catalog.ingest.imports import find_import, get_status, open_member_file
from app.catalog.waiting import MAX_WAIT_SECONDS, poll_until, wait_until_indexed
from app.formats.reading import NoTitleColumn, Reading
from app.store.database import Connection, Database, Pool, snapshot, transaction
from app.store.membership.members import Member
from app.store.records import imports, uploads
from app.store.records.imports import Failure, Import, Options
from app.store.union import jobs
from app.zinecore.errors import CatalogError

UPLOAD_LIFETIME = timedelta(days=1)
"""How long a file is kept: long enough to correct a preview and import it without sending it again.

A file that still waits for a worker is kept until it has been imported.
"""

UNFINISHED_STATES = ("queued", "running", "matching")

_OPEN_FILES = Path("/proc/self/fd")
_SAMPLED_ROWS = 200
_MAX_TITLE_CANDIDATES = 40


async def queue_file(pool: Pool, member: Member, file: BinaryIO, file_name: str, options: Options) -> Import:
    """Save the file, and return the import that now waits for a worker."""
    async with transaction(pool) as db:
        await uploads.discard_expired(db, UPLOAD_LIFETIME)
        return await add_upload(db, member, file, file_name, options)


async def add_upload(
    db: Connection,
    member: Member,
    file: BinaryIO,
    file_name: str,
    options: Options,
    extra_time: timedelta | None = None,
) -> Import:
    """Do what `queue_file` does, in the caller's transaction. The file is kept `extra_time` longer."""
    upload = await uploads.save(db, member.id, file)
    if extra_time:
        await uploads.postpone_expiry(db, upload, extra_time)
    import_id = await imports.add(db, member.id, printable(file_name), options, upload)
    await jobs.wake_workers(db)
    return await find_import(db, member, import_id)


async def queue_again(pool: Pool, member: Member, import_id: int, options: Options) -> Import:
    """Queue the same file with other options, as after a preview."""
    async with transaction(pool) as db:
        earlier = await find_import(db, member, import_id)
        upload = await find_upload(db, import_id)
        import_id = await imports.add(db, member.id, earlier.file_name, options, upload)
        await jobs.wake_workers(db)
        return await find_import(db, member, import_id)


async def find_upload(db: Database, import_id: int) -> str:
    """Return the ID of the import's file. Raises `Gone` if it is no longer kept."""
    upload = await uploads.get_by_import(db, import_id, UPLOAD_LIFETIME)
    if upload is None:
        raise Gone(f"The file of import {import_id} is not kept. Send it again.")
    return upload


async def discard_expired(pool: Pool) -> int:
    """Delete the expired files and free their space.

    The worker repeats a task at once unless it returns 0. One pass deletes them all, so this returns 0.
    """
    if await uploads.discard_expired(pool, UPLOAD_LIFETIME):
        await uploads.vacuum(pool)
    return 0


async def get_failure(db: Database, job: Import) -> Failure:
    """Return what the sender of a failed import can choose: a title column, or another sheet."""
    return await imports.get_failure(db, job.id)


async def sample_columns(pool: Pool, member: Member, job: Import) -> dict[str, list[str]]:
    """Return each column's first few values, or nothing if the file is not kept or cannot be read.

    They come from the file, since a dry run stores no cells.
    """
    upload = await uploads.get_by_import(pool, job.id, UPLOAD_LIFETIME)
    if upload is None:
        return {}
    if job.state == "failed":
        # A file cannot be opened without a title column. Which one is chosen does not affect the samples.
        failure = await get_failure(pool, job)
        member = structs.replace(member, mapping={"title": failure.title_candidates})
        job = structs.replace(job, options=Options(job.options.profile, job.options.sheet))

    def read(path: Path) -> dict[str, list[str]]:
        return column_examples(open_member_file(member, path, job.file_name, job.options))

    async with temporary_copy(pool, upload) as path:
        try:
            return await asyncio.to_thread(read, path)
        except CatalogError:
            return {}


def column_examples(reading: Reading) -> dict[str, list[str]]:
    """Return each column's first few values."""
    rows = [row.cells for row in islice(reading.rows(), _SAMPLED_ROWS)]
    return {
        column.name: list(dict.fromkeys(row[column.name] for row in rows if column.name in row))[:3]
        for column in reading.columns
    }


def title_candidates(error: CatalogError) -> tuple[str, ...]:
    """Return the columns to offer the sender, if the error is that none is known to hold the titles."""
    columns = error.columns[:_MAX_TITLE_CANDIDATES] if isinstance(error, NoTitleColumn) else ()
    return tuple(map(printable, columns))


async def wait_until_finished(catalog: Catalog, member: Member, import_id: int) -> Import:
    """Return the import once its rows are searchable, or as it stands if that takes too long."""
    if await finishes_within(catalog.pool, member, import_id, MAX_WAIT_SECONDS):
        await wait_until_indexed(catalog)
    return await get_status(catalog.pool, member, import_id)


async def finishes_within(pool: Pool, member: Member, import_id: int, seconds: float) -> bool:
    """Wait for the import to finish, and return whether it did so in time."""

    async def is_finished() -> bool:
        # Not `get_status`, whose count of the waiting records would slow down the work that it waits for.
        state = (await find_import(pool, member, import_id)).state
        return state not in UNFINISHED_STATES and not (
            state == "done" and await imports.has_waiting_records(pool, import_id)
        )

    return await poll_until(is_finished, seconds)


@asynccontextmanager
async def temporary_copy(pool: Pool, upload: str) -> AsyncIterator[Path]:
    """Copy an upload to a temporary file, and yield its path."""
    with temporary_file() as (file, path):
        # A file that expires meanwhile must not be read as a shorter one.
        async with snapshot(pool) as db:
            async for data in uploads.stream_chunks(db, upload):
                file.write(data)
        file.flush()
        yield path


@contextmanager
def temporary_file() -> Iterator[tuple[IO[bytes], Path]]:
    """Yield an empty file and a path to it. On Linux it has no name, so a killed process leaves nothing."""
    is_unnamed = _OPEN_FILES.is_dir()
    with tempfile.TemporaryFile() if is_unnamed else tempfile.NamedTemporaryFile() as file:
        yield file, _OPEN_FILES / str(file.fileno()) if is_unnamed else Path(file.name)


def printable(text: str, max_length: int = 200) -> str:
    """Return a name or a message from an upload, cut short and without its control characters."""
    return "".join(character for character in text if character.isprintable())[:max_length] or "the file"
