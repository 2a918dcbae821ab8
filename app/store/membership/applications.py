"""Libraries' applications to join, each with its file until an operator answers."""

from datetime import datetime, timedelta

from msgspec import Struct, convert

from app.store import orm
from app.store.database import Connection, Database, Pool, fetch, fetch_one
from app.store.records.imports import Options, Outcome, ReportLine


class FilePreview(Struct, frozen=True):
    """How an applicant's file was read. The outcome has every likely match among the `tried` rows."""

    file_name: str
    options: Options
    outcome: Outcome
    examples: dict[str, list[str]]
    """Each column's first few values."""
    rejected: list[ReportLine]
    """The first of the rows that were left out."""
    tried: int = 0


class Application(Struct, frozen=True):
    id: int
    digest: str
    """The digest of the token in the applicant's status address."""
    member: str | None
    """The library's code, once it has been approved."""
    details: dict[str, str]
    contact: str
    created_at: datetime


# Neither the file nor its preview is selected, since they are large. $1 is how long one may wait.
_CURRENT = """SELECT a.id, digest, m.code AS member, a.details, contact, created_at
              FROM application a LEFT JOIN member m ON m.id = a.member_id
              WHERE (member_id IS NOT NULL OR created_at > now() - $1::interval)"""


async def add(
    db: Database,
    digest: str,
    details: dict[str, str],
    contact: str,
    preview: FilePreview | None,
    file: bytes | None,
) -> None:
    query = "INSERT INTO application (digest, details, contact, preview, file) VALUES ($1, $2, $3, $4, $5)"
    await db.execute(query, digest, details, contact, preview, file)


async def get(db: Database, application_id: int, lifetime: timedelta) -> Application | None:
    return await fetch_one(db, Application, f"{_CURRENT} AND a.id = $2", lifetime, application_id)


async def get_by_digest(db: Database, digest: str, lifetime: timedelta) -> Application | None:
    return await fetch_one(db, Application, f"{_CURRENT} AND digest = $2", lifetime, digest)


async def list_current(db: Database, lifetime: timedelta) -> list[Application]:
    """List those that wait and those that were approved, oldest first."""
    return await fetch(db, Application, f"{_CURRENT} ORDER BY a.id", lifetime)


async def count_waiting(db: Database, lifetime: timedelta) -> int:
    return int(
        await db.fetchval(f"SELECT count(*) FROM ({_CURRENT} AND member_id IS NULL) waiting", lifetime)
    )


async def get_preview(db: Database, application_id: int) -> FilePreview | None:
    query = "SELECT preview FROM application WHERE id = $1"
    stored = await db.fetchval(query, application_id)
    return None if stored is None else convert(stored, FilePreview)


async def get_file(db: Database, application_id: int) -> bytes | None:
    file: bytes | None = await db.fetchval("SELECT file FROM application WHERE id = $1", application_id)
    return file


async def lock(db: Connection, application_id: int) -> None:
    """Make any other answer to the application wait until the transaction ends."""
    await db.execute("SELECT FROM application WHERE id = $1 FOR UPDATE", application_id)


async def mark_approved(db: Database, application_id: int, member_id: int) -> None:
    """Tie the application to its member, and keep only the contact, since the member now has the rest."""
    emptied = {"details": {}, "preview": orm.null(), "file": None}
    statement = orm.update(orm.Application).filter_by(id=application_id)
    await orm.execute(db, statement.values(member_id=member_id, **emptied))


async def remove_waiting(db: Database, application_id: int) -> bool:
    """Delete an application that has not been approved. Return False if there is none."""
    return bool(
        await orm.execute(db, orm.delete(orm.Application).filter_by(id=application_id, member_id=None))
    )


async def remove_expired(db: Database, lifetime: timedelta) -> bool:
    """Delete those that have waited longer than `lifetime`, and say whether there were any."""
    query = "DELETE FROM application WHERE member_id IS NULL AND created_at <= now() - $1::interval"
    return await db.execute(query, lifetime) != "DELETE 0"


async def vacuum(pool: Pool) -> None:
    """Free the space of deleted files, which autovacuum overlooks in so small a table."""
    await pool.execute("VACUUM (SKIP_LOCKED) application")
