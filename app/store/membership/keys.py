"""API keys, and the browser sessions that sign in with them. Only a digest of each secret is kept."""

from datetime import datetime, timedelta
from typing import Literal

from msgspec import Struct

from app.store import orm
from app.store.database import Database, fetch_one

Role = Literal["member", "curator", "operator"]


class Key(Struct, frozen=True):
    id: str
    """Not secret: it names the key in lists and logs."""
    role: Role
    member: str | None
    label: str
    created_at: datetime
    revoked_at: datetime | None

    @property
    def holder(self) -> str:
        """Return the name under which the audit log lists whoever used the key."""
        return f"{self.label or self.member or self.role} (key {self.id})"


_ACTIVE = """SELECT k.id, role, m.code AS member, label, created_at, revoked_at
             FROM api_key k LEFT JOIN member m ON m.id = k.member_id WHERE revoked_at IS NULL"""


async def add(db: Database, key_id: str, digest: str, role: Role, member_id: int | None, label: str) -> None:
    await orm.add(db, orm.ApiKey(id=key_id, digest=digest, role=role, member_id=member_id, label=label))


async def get_by_digest(db: Database, digest: str) -> Key | None:
    """Return the key with this digest, unless it is revoked."""
    return await fetch_one(db, Key, f"{_ACTIVE} AND digest = $1", digest)


async def add_replacement(db: Database, old_id: str, key_id: str, digest: str) -> None:
    """Add a key with the role, member and label of an old one."""
    async with orm.open_session(db) as session:
        if old := await session.get(orm.ApiKey, old_id):
            same = old.model_dump(include={"role", "member_id", "label"})
            session.add(orm.ApiKey(id=key_id, digest=digest, **same))


async def revoke(db: Database, key_id: str) -> bool:
    """Revoke a key. Return False if it had been revoked already."""
    active = orm.update(orm.ApiKey).filter_by(id=key_id, revoked_at=None)
    return bool(await orm.execute(db, active.values(revoked_at=orm.func.now())))


async def get(db: Database, key_id: str) -> Key | None:
    return await orm.fetch_one(db, Key, orm.select_with_member(orm.ApiKey).where(orm.ApiKey.id == key_id))


async def list_all(db: Database, member: str | None = None) -> list[Key]:
    """List the keys, oldest first: all of them, or those of the member with this code."""
    keys = orm.select_with_member(orm.ApiKey).order_by(orm.ApiKey.created_at, orm.ApiKey.id)
    return await orm.fetch(db, Key, keys if member is None else keys.where(orm.Member.code == member))


async def count_active(db: Database, member_id: int) -> int:
    return await orm.count(db, orm.ApiKey, member_id=member_id, revoked_at=None)


async def has_operator(db: Database) -> bool:
    return bool(await orm.count(db, orm.ApiKey, role="operator", revoked_at=None))


async def add_session(db: Database, digest: str, key_id: str, lifetime: timedelta) -> None:
    session = {"digest": digest, "key_id": key_id, "expires_at": orm.func.now() + lifetime}
    await orm.execute(db, orm.insert(orm.WebSession).values(session))


async def get_by_session(db: Database, digest: str) -> Key | None:
    """Return the key that a session signed in with, unless the session has expired or the key is revoked."""
    session = "SELECT key_id FROM web_session WHERE digest = $1 AND expires_at > now()"
    return await fetch_one(db, Key, f"{_ACTIVE} AND k.id = ({session})", digest)


async def remove_session(db: Database, digest: str) -> None:
    await orm.execute(db, orm.delete(orm.WebSession).filter_by(digest=digest))


async def remove_expired_sessions(db: Database) -> None:
    await orm.execute(db, orm.delete(orm.WebSession).where(orm.func.now() >= orm.WebSession.expires_at))
