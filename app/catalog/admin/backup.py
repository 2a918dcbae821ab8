"""Back up a running catalog, and restore a backup in its place."""

import asyncio
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from gzip import GzipFile
from importlib.metadata import version
from pathlib import Path
from typing import BinaryIO

import asyncpg

from app.catalog.admin import backup_file
from app.catalog.admin.backup_file import Manifest
from app.catalog.errors import Conflict
from app.catalog.ingest.uploads import UPLOAD_LIFETIME
from app.catalog.resolve.refresh import refresh_keys
from app.search.index.refresh import refresh_words
from app.store import backup, schema
from app.store.curation import audit
from app.store.database import OUTAGES, Connection, Pool, lock, snapshot, transaction
from app.store.records import uploads
from app.zinecore.errors import CatalogError

_STAGING_SCHEMA = "zineunion_restoring"

# Mirrors hold cursors from after the backup, perhaps from a machine that is lost, and would skip any change
# that was numbered below theirs. Importing a million records takes about three million ticks. The leap
# grows with time so that a second restore of one backup passes the first.
_LEAP_TICKS = 100_000_000
_LEAP_TICKS_A_SECOND = 100


async def back_up(pool: Pool, path: Path, actor: str) -> None:
    """Write the catalog as it stands at one moment. Nobody has to wait for it."""
    await _write(pool, path)
    # A database that can no longer be written to is the one that most needs its backup.
    with suppress(asyncpg.DiskFullError, asyncpg.ReadOnlySQLTransactionError):
        await audit.record(pool, actor, "back up", _printable_name(path))


async def open_new_backup(pool: Pool, name: str, actor: str) -> BinaryIO:
    """Back up to a temporary file, which is erased when the caller closes it.

    The file is whole before any of it is sent, so a slow download keeps no transaction open.
    """
    with tempfile.TemporaryDirectory() as folder:
        await back_up(pool, path := Path(folder) / name, actor)
        return path.open("rb")


async def restore(pool: Pool, url: str, path: Path, actor: str, *, overwrite: bool = False) -> Manifest:
    """Replace the whole catalog, or change nothing. A worker then builds the search index anew."""
    backup_file.verify(path)
    known = schema.revisions()
    with (
        backup_file.open_backup(path) as (manifest, _),
        tempfile.TemporaryDirectory() as folder,
        _explain_refusal(path),
    ):
        if manifest.revision not in known:
            raise CatalogError(
                f"{path} is from a newer zineunion ({manifest.release}, schema {manifest.revision}). "
                "Upgrade the program."
            )
        current = path
        if manifest.revision != known[-1]:
            await _migrate(pool, url, path, current := Path(folder) / "migrated")
        subject = f"{_printable_name(path)}, taken {manifest.taken_at:%Y-%m-%d %H:%M:%S} UTC"
        age = max(0, (datetime.now(UTC) - manifest.taken_at).total_seconds())
        leap = _LEAP_TICKS + int(age * _LEAP_TICKS_A_SECOND)
        while True:
            # It can meet a writer that takes the same tables in another order.
            with suppress(asyncpg.DeadlockDetectedError):
                async with transaction(pool) as db:
                    await _replace(db, current, leap, overwrite)
                    await audit.record(db, actor, "restore", subject)
                return manifest


async def _write(pool: Pool, path: Path, from_schema: str | None = None) -> None:
    async with snapshot(pool) as db:
        await backup.prepare(db, from_schema)
        tables = await backup.list_tables(db)
        manifest = Manifest(version("zineunion"), schema.revisions()[-1], datetime.now(UTC), tables)
        with backup_file.create_backup(path, manifest) as file:

            async def write(rows: bytes) -> None:
                file.write(rows)

            for table in tables:
                await backup.copy_out(db, table, write)
                file.write(backup_file.END_OF_TABLE)


async def _replace(db: Connection, path: Path, leap: int, overwrite: bool) -> None:
    await backup.prepare(db)
    tables = await backup.list_tables(db)
    await backup.lock_tables(db, tables)
    if not overwrite and await backup.has_data(db, tables):
        raise Conflict("This catalog has data, which restoring would replace. If you mean that: --overwrite")
    tick = await backup.get_tick(db)
    await backup.empty(db, tables)
    with backup_file.open_backup(path) as (manifest, file):
        await _load(db, manifest, file)
    await uploads.discard_expired(db, UPLOAD_LIFETIME)
    await backup.advance_clock(db, tick, leap)
    await refresh_words(db)
    await refresh_keys(db)
    await backup.reset_index_position(db)
    await backup.interrupt_writers(db)


async def _load(db: Connection, manifest: Manifest, file: GzipFile) -> None:
    for table in manifest.tables:
        await backup.copy_in(db, table, backup_file.read_table(file))


async def _migrate(pool: Pool, url: str, old: Path, new: Path) -> None:
    """Turn an earlier release's backup into this one's, in a schema apart from the catalog's."""
    staging_url = f"{url}{'&' if '?' in url else '?'}search_path={_STAGING_SCHEMA}"
    async with transaction(pool) as holder:
        await backup.prepare(holder)
        await lock(holder, _STAGING_SCHEMA)
        await backup.drop_schema(pool, _STAGING_SCHEMA)
        await backup.create_schema(pool, _STAGING_SCHEMA)
        try:
            with backup_file.open_backup(old) as (manifest, file):
                await asyncio.to_thread(schema.upgrade, staging_url, manifest.revision)
                async with transaction(pool) as db:
                    await backup.prepare(db, _STAGING_SCHEMA)
                    await backup.empty(db, manifest.tables)
                    await _load(db, manifest, file)
            await asyncio.to_thread(schema.upgrade, staging_url)
            await _write(pool, new, _STAGING_SCHEMA)
        finally:
            await backup.drop_schema(pool, _STAGING_SCHEMA)


@contextmanager
def _explain_refusal(path: Path) -> Iterator[None]:
    """Turn Postgres's refusal of a backup's rows into an error that names the file."""
    try:
        yield
    except OUTAGES:
        raise
    except asyncpg.PostgresError as error:
        cause = str(error).partition("\n")[0]
        raise CatalogError(f"Postgres refused {path} ({cause}). Nothing was restored.") from error


def _printable_name(path: Path) -> str:
    return path.name.encode(errors="replace").decode()
