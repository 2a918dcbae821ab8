"""One-time links, each of which gives a library or the first operator a new key.

We send no mail, so a person passes the link on. Unlike a key, it is of no use to whoever reads it later.
"""

from datetime import timedelta

from app.catalog.members import access, membership
from app.store.curation import audit
from app.store.database import Connection, Database, Pool, lock, transaction
from app.store.membership import key_links, keys
from app.store.membership.key_links import KeyLink
from app.store.membership.members import Member

LINK_LIFETIME = timedelta(days=14)
# This one is printed on a terminal, where others may scroll back to it.
OPERATOR_LINK_LIFETIME = timedelta(days=1)

_LOCK = "key links"


async def add_link(db: Connection, member: Member, actor: str, application_digest: str | None = None) -> str:
    """Return the token of a library's new link, which ends its earlier one.

    The token behind `application_digest` opens the same link, so that a status page can lead to it.
    """
    token = access.new_link_token()
    await lock(db, _LOCK)
    await key_links.replace(db, access.digest(token), member.id, LINK_LIFETIME, application_digest)
    await audit.record(db, actor, "make link", member.code)
    return token


async def renew_link(pool: Pool, member: Member, actor: str) -> str:
    """Return the token of a link for a library that lost its key. Its other keys stay in force."""
    async with transaction(pool) as db:
        return await add_link(db, member, actor)


async def add_first_operator_link(pool: Pool) -> str | None:
    """Return the token of a link to an operator's key, or None if an operator has a key in force."""
    if await keys.has_operator(pool):
        return None
    token = access.new_link_token()
    async with transaction(pool) as db:
        await lock(db, _LOCK)
        await key_links.replace(db, access.digest(token), None, OPERATOR_LINK_LIFETIME, None)
    return token


async def get_link(db: Database, token: str) -> KeyLink | None:
    """Return the link if it still works, without spending it."""
    return await key_links.get(db, access.digest(token))


async def spend_link(pool: Pool, token: str) -> str | None:
    """End the link and return the secret of a new key, or None if the link no longer works."""
    async with transaction(pool) as db:
        link = await get_link(db, token)
        if link is None or not await key_links.remove(db, link):
            return None
        if link.member is None:
            return await access.issue_key(db, "operator", None, "first operator", "a one-time link")
        member = await membership.find(db, link.member)
        return await access.issue_key(db, "member", member, "", "a one-time link")


async def discard_expired(pool: Pool) -> int:
    """Delete the expired links. One pass deletes them all, so this returns 0 to the worker."""
    await key_links.remove_expired(pool)
    return 0
