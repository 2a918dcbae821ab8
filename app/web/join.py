"""The form on which a library applies to join, and the private page on which it follows its application."""

from collections.abc import Mapping, Sequence
from typing import Annotated

from fastapi import Depends, Form, Request, Response
from starlette.datastructures import FormData, UploadFile

from app.api.deps import CatalogDep, UrisDep
from app.catalog.ingest.applicant_file import MAX_ROWS, SentFile
from app.catalog.ingest.applicant_preview import MAX_FILE_BYTES
from app.catalog.ingest.uploads import title_candidates
from app.catalog.members import applications, key_links
from app.catalog.members.membership import InvalidDetail
from app.web.desk.applications import LABELS, describe_application
from app.web.desk.deps import form_text
from app.web.desk.imports import reword
from app.web.desk.key_links import PRIVATE_HEADERS
from app.web.desk.routing import redirect
from app.web.rendering import page_router, render, require_own_origin
from app.zinecore.errors import CatalogError

router = page_router("/join")

_MAX_FIELDS = 20


@router.get("")
async def join_page(request: Request, withdrawn: bool = False) -> Response:
    return _form_page(request, dict.fromkeys(LABELS, ""), withdrawn=withdrawn)


@router.post("", dependencies=[Depends(require_own_origin)])
async def apply(request: Request, catalog: CatalogDep) -> Response:
    """Store the application and lead to its status page, or show the form again. It sets no cookie."""
    async with request.form(max_files=1, max_fields=_MAX_FIELDS) as form:
        typed = {name: form_text(form, name) for name in LABELS}
        file = await _sent_file(form)
    try:
        token = await applications.apply(catalog.pool, typed, file)
    except InvalidDetail as error:
        return _form_page(request, typed, f"“{LABELS[error.field]}” {error.problem}", had_file=bool(file))
    except CatalogError as error:
        return _form_page(request, typed, reword(str(error)), title_candidates(error), had_file=bool(file))
    return redirect("/join/status", token=token)


@router.get("/status")
async def status_page(request: Request, catalog: CatalogDep, uris: UrisDep, token: str = "") -> Response:
    """Show the application. Its token is in the query, which the log leaves out."""
    db = catalog.pool
    application = await applications.get_by_token(db, token)
    if application is None:
        days = applications.APPLICATION_LIFETIME.days
        return render(request, "join_erased.html", 404, PRIVATE_HEADERS, days=days)
    if application.member:
        link = await key_links.get_link(db, token)
        return render(request, "join_approved.html", 200, PRIVATE_HEADERS, token=token, link=link)
    values = await describe_application(db, application)
    return render(request, "join_status.html", 200, PRIVATE_HEADERS, token=token, base=uris.base, **values)


@router.post("/withdraw", dependencies=[Depends(require_own_origin)])
async def withdraw(catalog: CatalogDep, token: Annotated[str, Form()] = "") -> Response:
    application = await applications.get_by_token(catalog.pool, token)
    if application is None or application.member:
        return redirect("/join/status", token=token)
    await applications.erase(catalog.pool, application.id, "the applicant", "withdraw application")
    return redirect("/join", withdrawn="yes")


async def _sent_file(form: FormData) -> SentFile | None:
    if not (isinstance(file := form.get("file"), UploadFile) and file.filename):
        return None
    # One byte over the limit is enough for the file to be refused.
    return SentFile(file.filename, await file.read(MAX_FILE_BYTES + 1), form_text(form, "title_column"))


def _form_page(
    request: Request,
    typed: Mapping[str, str],
    fault: str = "",
    columns: Sequence[str] = (),
    *,
    had_file: bool = False,
    withdrawn: bool = False,
) -> Response:
    return render(
        request,
        "join.html",
        422 if fault else 200,
        labels=LABELS,
        typed=typed,
        fault=fault,
        columns=columns,
        had_file=had_file,
        withdrawn=withdrawn,
        max_bytes=MAX_FILE_BYTES,
        max_rows=MAX_ROWS,
        days=applications.APPLICATION_LIFETIME.days,
    )
