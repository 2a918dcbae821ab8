"""The pages on which an operator approves or declines a library's application to join."""

from typing import Any

from fastapi import Request, Response

from app.api.deps import CatalogDep, RowId, UrisDep
from app.catalog.members import applications, membership
from app.catalog.types import Application, Database
from app.web.desk.deps import CheckedForm, SignedInOperator, form_text
from app.web.desk.imports import COLUMN_LABELS, reword
from app.web.desk.key_links import link_page
from app.web.desk.routing import desk_router, redirect, render_desk
from app.zinecore.errors import CatalogError

router = desk_router("/applications")

LABELS = {
    "name": "Library's name",
    "place": "Town",
    "url": "Website",
    "visiting": "How to visit",
    "lends": "Lends zines",
    "submission_allowed": "Takes donations",
    "submission_notes": "How to donate",
    "contact": "Contact for the operator",
}
"""What an applicant is asked, by the name of its field."""


@router.get("")
async def applications_page(
    request: Request, _: SignedInOperator, catalog: CatalogDep, declined: bool = False
) -> Response:
    return render_desk(
        request,
        "applications.html",
        applications=await applications.list_applications(catalog.pool),
        names=await membership.names_by_code(catalog.pool),
        lifetime=applications.APPLICATION_LIFETIME,
        declined=declined,
    )


@router.get("/{application_id}")
async def application_page(
    request: Request, _: SignedInOperator, application_id: RowId, catalog: CatalogDep
) -> Response:
    application = await applications.find_waiting(catalog.pool, application_id)
    code = await applications.suggest_code(catalog.pool, application.details["name"])
    values = await describe_application(catalog.pool, application)
    return render_desk(request, "application.html", code=code, fault="", **values)


@router.post("/{application_id}/approve")
async def approve(
    request: Request,
    key: SignedInOperator,
    application_id: RowId,
    form: CheckedForm,
    catalog: CatalogDep,
    uris: UrisDep,
) -> Response:
    code = form_text(form, "code")
    try:
        approval = await applications.approve(catalog.pool, application_id, code, key.holder)
    except CatalogError as error:
        application = await applications.find_waiting(catalog.pool, application_id)
        values = await describe_application(catalog.pool, application)
        return render_desk(request, "application.html", 422, code=code, fault=str(error), **values)
    return link_page(request, uris, approval.member, approval.link_token, approval.contact)


@router.post("/{application_id}/decline")
async def decline(key: SignedInOperator, application_id: RowId, catalog: CatalogDep) -> Response:
    await applications.erase(catalog.pool, application_id, key.holder, "decline application")
    return redirect("/desk/applications", declined="yes")


async def describe_application(db: Database, application: Application) -> dict[str, Any]:
    """Return what the templates need to show a waiting application, to its sender or to an operator."""
    return {
        "application": application,
        "erased_at": application.created_at + applications.APPLICATION_LIFETIME,
        "preview": await applications.get_preview(db, application),
        "names": await membership.names_by_code(db),
        "labels": LABELS,
        "column_labels": COLUMN_LABELS,
        "reword": reword,
    }
