"""Uploaded files, and the queue of imports that wait for a worker."""

import secrets
from collections.abc import AsyncIterator
from datetime import timedelta
from typing import BinaryIO

from app.store.database import Connection, Database, Pool, fetch_column

STILL_NEEDED = """upload IN (SELECT upload FROM import
                             WHERE state IN ('queued', 'running') AND upload IS NOT NULL)"""
"""An SQL condition that selects the chunks of files whose import is queued or running."""

_CHUNK_BYTES = 1 << 20


async def save(db: Connection, member_id: int, file: BinaryIO) -> str:
    """Store a file in chunks, and return the name of the upload."""
    upload, position = secrets.token_hex(12), 0
    while (data := file.read(_CHUNK_BYTES)) or position == 0:
        query = "INSERT INTO upload_chunk (upload, position, member_id, data) VALUES ($1, $2, $3, $4)"
        await db.execute(query, upload, position, member_id, data)
        position += 1
    return upload


async def postpone_expiry(db: Connection, upload: str, delay: timedelta) -> None:
    """Keep a file for longer, by counting its age from a later moment."""
    await db.execute("UPDATE upload_chunk SET created_at = now() + $2 WHERE upload = $1", upload, delay)


async def stream_chunks(db: Database, upload: str) -> AsyncIterator[bytes]:
    query = "SELECT data FROM upload_chunk WHERE upload = $1 AND position = $2"
    position = 0
    while (data := await db.fetchval(query, upload, position)) is not None:
        yield data
        position += 1


async def get_by_import(db: Database, import_id: int, lifetime: timedelta) -> str | None:
    """Return the import's file, unless it is older than `lifetime` and the import has finished."""
    query = """SELECT upload FROM import JOIN upload_chunk USING (upload)
               WHERE id = $1 AND position = 0
                 AND (upload_chunk.created_at >= now() - $2::interval OR state IN ('queued', 'running'))"""
    upload: str | None = await db.fetchval(query, import_id, lifetime)
    return upload


async def discard_expired(db: Database, lifetime: timedelta) -> bool:
    """Delete the files older than `lifetime` that no import needs, and say whether there were any."""
    query = f"DELETE FROM upload_chunk WHERE created_at < now() - $1::interval AND NOT {STILL_NEEDED}"
    return await db.execute(query, lifetime) != "DELETE 0"


async def vacuum(pool: Pool) -> None:
    """Free the space of deleted files. Autovacuum may never do so, since so few rows change here."""
    await pool.execute("VACUUM (SKIP_LOCKED) upload_chunk")


async def list_next_imports(db: Database) -> list[int]:
    """List each member's oldest unfinished upload, even a running one, whose worker may have died."""
    query = """SELECT min(id) FROM import WHERE state IN ('queued', 'running') AND upload IS NOT NULL
               GROUP BY member_id ORDER BY 1"""
    return await fetch_column(db, query)


async def start_import(db: Database, import_id: int) -> int | None:
    """Mark an import running and return which attempt this is, or None if it has finished meanwhile."""
    query = """UPDATE import SET state = 'running', attempts = attempts + 1
               WHERE id = $1 AND state IN ('queued', 'running') RETURNING attempts"""
    attempt: int | None = await db.fetchval(query, import_id)
    return attempt
