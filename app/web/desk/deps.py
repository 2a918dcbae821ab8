"""What a desk page can depend on: who is signed in, and a form that came from our own pages.

The desk has one cookie, from which the CSRF token is derived. Before signing in it holds a random token
that opens nothing, so that the sign-in form is protected too.
"""

import hmac
import re
from collections.abc import AsyncIterator
from typing import Annotated

from fastapi import Depends, HTTPException, Request, Response
from starlette.datastructures import FormData

from app.api.deps import CatalogDep, UrisDep
from app.catalog.admin.pending import count_pending
from app.catalog.members import access, membership
from app.catalog.types import Key, Member
from app.web import cookies
from app.web.rendering import require_own_origin

_COOKIE_NAME = "zineunion_desk"
_COOKIE_PATH = "/desk"
_MAX_FIELDS = 5000


class SignedOut(Exception):
    """The page needs a session, and the browser has none."""


async def signed_in(request: Request, catalog: CatalogDep) -> Key:
    key = await access.get_session_key(catalog.pool, cookie_token(request))
    if key is None:
        raise SignedOut
    request.state.key = key
    # Every page's tabs show these counts.
    request.state.pending = await count_pending(catalog.pool, key.role)
    return key


SignedIn = Annotated[Key, Depends(signed_in)]


async def signed_in_curator(key: SignedIn) -> Key:
    if key.role == "member":
        raise HTTPException(403, "This page is for curators, and you are signed in with a library's key.")
    return key


async def signed_in_operator(key: SignedIn) -> Key:
    if key.role != "operator":
        owner = "a curator" if key.role == "curator" else "a library"
        raise HTTPException(403, f"This page is for operators, and you are signed in with {owner}'s key.")
    return key


async def signed_in_member(key: SignedIn, catalog: CatalogDep) -> Member:
    if key.member is None:
        raise HTTPException(403, "This page is for libraries. Sign in with your library's key.")
    return await membership.find(catalog.pool, key.member)


async def checked_form(request: Request, uris: UrisDep) -> AsyncIterator[FormData]:
    """Yield the posted form, and refuse it if another site may have made the browser send it."""
    await require_own_origin(request, uris)
    token = cookie_token(request)
    # Only someone who is signed in may make the server keep a file.
    max_files = 1 if hasattr(request.state, "key") else 0
    async with request.form(max_files=max_files, max_fields=_MAX_FIELDS) as form:
        sent = form_text(form, "csrf").encode(errors="replace")
        if not (token and hmac.compare_digest(sent, csrf_token(token).encode())):
            raise HTTPException(
                403,
                "That form is out of date, so nothing was changed. Open the page afresh and try again. "
                "The desk needs cookies to be allowed.",
            )
        yield form


SignedInCurator = Annotated[Key, Depends(signed_in_curator)]
SignedInOperator = Annotated[Key, Depends(signed_in_operator)]
SignedInMember = Annotated[Member, Depends(signed_in_member)]
CheckedForm = Annotated[FormData, Depends(checked_form)]


def form_texts(form: FormData, name: str) -> list[str]:
    """Return a field's values with plain line breaks, and without NUL, which Postgres cannot store."""
    values = (value for value in form.getlist(name) if isinstance(value, str))
    return [value.replace("\r\n", "\n").replace("\x00", "") for value in values]


def form_text(form: FormData, name: str) -> str:
    return next(iter(form_texts(form, name)), "").strip()


def cookie_token(request: Request) -> str:
    return request.cookies.get(_COOKIE_NAME, "")


def set_cookie(request: Request, response: Response, token: str) -> None:
    cookies.set_cookie(request, response, _COOKIE_NAME, token, access.SESSION_LIFETIME, _COOKIE_PATH)


def delete_cookie(response: Response) -> None:
    response.delete_cookie(_COOKIE_NAME, _COOKIE_PATH)


def csrf_token(token: str) -> str:
    """Derive the forms' token from the cookie's. It does not give the cookie away."""
    return hmac.new(token.encode(errors="replace"), b"csrf", "sha256").hexdigest()


def read_typed_id(text: str) -> str:
    """Return the ID in what was typed, which may be the address of its page."""
    return re.split("[?#]", text)[0].rstrip("/").rpartition("/")[2]
