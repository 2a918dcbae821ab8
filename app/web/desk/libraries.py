"""The pages on which an operator lists, adds, edits, downloads and removes libraries."""

from collections.abc import Mapping

from fastapi import Request, Response

from app.api.deps import CatalogDep, ResolvedMember
from app.api.routers.members import download_versions, remove_member
from app.catalog.catalog import Catalog
from app.catalog.members import departure, membership, operators
from app.catalog.members.membership import InvalidDetail
from app.catalog.types import Member
from app.web.desk.deps import CheckedForm, SignedInOperator, form_text
from app.web.desk.keys import new_key_page
from app.web.desk.library import describe_fault, details_page, save_details
from app.web.desk.routing import desk_router, redirect, render_desk
from app.zinecore.errors import CatalogError

router = desk_router("/libraries")

_BLANK = dict.fromkeys(("code", "name", "place", "url"), "")


@router.get("")
async def libraries_page(
    request: Request, _: SignedInOperator, catalog: CatalogDep, erased: int | None = None
) -> Response:
    return await _list_page(request, catalog, _BLANK, erased=erased)


@router.post("")
async def add_library(
    request: Request, key: SignedInOperator, form: CheckedForm, catalog: CatalogDep
) -> Response:
    typed = {name: form_text(form, name) for name in _BLANK}
    try:
        secret = await membership.add_member(catalog.pool, actor=key.holder, **typed)
    except InvalidDetail as error:
        return await _list_page(request, catalog, typed, describe_fault(error))
    except CatalogError as error:
        return await _list_page(request, catalog, typed, str(error))
    return await new_key_page(request, catalog, secret)


@router.get("/{code}")
async def library_page(
    request: Request, _: SignedInOperator, member: ResolvedMember, saved: bool = False
) -> Response:
    return details_page(request, member, saved)


@router.post("/{code}")
async def describe_library(
    request: Request, key: SignedInOperator, member: ResolvedMember, form: CheckedForm, catalog: CatalogDep
) -> Response:
    return await save_details(request, key, member, form, catalog)


@router.get("/{code}/versions.jsonl")
async def download_data(
    request: Request, key: SignedInOperator, member: ResolvedMember, catalog: CatalogDep
) -> Response:
    return await download_versions(request, member, key, catalog)


@router.get("/{code}/remove")
async def removal_page(
    request: Request, _: SignedInOperator, member: ResolvedMember, catalog: CatalogDep
) -> Response:
    return await _removal_page(request, catalog, member)


@router.post("/{code}/remove")
async def remove_library(
    request: Request, key: SignedInOperator, member: ResolvedMember, form: CheckedForm, catalog: CatalogDep
) -> Response:
    confirmation = form_text(form, "confirm")
    try:
        departure.require_confirmation(member, confirmation, "its code: ")
        await operators.require_operator_outside(catalog.pool, member)
    except CatalogError as error:
        return await _removal_page(request, catalog, member, str(error))
    removed = await remove_member(member, key, catalog, confirmation)
    return redirect("/desk/libraries", erased=removed.records_erased)


async def _list_page(
    request: Request, catalog: Catalog, typed: Mapping[str, str], fault: str = "", erased: int | None = None
) -> Response:
    libraries = await membership.list_libraries(catalog.pool)
    values = {"libraries": libraries, "typed": typed, "fault": fault, "erased": erased}
    return render_desk(request, "libraries.html", 422 if fault else 200, **values)


async def _removal_page(request: Request, catalog: Catalog, member: Member, fault: str = "") -> Response:
    records = await membership.count_records(catalog.pool, member)
    return render_desk(
        request, "library_remove.html", 422 if fault else 200, library=member, records=records, fault=fault
    )
