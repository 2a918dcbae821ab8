"""Harvest a member's feed, which is OAI-PMH or a file at a URL: fetch all of it, and then import it."""

import asyncio
import logging

import httpx
from msgspec import structs

from app.catalog.catalog import Catalog
from app.catalog.errors import Conflict, NotFound
from app.catalog.ingest.imports import ConfirmationRequired, import_file, open_member_file, read_report
from app.catalog.members import membership
from app.formats.crosswalks.crosswalk import REVISION
from app.formats.harvesting import google_sheets
from app.formats.harvesting.client import NotOaiPmh, fetch_feed
from app.formats.harvesting.files import fetch_file
from app.formats.harvesting.transport import HarvestFailed, Limits, base_url
from app.formats.reading import Reading
from app.store.curation import audit
from app.store.database import OUTAGES, Connection, Pool, describe_outage, digest_of, transaction
from app.store.membership import feeds
from app.store.membership.feeds import Feed, FileVersion, HarvestError
from app.store.membership.members import Member
from app.store.records.imports import Import, Options
from app.zinecore.errors import CatalogError

log = logging.getLogger(__name__)

_DEFAULT_LIMITS = Limits()
_CONFIRM = "Nothing has changed. If the file is right: zineunion harvest run --yes"
_MIN_HOURS, _MAX_HOURS = 0.01, 24 * 366


async def set_feed(
    pool: Pool, member: Member, url: str, prefix: str, set_spec: str, every_hours: float | None, actor: str
) -> None:
    """Give the member a feed. With `every_hours`, a worker harvests it on that schedule."""
    url, prefix = base_url(url), prefix.strip()
    if not prefix:
        raise CatalogError("--prefix names the feed's metadata format, such as oai_dc or marc21.")
    if every_hours is not None and not _MIN_HOURS <= every_hours <= _MAX_HOURS:
        raise CatalogError(f"--every takes a number of hours from {_MIN_HOURS} to {_MAX_HOURS}.")
    async with transaction(pool) as db:
        await feeds.save(db, member.id, url, prefix, set_spec.strip(), every_hours)
        await audit.record(db, actor, "set feed", f"{member.code} {url}")


async def list_feeds(pool: Pool) -> list[Feed]:
    return await feeds.list_all(pool)


async def get_feed(pool: Pool, member: Member) -> Feed | None:
    return await feeds.get(pool, member.id)


async def list_errors(pool: Pool, member: Member) -> list[HarvestError]:
    """List why harvests of the member's feed failed, and why records were rejected, oldest first."""
    if await feeds.get(pool, member.id) is None:
        raise _no_feed_error(member)
    return await feeds.list_errors(pool, member.id)


async def remove_feed(pool: Pool, member: Member, actor: str) -> None:
    """Forget the member's feed. The records that it brought stay."""
    async with transaction(pool) as db:
        if not await feeds.remove(db, member.id):
            raise _no_feed_error(member)
        await audit.record(db, actor, "remove feed", member.code)


async def harvest(
    pool: Pool, member: Member, *, full: bool = False, confirm: bool = False, limits: Limits = _DEFAULT_LIMITS
) -> Import | None:
    """Import what has changed in the feed, or all of it if `full`. Return None if nothing came.

    `confirm` accepts a file that lacks many of the member's records, or is of another kind than before.
    """
    async with transaction(pool) as claim:
        feed = await _claim(claim, member)
        return await _harvest(pool, member, feed, limits, full=full, confirm=confirm)


async def request_harvest(pool: Pool, member: Member, actor: str, *, full: bool = False) -> None:
    """Have a worker harvest the feed at once. With `full`, it asks for every record and not only changes."""
    async with transaction(pool) as db:
        feed = await _claim(db, member)
        if full:
            feed = structs.replace(
                feed, since=None, file=feed.file and FileVersion(profile=feed.file.profile)
            )
        await feeds.make_due(db, member.id, feed)
        await audit.record(db, actor, "request harvest", member.code)


async def harvest_due(catalog: Catalog) -> int:
    """Harvest the feeds that are due, and return how many. One that fails keeps its error for later."""
    count = 0
    for listed in await feeds.list_due(catalog.pool):
        member = await membership.find(catalog.pool, listed.member)
        async with transaction(catalog.pool) as claim:
            if feed := await _claim_if_due(claim, member):
                count += 1
                try:
                    await _harvest(catalog.pool, member, feed, _DEFAULT_LIMITS)
                except CatalogError as error:
                    log.warning("%s was not harvested: %s", member.code, error)
    return count


async def _claim(claim: Connection, member: Member) -> Feed:
    if not await feeds.claim(claim, member.id):
        raise Conflict(f"{member.code}'s feed is being harvested just now.")
    if (feed := await feeds.get(claim, member.id)) is None:
        raise _no_feed_error(member)
    return feed


async def _claim_if_due(claim: Connection, member: Member) -> Feed | None:
    """Claim the feed, unless another worker has it or has harvested it since it was listed."""
    if not await feeds.claim(claim, member.id):
        return None
    return next((feed for feed in await feeds.list_due(claim) if feed.member == member.code), None)


async def _harvest(
    pool: Pool, member: Member, feed: Feed, limits: Limits, *, full: bool = False, confirm: bool = False
) -> Import | None:
    done, since, file = None, None, feed.file
    try:
        is_file = file is not None or google_sheets.is_sheet(httpx.URL(feed.url))
        if not is_file:
            try:
                done, since = await _harvest_list(pool, member, feed, None if full else feed.since, limits)
            except NotOaiPmh:
                # An address shows what it is at its first harvest, and only OAI-PMH has sets.
                if feed.harvested_at or feed.set_spec:
                    raise
                is_file = True
        if is_file:
            done, file = await _harvest_file(pool, member, feed, limits, full, confirm)
    except Exception as error:
        # Whatever went wrong, the feed must stop being due, or it would be asked again every second.
        await feeds.record_failure(pool, member.id, feed, _describe_error(error))
        await feeds.add_errors(pool, member.id, feed, [_describe_error(error)])
        raise
    # A crash just before this line only means that the same records come again.
    await feeds.record_success(pool, member.id, feed, since, file)
    if done and done.outcome and done.outcome.counts["rejected"]:
        await feeds.add_errors(pool, member.id, feed, await _describe_rejections(pool, done))
    return done


async def _harvest_list(
    pool: Pool, member: Member, feed: Feed, since: str | None, limits: Limits
) -> tuple[Import | None, str | None]:
    """Import what OAI-PMH lists, and return also the moment from which to ask next time."""
    async with fetch_feed(feed.url, feed.metadata_prefix, feed.set_spec, since, limits) as found:
        await _check_still_current(pool, member, feed)
        if found.is_empty:
            return None, found.began
        reading = await asyncio.to_thread(found.reading, feed.url, member.mapping)
        return await import_file(pool, member, reading, feed.url, deleted=found.deleted), found.began


async def _harvest_file(
    pool: Pool, member: Member, feed: Feed, limits: Limits, full: bool, confirm: bool
) -> tuple[Import | None, FileVersion]:
    """Import the file as the member's whole catalog, unless it and the way to read it are unchanged."""
    last, read_with = feed.file or FileVersion(), digest_of((REVISION, member.mapping, member.defaults))
    known = last if last.read_with == read_with and not full else FileVersion()
    async with fetch_file(feed.url, known.digest, known.conditions, limits) as found:
        await _check_still_current(pool, member, feed)
        version = FileVersion(found.digest, found.conditions, read_with, last.profile)
        if found.path is None:
            return None, version
        options = Options(replace=True, confirm=confirm)
        reading = await asyncio.to_thread(open_member_file, member, found.path, feed.url, options)
        await asyncio.to_thread(_check_is_catalog, reading, "" if confirm else last.profile)
        try:
            done = await import_file(pool, member, reading, feed.url, options)
        except ConfirmationRequired as warning:
            raise HarvestFailed(f"{warning} {_CONFIRM}") from None
        return done, structs.replace(version, profile=reading.profile)


def _check_is_catalog(reading: Reading, usual_profile: str) -> None:
    """Refuse what only looks like the file. An error message in JSON has a title, as a zine does."""
    if not any(reading.crosswalk(row).record.title for row in reading.rows()):
        raise HarvestFailed("The feed's file has no row with a title, so nothing was withdrawn.")
    if usual_profile not in ("", reading.profile):
        raise HarvestFailed(
            f"The feed's file reads as {reading.profile} and no longer as {usual_profile}, "
            f"so it may be an error page. {_CONFIRM}"
        )


async def _check_still_current(pool: Pool, member: Member, feed: Feed) -> None:
    if not await feeds.is_current(pool, member.id, feed):
        raise HarvestFailed("The feed was changed or removed during the harvest.")


async def _describe_rejections(pool: Pool, done: Import) -> list[str]:
    return [
        f"Import {done.id} rejected {line.internal_id or f'row {line.row}'}: {line.message}"
        async for lines in read_report(pool, done.id)
        for line in lines
        if line.status == "rejected"
    ]


def _describe_error(error: Exception) -> str:
    if isinstance(error, CatalogError):
        return str(error)
    if isinstance(error, OUTAGES):
        return describe_outage(error)
    return f"An internal error: {type(error).__name__}."


def _no_feed_error(member: Member) -> NotFound:
    return NotFound(f"{member.code} has no feed. An operator gives it one with: zineunion harvest set")
