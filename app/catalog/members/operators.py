"""Keep one operator's key in force, since without one nobody can run the catalog from a browser."""

from app.catalog.errors import Conflict
from app.catalog.members import access
from app.store.database import Database, Pool, lock, transaction
from app.store.membership.keys import Key
from app.store.membership.members import Member


async def revoke_unless_last(pool: Pool, key: Key, actor: str) -> None:
    """Revoke a key, unless it is the last operator's key in force."""
    if key.role != "operator":
        await access.revoke_key(pool, key, actor)
        return
    async with transaction(pool) as db:
        # Two operators who revoke each other at once must not both succeed.
        await lock(db, "revoke an operator's key")
        if [other.id for other in await _list_operator_keys(db)] == [key.id]:
            raise Conflict(
                "Nothing was changed. This is the last operator's key, so issue another before you revoke it."
            )
        await access.revoke_key(pool, key, actor)


async def require_operator_outside(db: Database, member: Member) -> None:
    """Raise `Conflict` if every operator's key names this member, and so would be erased with it."""
    if {key.member for key in await _list_operator_keys(db)} == {member.code}:
        raise Conflict(
            f"Nothing was changed. Every operator's key is {member.name}'s, and would be erased with it. "
            "First issue an operator's key with no library."
        )


async def _list_operator_keys(db: Database) -> list[Key]:
    return [key for key in await access.list_keys(db) if key.role == "operator" and key.revoked_at is None]
