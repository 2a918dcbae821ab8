"""The pages that list, issue, rotate and revoke keys. A library manages its own, and an operator any."""

from fastapi import Request, Response

from app.api.bodies import to_struct
from app.api.deps import CatalogDep
from app.api.routers.access import NewKey
from app.catalog.catalog import Catalog
from app.catalog.members import access, membership, operators
from app.catalog.members.access import Forbidden
from app.catalog.types import Key
from app.web.desk.deps import CheckedForm, SignedIn, csrf_token, form_text, set_cookie
from app.web.desk.routing import desk_router, redirect, render_desk
from app.zinecore.errors import CatalogError

router = desk_router("/keys")


@router.get("")
async def keys_page(request: Request, key: SignedIn, catalog: CatalogDep, revoked: bool = False) -> Response:
    return await _list_page(request, catalog, key, NewKey(), revoked=revoked)


@router.post("")
async def issue_key(request: Request, key: SignedIn, form: CheckedForm, catalog: CatalogDep) -> Response:
    typed = {name: text for name in NewKey.__struct_fields__ if (text := form_text(form, name))}
    wanted = to_struct(typed, NewKey)
    # The use case would take the operator's own library, and that key might then go to another.
    if key.role == "operator" and wanted.role == "member" and not wanted.member:
        return await _list_page(request, catalog, key, wanted, "Choose the library that it is for.")
    try:
        secret = await membership.add_key(catalog.pool, key, wanted.role, wanted.member, wanted.label)
    except Forbidden:
        raise
    except CatalogError as error:
        return await _list_page(request, catalog, key, wanted, str(error))
    return await new_key_page(request, catalog, secret)


@router.get("/{key_id}")
async def key_page(request: Request, key: SignedIn, key_id: str, catalog: CatalogDep) -> Response:
    """Say what rotating and revoking would do, before either is done."""
    managed = await access.find_key(catalog.pool, key_id, key)
    return render_desk(
        request, "key.html", managed=managed, names=await membership.names_by_code(catalog.pool)
    )


@router.post("/{key_id}/rotate")
async def rotate_key(request: Request, key: SignedIn, key_id: str, catalog: CatalogDep) -> Response:
    """Replace a key. Whoever replaces their own stays signed in, so a lost page does not lock them out."""
    old = await access.find_key(catalog.pool, key_id, key)
    secret = await access.rotate_key(catalog.pool, old, key.holder)
    token = await access.start_session(catalog.pool, secret) if old.id == key.id else None
    if token is None:
        return await new_key_page(request, catalog, secret)
    response = await new_key_page(request, catalog, secret, csrf=csrf_token(token))
    set_cookie(request, response, token)
    return response


@router.post("/{key_id}/revoke")
async def revoke_key(key: SignedIn, key_id: str, catalog: CatalogDep) -> Response:
    managed = await access.find_key(catalog.pool, key_id, key)
    await operators.revoke_unless_last(catalog.pool, managed, key.holder)
    return redirect("/desk/sign-in") if managed.id == key.id else redirect("/desk/keys", revoked="yes")


async def new_key_page(request: Request, catalog: Catalog, secret: str, **values: str) -> Response:
    """Show a key in the answer to the form that made it, so that it is in no address and is never stored."""
    issued = await access.describe_new_key(catalog.pool, secret)
    names = await membership.names_by_code(catalog.pool)
    return render_desk(request, "key_new.html", 201, issued=issued, names=names, **values)


async def _list_page(
    request: Request, catalog: Catalog, key: Key, wanted: NewKey, fault: str = "", revoked: bool = False
) -> Response:
    return render_desk(
        request,
        "keys.html",
        422 if fault else 200,
        keys=await access.list_managed_keys(catalog.pool, key),
        names=await membership.names_by_code(catalog.pool),
        wanted=wanted,
        max_label_length=access.MAX_LABEL_LENGTH,
        fault=fault,
        revoked=revoked,
    )
