"""The form in which a library, or an operator for it, changes what readers are told about it."""

from collections.abc import Mapping

from fastapi import Request, Response
from starlette.datastructures import FormData

from app.api.deps import CatalogDep
from app.api.routers.members import download_versions
from app.catalog.catalog import Catalog
from app.catalog.errors import EditConflict
from app.catalog.members import membership
from app.catalog.members.details import from_texts
from app.catalog.members.membership import InvalidDetail
from app.catalog.types import Key, Member
from app.web.desk.deps import CheckedForm, SignedIn, SignedInMember, form_text
from app.web.desk.routing import desk_router, redirect, render_desk
from app.zinecore.companions import REPO_CORE, RepositoryDetails
from app.zinecore.record import STAND_INS
from app.zinecore.validation import InvalidRecord

router = desk_router("/library")

_FIELDS = {name: REPO_CORE.schema["properties"][name] for name in RepositoryDetails.__struct_fields__}
_LABELS = {"name": "Name", "place": "Town", "url": "Website", "visiting": "How to visit"}
_LABELS |= {name: rules["title"] for name, rules in _FIELDS.items()}
_LABELS |= {name: f"Default {name}" for name in STAND_INS}


@router.get("")
async def library_page(request: Request, member: SignedInMember, saved: bool = False) -> Response:
    return details_page(request, member, saved)


@router.post("")
async def describe_library(
    request: Request, key: SignedIn, member: SignedInMember, form: CheckedForm, catalog: CatalogDep
) -> Response:
    return await save_details(request, key, member, form, catalog)


@router.get("/versions.jsonl")
async def download_own_data(
    request: Request, key: SignedIn, member: SignedInMember, catalog: CatalogDep
) -> Response:
    return await download_versions(request, member, key, catalog)


def details_page(request: Request, member: Member, saved: bool) -> Response:
    """Show the form, which posts to the address that it is shown at."""
    stored = _stored_texts(member)
    return _form_page(request, member, stored, stored, saved=saved)


async def save_details(
    request: Request, key: Key, member: Member, form: FormData, catalog: Catalog
) -> Response:
    """Save only the boxes that were edited, since a colleague may have changed the others meanwhile."""
    seen = {
        name: form_text(form, f"seen-{name}") if f"seen-{name}" in form else stored
        for name, stored in _stored_texts(member).items()
    }
    typed = {name: form_text(form, name) if name in form else seen[name] for name in _LABELS}
    edited = {name: text for name, text in typed.items() if text != seen[name]}
    try:
        replaced = {name: seen[name] for name in membership.detail_texts(member) if name in edited}
        changes = from_texts({name: edited.pop(name) for name in _FIELDS if name in edited})
        defaults = {name: _lines(edited.pop(name)) for name in STAND_INS if name in edited}
        await membership.update_member(
            catalog.pool, member.code, key.holder, defaults=defaults, changes=changes, seen=replaced, **edited
        )
    except EditConflict as error:
        fault = (
            f"Nothing was saved. {_LABELS[error.field]} was changed by someone else meanwhile, "
            f"to “{error.now}”. Save again to replace that with yours."
        )
        return _form_page(request, member, typed, seen | {error.field: error.now}, 409, fault)
    except InvalidDetail as error:
        return _form_page(request, member, typed, seen, 422, f"Nothing was saved. {describe_fault(error)}")
    except InvalidRecord as error:
        name = error.faults[0].pointer.split("/")[1]
        fault = f"Nothing was saved. {error.faults[0].detail.replace(name, _LABELS[name], 1)}"
        return _form_page(request, member, typed, seen, 422, fault)
    return redirect(request.url.path, saved="yes")


def describe_fault(error: InvalidDetail) -> str:
    """Say what is wrong with a detail, by the label of its box."""
    return f"{_LABELS[error.field]} {error.problem}"


def _stored_texts(member: Member) -> dict[str, str]:
    defaults = {name: "\n".join(member.defaults.get(name, ())) for name in STAND_INS}
    return {"name": member.name} | membership.detail_texts(member) | defaults


def _lines(text: str) -> list[str]:
    return [line.strip() for line in text.split("\n") if line.strip()]


def _form_page(
    request: Request,
    member: Member,
    typed: Mapping[str, str],
    seen: Mapping[str, str],
    status: int = 200,
    fault: str = "",
    saved: bool = False,
) -> Response:
    values = {"library": member, "labels": _LABELS, "typed": typed, "seen": seen, "stand_ins": STAND_INS}
    return render_desk(request, "library.html", status, saved=saved, fault=fault, **values)
