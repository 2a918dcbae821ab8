"""API keys, who may manage which, and sessions on the desk (the pages for signed-in volunteers).

A browser trades a key for a session token that expires, so that it need not keep the key.
"""

import hashlib
import re
import secrets
from datetime import timedelta

from msgspec import structs

from app.catalog.errors import Conflict, NotFound
from app.store.curation import audit
from app.store.database import Database, Pool, transaction
from app.store.membership import keys
from app.store.membership.keys import Key, Role
from app.store.membership.members import Member
from app.zinecore.errors import CatalogError

MAX_LABEL_LENGTH = 100
MAX_KEYS = 200
"""How many keys one library may have in force at once."""
# Longer than a shift, and over before the next day's volunteer sits down at the same computer.
SESSION_LIFETIME = timedelta(hours=12)

_KEY_ID = re.compile(r"[0-9a-f]{8}")
_SECRET = re.compile(r"zu_[0-9a-f]{8}_[0-9a-f]{48}")
_LINK_TOKEN = re.compile(r"once_[0-9a-f]{48}")


class Forbidden(CatalogError):
    """The key is valid, but may not do this."""


class IssuedKey(Key, frozen=True):
    secret: str


async def issue_key(db: Database, role: Role, member: Member | None, label: str, actor: str) -> str:
    """Make a key and return its secret, which is not stored and cannot be shown again."""
    if role == "member" and member is None:
        raise CatalogError("A member's key needs a member: say which library it is for.")
    if len(label) > MAX_LABEL_LENGTH or not label.isprintable() or _SECRET.search(label):
        raise CatalogError(f"label must be one line of at most {MAX_LABEL_LENGTH} characters, and not a key.")
    if member and await keys.count_active(db, member.id) >= MAX_KEYS:
        raise Conflict(f"{member.code} has {MAX_KEYS} keys, which is the most. Revoke one first.")
    key_id, secret = _new_key()
    await keys.add(db, key_id, digest(secret), role, member.id if member else None, label)
    await audit.record(db, actor, "issue key", f"{key_id}: {role} {member.code if member else ''}".strip())
    return secret


async def describe_new_key(db: Database, secret: str) -> IssuedKey:
    """Return a key that has just been made, with its secret, role and member."""
    return IssuedKey(**structs.asdict(await find_key(db, secret.split("_")[1])), secret=secret)


async def rotate_key(pool: Pool, old: Key, actor: str) -> str:
    """Revoke a key, and return the secret of a new one with the same role, member and label."""
    key_id, secret = _new_key()
    async with transaction(pool) as db:
        if not await keys.revoke(db, old.id):
            raise Conflict(f"Key {old.id} has been revoked, and cannot be rotated. Issue a new one.")
        await keys.add_replacement(db, old.id, key_id, digest(secret))
        await audit.record(db, actor, "rotate key", f"{old.id} to {key_id}")
    return secret


async def revoke_key(pool: Pool, key: Key, actor: str) -> None:
    async with transaction(pool) as db:
        if await keys.revoke(db, key.id):
            await audit.record(db, actor, "revoke key", key.id)


async def authenticate(db: Database, secret: str) -> Key | None:
    return await keys.get_by_digest(db, digest(secret)) if _SECRET.fullmatch(secret) else None


async def authorize(db: Database, header: str) -> Key | None:
    """Return the key in an Authorization header, or None if it has no valid one."""
    scheme, _, secret = header.strip().partition(" ")
    return await authenticate(db, secret.strip()) if scheme.lower() in ("bearer", "token") else None


async def find_key(db: Database, key_id: str, caller: Key | None = None) -> Key:
    """Return the key with this ID. If `caller` is given, it must be allowed to manage that key."""
    if not _KEY_ID.fullmatch(key_id):
        # It is not echoed, because it may be the whole key.
        raise NotFound("That is not a key's ID, which is the eight characters after zu_ in the key.")
    key = await keys.get(db, key_id)
    if key is None:
        raise NotFound(f"There is no key {key_id}.")
    if caller and caller.id != key.id:
        require_may_manage(caller, key.role, key.member)
    return key


async def list_keys(db: Database, member_code: str | None = None) -> list[Key]:
    """Return all keys or one member's, oldest first, with those that have been revoked."""
    return await keys.list_all(db, member_code)


async def list_managed_keys(db: Database, caller: Key) -> list[Key]:
    if caller.role == "operator":
        return await keys.list_all(db)
    ours = await keys.list_all(db, caller.member) if caller.member else [caller]
    return [key for key in ours if key.id == caller.id or key.role == "member"]


def require_may_manage(caller: Key, role: Role, member: str | None) -> None:
    """Raise `Forbidden` unless the caller may manage keys of this role and member.

    A curator's key may write for a library too, and that library must not get at it.
    """
    is_own = role == "member" and member is not None and member == caller.member
    if not (is_own or caller.role == "operator"):
        raise Forbidden("Only an operator manages the keys of other libraries, curators and operators.")


def mask_keys(text: str) -> str:
    """Hide any whole key or link token in a text for the log, since one is easily pasted amiss."""
    return _LINK_TOKEN.sub("once_...", _SECRET.sub("zu_...", text))


def new_link_token() -> str:
    """Return the secret part of a private address, in a form that `mask_keys` knows."""
    return f"once_{secrets.token_hex(24)}"


def new_session_token() -> str:
    return secrets.token_urlsafe(32)


async def start_session(db: Database, secret: str) -> str | None:
    """Return a new session's token, or None if the key is unknown or revoked."""
    key = await authenticate(db, secret)
    if key is None:
        return None
    token = new_session_token()
    await keys.remove_expired_sessions(db)
    await keys.add_session(db, digest(token), key.id, SESSION_LIFETIME)
    return token


async def get_session_key(db: Database, token: str) -> Key | None:
    return await keys.get_by_session(db, digest(token))


async def end_session(db: Database, token: str) -> None:
    await keys.remove_session(db, digest(token))


def _new_key() -> tuple[str, str]:
    key_id = secrets.token_hex(4)
    return key_id, f"zu_{key_id}_{secrets.token_hex(24)}"


def digest(secret: str) -> str:
    """Return what is stored in place of a key or a token."""
    # A key or token is at least 192 random bits and not a password, so a slow hash would add nothing.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
