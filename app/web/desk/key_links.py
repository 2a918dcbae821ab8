"""The pages on which an operator makes a one-time link, and on which its holder trades it for a key."""

from fastapi import Request, Response

from app.api.deps import CatalogDep, UrisDep
from app.catalog.ingest import imports
from app.catalog.members import access, key_links, membership
from app.catalog.types import Member
from app.web.desk.deps import CheckedForm, SignedInOperator, cookie_token, csrf_token, form_text, set_cookie
from app.web.desk.routing import desk_router, redirect, render_desk
from app.zinecore.identifiers import Uris

router = desk_router(needs_session=False)

PRIVATE_HEADERS = {"Cache-Control": "no-store", "Referrer-Policy": "strict-origin"}
"""For a page whose address holds a token, which must reach neither a cache nor a Referer header."""


def link_address(base_url: str, token: str) -> str:
    """Return a one-time link. Its token is in the query, which the log leaves out."""
    return f"{base_url}/desk/welcome?token={token}"


def link_page(request: Request, uris: Uris, member: Member, token: str, contact: str = "") -> Response:
    """Show an operator the link to pass on. Only a library that has just been approved has a `contact`."""
    address, days = link_address(uris.base, token), key_links.LINK_LIFETIME.days
    return render_desk(request, "link.html", library=member, address=address, days=days, contact=contact)


@router.get("/links")
async def links_page(_: SignedInOperator) -> Response:
    """Lead to the form, since a link cannot be shown again."""
    return redirect("/desk/applications#lost-key")


@router.post("/links")
async def make_link(
    request: Request, key: SignedInOperator, form: CheckedForm, catalog: CatalogDep, uris: UrisDep
) -> Response:
    member = await membership.find(catalog.pool, form_text(form, "member"))
    return link_page(request, uris, member, await key_links.renew_link(catalog.pool, member, key.holder))


@router.get("/welcome")
async def welcome_page(request: Request, catalog: CatalogDep, token: str = "") -> Response:
    """Offer the key. This spends nothing, because mail scanners open every link that they see."""
    db = catalog.pool
    link = await key_links.get_link(db, token)
    if link is None:
        return _ended_page(request)
    existing = cookie_token(request)
    cookie = existing or access.new_session_token()
    response = render_desk(
        request,
        "welcome.html",
        csrf=csrf_token(cookie),
        token=token,
        library=await membership.find(db, link.member) if link.member else None,
        is_signed_in=await access.get_session_key(db, cookie) is not None,
    )
    response.headers.update(PRIVATE_HEADERS)
    if not existing:
        set_cookie(request, response, cookie)
    return response


@router.post("/welcome")
async def spend_link(request: Request, form: CheckedForm, catalog: CatalogDep) -> Response:
    """Show the new key this once, and sign the browser in with it."""
    db = catalog.pool
    secret = await key_links.spend_link(db, form_text(form, "token"))
    session = secret and await access.start_session(db, secret)
    if not (secret and session):
        return _ended_page(request)
    await access.end_session(db, cookie_token(request))
    key = await access.describe_new_key(db, secret)
    latest = await imports.list_imports(db, await membership.find(db, key.member), 1) if key.member else []
    unconfirmed = next((job for job in latest if job.options.dry_run), None)
    response = render_desk(request, "welcome_key.html", key=key, csrf=csrf_token(session), job=unconfirmed)
    set_cookie(request, response, session)
    return response


def _ended_page(request: Request) -> Response:
    response = render_desk(request, "welcome_ended.html", 410)
    response.headers.update(PRIVATE_HEADERS)
    return response
