"""A library takes its data and leaves.

Its records are first withdrawn like any others, which is what changes the zines and tells the mirrors.
All else, its keys included, goes in one last transaction, so it can ask again after a crash.
"""

from collections.abc import AsyncGenerator

import msgspec

from app.catalog.progress import eventually
from app.catalog.resolving.resolve import resolve
from app.catalog.resolving.turns import Turns
from app.store import audit, departures, feeds, identities, imports, jobs, members
from app.store.database import Pool, transaction
from app.store.members import Member
from app.zinecore.errors import CatalogError


class Departure(msgspec.Struct, frozen=True):
    member: str
    records_erased: int


async def all_sent(pool: Pool, member: Member) -> AsyncGenerator[bytes, None]:
    """Every version of every record, withdrawn or not, as JSON Lines."""
    encoder = msgspec.json.Encoder()
    async for batch in departures.versions(pool, member.id):
        yield encoder.encode_lines(batch)


def require_confirmation(member: Member, given: str, option: str) -> None:
    if given != member.code:
        raise CatalogError(
            f"Nothing was changed. This erases all that {member.code} has sent, for good. "
            f"Download it first, and then confirm with {option}{member.code}"
        )


async def leave(pool: Pool, member: Member, actor: str, patience: float = 0) -> Departure:
    """`patience` is the seconds for which the matching is left to a worker."""

    async def unplaced() -> bool:
        return not await departures.any_waiting(pool, member.id)

    await withdraw_all(pool, member, actor)
    await eventually(unplaced, patience)
    turns = Turns(pool)
    while not await unplaced():
        await turns.take_or_wait()
    return await _erase(pool, member, actor)


async def withdraw_all(pool: Pool, member: Member, actor: str) -> None:
    async with transaction(pool) as db:
        await imports.take_turn(db, member.id)
        await members.lock(db, member.id)
        await feeds.remove(db, member.id)
        await departures.drop_queued_imports(db, member.id)
        await jobs.add_stored(db, await departures.withdraw_all(db, member.id))
        await audit.record(db, actor, "withdraw member", member.code)


async def _erase(pool: Pool, member: Member, actor: str) -> Departure:
    async with transaction(pool) as db:
        await imports.take_turn(db, member.id)
        await jobs.keep_workers_out(db)
        async with identities.sole_writer(db) as clock:
            await members.lock(db, member.id)
            # Records that were sent meanwhile, or that the worker set aside.
            await departures.withdraw_all(db, member.id)
            if stragglers := await departures.still_placed(db, member.id):
                await resolve(db, clock, stragglers)
        erased = await departures.erase(db, member.id)
        await audit.record(db, actor, "remove member", f"{member.code}: {erased} records")
        await jobs.wake_workers(db)
    return Departure(member.code, erased)
