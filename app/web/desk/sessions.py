"""Signing in with an API key, the first page after that, and signing out."""

import re
from typing import Annotated

from fastapi import Query, Request, Response

from app.api.deps import CatalogDep
from app.catalog.members import access, membership
from app.web.desk.deps import (
    CheckedForm,
    SignedIn,
    cookie_token,
    csrf_token,
    delete_cookie,
    form_text,
    set_cookie,
)
from app.web.desk.routing import desk_router, redirect, render_desk

router = desk_router(needs_session=False)

_DESK_PAGE = re.compile(r"/desk(/[\w-]+)*(\?[!-~]*)?", re.ASCII)


@router.get("/sign-in")
async def sign_in_page(
    request: Request, next_page: Annotated[str, Query(alias="next")] = "", ended: bool = False
) -> Response:
    existing = cookie_token(request)
    token = existing or access.new_session_token()
    csrf = csrf_token(token)
    response = render_desk(
        request, "sign_in.html", csrf=csrf, next_page=next_page, ended=ended, refused=False
    )
    if not existing:
        set_cookie(request, response, token)
    return response


@router.post("/sign-in")
async def sign_in(request: Request, form: CheckedForm, catalog: CatalogDep) -> Response:
    next_page = form_text(form, "next")
    token = await access.start_session(catalog.pool, form_text(form, "key"))
    if token is None:
        return render_desk(request, "sign_in.html", 422, next_page=next_page, ended=False, refused=True)
    await access.end_session(catalog.pool, cookie_token(request))
    response = redirect(next_page if _DESK_PAGE.fullmatch(next_page) else "/desk")
    set_cookie(request, response, token)
    return response


@router.post("/sign-out")
async def sign_out(request: Request, catalog: CatalogDep) -> Response:
    await access.end_session(catalog.pool, cookie_token(request))
    response = redirect("/desk/sign-in")
    delete_cookie(response)
    return response


@router.get("")
async def home_page(request: Request, key: SignedIn, catalog: CatalogDep) -> Response:
    """Show what this key may do."""
    db = catalog.pool
    library = await membership.find(db, key.member) if key.member else None
    return render_desk(
        request,
        "home.html",
        library=library,
        records=await membership.count_records(db, library) if library else 0,
    )
