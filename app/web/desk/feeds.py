"""The pages on which an operator sets libraries' feeds, asks for a harvest and reads its errors."""

from collections.abc import Mapping
from datetime import UTC, datetime

from fastapi import Request, Response

from app.api.deps import CatalogDep, ResolvedMember
from app.catalog.catalog import Catalog
from app.catalog.ingest import harvest
from app.catalog.members import membership
from app.catalog.types import Feed, Member
from app.web.desk.deps import CheckedForm, SignedInOperator, form_text
from app.web.desk.routing import desk_router, redirect, render_desk
from app.zinecore.errors import CatalogError

router = desk_router("/feeds")

# By the names of the command's options, which the use case's errors quote.
_LABELS = {"url": "Address", "every": "Hours between harvests", "prefix": "Metadata prefix", "set": "Set"}


@router.get("")
async def feeds_page(request: Request, _: SignedInOperator, catalog: CatalogDep) -> Response:
    return render_desk(
        request,
        "feeds.html",
        feeds=await harvest.list_feeds(catalog.pool),
        names=await membership.names_by_code(catalog.pool),
        now=datetime.now(UTC),
    )


@router.get("/{code}")
async def feed_page(
    request: Request, _: SignedInOperator, member: ResolvedMember, catalog: CatalogDep, done: str = ""
) -> Response:
    return await _feed_page(request, catalog, member, done=done)


@router.post("/{code}")
async def set_feed(
    request: Request, key: SignedInOperator, member: ResolvedMember, form: CheckedForm, catalog: CatalogDep
) -> Response:
    typed = {name: form_text(form, name) for name in _LABELS}
    try:
        hours = _read_hours(typed["every"])
        await harvest.set_feed(
            catalog.pool, member, typed["url"], typed["prefix"], typed["set"], hours, key.holder
        )
    except CatalogError as error:
        option, _, problem = str(error).partition(" ")
        fault = f"Nothing was saved. {_LABELS.get(option.removeprefix('--'), option)} {problem}"
        return await _feed_page(request, catalog, member, typed, fault)
    return redirect(f"/desk/feeds/{member.code}", done="set")


@router.post("/{code}/harvest")
async def request_harvest(
    key: SignedInOperator, member: ResolvedMember, form: CheckedForm, catalog: CatalogDep
) -> Response:
    await harvest.request_harvest(catalog.pool, member, key.holder, full="full" in form)
    return redirect(f"/desk/feeds/{member.code}", done="harvest")


@router.post("/{code}/remove")
async def remove_feed(key: SignedInOperator, member: ResolvedMember, catalog: CatalogDep) -> Response:
    await harvest.remove_feed(catalog.pool, member, key.holder)
    return redirect(f"/desk/feeds/{member.code}", done="remove")


def _read_hours(text: str) -> float | None:
    try:
        return float(text) if text else None
    except ValueError:
        raise CatalogError(f"{_LABELS['every']} must be a number, such as 24.") from None


def _stored_texts(feed: Feed | None) -> dict[str, str]:
    if feed is None:
        return {"url": "", "every": "24", "prefix": "oai_dc", "set": ""}
    every = f"{feed.every_hours:g}" if feed.every_hours else ""
    return {"url": feed.url, "every": every, "prefix": feed.metadata_prefix, "set": feed.set_spec}


async def _feed_page(
    request: Request,
    catalog: Catalog,
    member: Member,
    typed: Mapping[str, str] | None = None,
    fault: str = "",
    done: str = "",
) -> Response:
    feed = await harvest.get_feed(catalog.pool, member)
    return render_desk(
        request,
        "feed.html",
        422 if fault else 200,
        library=member,
        feed=feed,
        errors=await harvest.list_errors(catalog.pool, member) if feed else [],
        labels=_LABELS,
        typed=typed or _stored_texts(feed),
        now=datetime.now(UTC),
        fault=fault,
        done=done,
    )
