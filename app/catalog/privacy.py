"""Taking a maker, a field or a zine out of public view, and readers' requests for that."""

from collections.abc import Collection
from contextlib import suppress

from msgspec import Struct, structs

from app.catalog import authorities, lookup
from app.catalog.errors import NotFound
from app.catalog.evidence import keys_of, stated_features
from app.catalog.publishing import all_text, makers_of
from app.catalog.resolving.resolve import BATCH, resolve
from app.store import audit, identities, jobs, placements, redactions, sources
from app.store.database import Connection, Pool, transaction
from app.store.identities import Clock
from app.store.redactions import Reach, Redaction, RequestKind, Wish
from app.store.sources import Source
from app.zinecore.errors import CatalogError
from app.zinecore.holding import HOLDING_FIELDS
from app.zinecore.identifiers import Level
from app.zinecore.record import FIELDS
from app.zinecore.renaming import Renaming, name_words
from app.zinecore.standins import unfill

HIDEABLE = (*FIELDS[1:], *(f"holding.{field}" for field in HOLDING_FIELDS))
LONGEST_MESSAGE = 5000

_LONGEST_NAME = 200
_MOST_DESCRIBED = 50


class Redacted(Struct, frozen=True):
    """`records` counts the libraries' records that it was found to be about."""

    redaction: Redaction
    records: int


async def redact(pool: Pool, wish: Wish, actor: str) -> Redacted:
    """When this returns, the words are gone from everything but the search index, which follows."""
    wish = _checked(wish)
    async with transaction(pool) as db, identities.sole_writer(db) as clock:
        level: Level = "series"
        if wish.within:
            within, level, own = await lookup.records_behind(db, wish.within)
            wish, others = structs.replace(wish, within=within), []
        else:
            others = await _mentioning(db, wish)
            own = await _series_made_by(db, wish, others)
        # One record of each zine, or of each series, is enough to know another by.
        samples = {(s.union_id if level == "issue" else s.series_id, s.member): s for s in own}.values()
        described = [unfill(s.record, s.filled).brief() for s in samples][:_MOST_DESCRIBED]
        reach = Reach(frozenset(s.id for s in own), described, level, await sources.newest_id(db))
        redaction = await redactions.add(db, wish, reach, actor)
        affected = reach.sources | {source.id for source in others}
        await _publish_anew(db, clock, affected)
        await audit.record(
            db, actor, f"redact {wish.kind}", f"redaction {redaction.id} {wish.within}".strip()
        )
    if wish.name and not wish.within:
        # An authority record would give the old name away.
        for kind in authorities.KINDS:
            with suppress(CatalogError):
                await authorities.remove(pool, kind, wish.name, actor)
    return Redacted(redaction, len(affected))


async def lift(pool: Pool, redaction_id: int, actor: str) -> int:
    """Publish again what a redaction took out, and say how many records were looked at."""
    async with transaction(pool) as db, identities.sole_writer(db) as clock:
        rule = await redactions.lift(db, redaction_id, actor)
        if rule is None:
            raise NotFound(f"No redaction {redaction_id} is in force.")
        keys = [key for record in rule.reach.described for key in keys_of(stated_features(record))]
        affected = {*rule.reach.sources, *await placements.neighbours(db, keys, [])}
        if rule.kind == "takedown":
            affected.update(await placements.taken_down(db))
        if not rule.within:
            affected.update(source.id for source in await _mentioning(db, rule))
        await _publish_anew(db, clock, affected)
        await audit.record(db, actor, "lift redaction", f"redaction {redaction_id}")
    return len(affected)


async def ask(pool: Pool, union_id: str, kind: RequestKind, message: str, contact: str) -> int:
    """Anyone may ask the curators to correct or remove a zine."""
    message, contact = message.strip(), contact.strip()
    if not 0 < len(message) <= LONGEST_MESSAGE or len(contact) > _LONGEST_NAME or "\x00" in message + contact:
        raise CatalogError(
            f"Say what should change, in plain text of up to {LONGEST_MESSAGE:,} characters, "
            f"and how to reach you in up to {_LONGEST_NAME}."
        )
    return await redactions.add_request(pool, union_id, kind, message, contact)


async def close_request(pool: Pool, request_id: int, actor: str) -> None:
    async with transaction(pool) as db:
        if not await redactions.erase_request(db, request_id):
            raise NotFound(f"There is no open request {request_id}.")
        await audit.record(db, actor, "close request", f"request {request_id}")


def _checked(wish: Wish) -> Wish:
    name, replacement = (" ".join(text.split()) for text in (wish.name, wish.replacement))
    if wish.kind != "name":
        if not wish.within:
            raise CatalogError("within must be the Union ID or the series ID that this is about.")
        if wish.kind == "field" and wish.field not in HIDEABLE:
            raise CatalogError(f"field must be one of: {', '.join(HIDEABLE)}.")
        return structs.replace(
            wish, name="", replacement="", field=wish.field if wish.kind == "field" else ""
        )
    if max(len(name), len(replacement)) > _LONGEST_NAME or not (name + replacement).isprintable():
        raise CatalogError(f"A name must be plain text of at most {_LONGEST_NAME} characters.")
    if len("".join(name_words(name))) < 2:
        raise CatalogError("name must be the name to take out.")
    if Renaming(name, "").is_in(replacement):
        raise CatalogError("The replacement must not hold the name that it replaces.")
    return structs.replace(wish, name=name, replacement=replacement or "Anonymous", field="")


async def _mentioning(db: Connection, wish: Wish) -> list[Source]:
    renaming = Renaming(wish.name, wish.replacement)
    found = await sources.mentioning(db, renaming.clue_pattern)
    return [source for source in found if renaming.is_in(all_text(source))]


async def _series_made_by(db: Connection, wish: Wish, mentioning: Collection[Source]) -> list[Source]:
    """Other issues may give only a first name."""
    renaming = Renaming(wish.name, wish.replacement)
    made = {source.series_id for source in mentioning if any(map(renaming.is_in, makers_of(source)))}
    return [
        source
        for series_id in sorted(filter(None, made))
        for source in await sources.of_series(db, series_id)
    ]


async def _publish_anew(db: Connection, clock: Clock, source_ids: Collection[int]) -> None:
    ordered = sorted(source_ids)
    for start in range(0, len(ordered), BATCH):
        await resolve(db, clock, ordered[start : start + BATCH])
    await jobs.wake_workers(db)
