"""One-time links that lead to a new key. Only a digest of each link's token is kept."""

from datetime import datetime, timedelta

from msgspec import Struct

from app.store import orm
from app.store.database import Database, fetch_one


class KeyLink(Struct, frozen=True):
    digest: str
    member: str | None
    """The code of the library whose key it gives, or None for the first operator's link."""
    expires_at: datetime


async def replace(
    db: Database, digest: str, member_id: int | None, lifetime: timedelta, application_digest: str | None
) -> None:
    """Add a link, and delete any earlier one for the same library or for the first operator."""
    await orm.execute(db, orm.delete(orm.KeyLink).filter_by(member_id=member_id))
    link = {"digest": digest, "application_digest": application_digest, "member_id": member_id}
    await orm.execute(db, orm.insert(orm.KeyLink).values(**link, expires_at=orm.func.now() + lifetime))


async def get(db: Database, digest: str) -> KeyLink | None:
    """Return the link that this digest opens, unless it has expired.

    The first operator's link ends for good once an operator has a key, even if that is revoked later.
    """
    query = """
        SELECT digest, m.code AS member, expires_at FROM key_link l LEFT JOIN member m ON m.id = l.member_id
        WHERE $1 IN (digest, application_digest) AND expires_at > now()
          AND (member_id IS NOT NULL OR NOT EXISTS (
              SELECT FROM api_key
              WHERE role = 'operator' AND (revoked_at IS NULL OR revoked_at > l.created_at)))"""
    return await fetch_one(db, KeyLink, query, digest)


async def remove(db: Database, link: KeyLink) -> bool:
    """Delete a link. Return False if someone else has just done so."""
    return bool(await orm.execute(db, orm.delete(orm.KeyLink).filter_by(digest=link.digest)))


async def remove_expired(db: Database) -> None:
    await db.execute("DELETE FROM key_link WHERE expires_at <= now()")
