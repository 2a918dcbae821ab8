"""The members' feeds, and how far each has been harvested."""

from collections.abc import Sequence
from datetime import UTC, datetime

from msgspec import Struct

from app.store import orm
from app.store.database import Connection, Database, fetch, try_lock

_MAX_ERRORS = 1000


class FileVersion(Struct, frozen=True):
    """The file that a feed last gave, and how it was read."""

    digest: str = ""
    conditions: dict[str, str] = {}
    """The HTTP headers that ask for the file only if it has changed."""
    read_with: str = ""
    profile: str = ""


class HarvestError(Struct, frozen=True):
    """Why a harvest failed, or why it rejected one record."""

    at: datetime
    message: str


class Feed(Struct, frozen=True):
    member: str
    url: str
    metadata_prefix: str
    set_spec: str
    every_hours: float | None
    since: str | None
    """When the last good harvest began, by the feed's own clock."""
    harvested_at: datetime | None
    due_at: datetime | None
    error: str | None
    """Why the last harvest failed, if it did."""
    file: FileVersion | None = None
    """None unless the feed has proved to be a file."""


class _Errors(Struct, frozen=True):
    errors: list[HarvestError] | None


async def save(
    db: Database, member_id: int, url: str, prefix: str, set_spec: str, every_hours: float | None
) -> None:
    """Set the feed. A new address, prefix or set is harvested from the start; a new schedule is not."""
    address = _address(member_id, url, prefix, set_spec)
    schedule = {"every_hours": every_hours, "due_at": None if every_hours is None else orm.func.now()}
    if not await orm.execute(db, orm.update(orm.Feed).filter_by(**address).values(schedule)):
        fresh = (
            address
            | schedule
            | {"since": None, "harvested_at": None, "error": None, "file": None, "errors": None}
        )
        await orm.upsert(db, orm.Feed, fresh)


async def remove(db: Database, member_id: int) -> bool:
    return bool(await orm.execute(db, orm.delete(orm.Feed).filter_by(member_id=member_id)))


async def get(db: Database, member_id: int) -> Feed | None:
    feed = orm.select_with_member(orm.Feed).where(orm.Feed.member_id == member_id)
    return await orm.fetch_one(db, Feed, feed)


async def list_all(db: Database) -> list[Feed]:
    return await orm.fetch(db, Feed, orm.select_with_member(orm.Feed).order_by(orm.Member.code))


async def list_due(db: Database) -> list[Feed]:
    """List the feeds whose time has come. It is SQL because every idle worker polls it."""
    query = """SELECT m.code AS member, f.url, metadata_prefix, set_spec, every_hours, since, harvested_at,
                      due_at, error, file
               FROM feed f JOIN member m ON m.id = f.member_id WHERE due_at <= now() ORDER BY due_at"""
    return await fetch(db, Feed, query)


async def make_due(db: Database, member_id: int, feed: Feed) -> None:
    """Make the feed due now, with the `since` and `file` that its next harvest is to start from."""
    await _update(db, member_id, feed, due_at=orm.func.now(), since=feed.since, file=feed.file)


async def claim(db: Connection, member_id: int) -> bool:
    """Claim the feed until the transaction or its process ends. Return False if it is being harvested."""
    return await try_lock(db, f"harvest {member_id}")


async def is_current(db: Database, member_id: int, feed: Feed) -> bool:
    """Return whether this is still the member's feed. An operator may set another during a harvest."""
    address = _address(member_id, feed.url, feed.metadata_prefix, feed.set_spec)
    return bool(await orm.count(db, orm.Feed, **address))


async def record_success(
    db: Database, member_id: int, feed: Feed, since: str | None, file: FileVersion | None
) -> None:
    now, kept = orm.func.now(), orm.func.coalesce(since, orm.Feed.since)
    due_at = now + orm.col(orm.Feed.every_hours) * orm.HOUR
    await _update(db, member_id, feed, since=kept, harvested_at=now, due_at=due_at, error=None, file=file)


async def record_failure(db: Database, member_id: int, feed: Feed, error: str) -> None:
    """Store the error. A feed on a schedule is tried again within the hour."""
    hours = orm.col(orm.Feed.every_hours)
    due_at = orm.case((hours.is_not(None), orm.func.now() + orm.func.least(hours, 1) * orm.HOUR))
    await _update(db, member_id, feed, due_at=due_at, error=error)


async def list_errors(db: Database, member_id: int) -> list[HarvestError]:
    """List the errors of the feed's harvests, oldest first."""
    found = await orm.fetch_one(db, _Errors, orm.select(orm.Feed).filter_by(member_id=member_id))
    return (found and found.errors) or []


async def add_errors(db: Database, member_id: int, feed: Feed, messages: Sequence[str]) -> None:
    """Add to the feed's errors, of which the newest are kept. The caller holds the feed's claim."""
    now = datetime.now(UTC)
    errors = await list_errors(db, member_id) + [HarvestError(now, message) for message in messages]
    await _update(db, member_id, feed, errors=errors[-_MAX_ERRORS:])


async def _update(db: Database, member_id: int, feed: Feed, **values: object) -> None:
    address = _address(member_id, feed.url, feed.metadata_prefix, feed.set_spec)
    await orm.execute(db, orm.update(orm.Feed).filter_by(**address).values(values))


def _address(member_id: int, url: str, prefix: str, set_spec: str) -> dict[str, object]:
    return {"member_id": member_id, "url": url, "metadata_prefix": prefix, "set_spec": set_spec}
