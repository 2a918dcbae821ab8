"""The dependencies that a route can ask for: the catalog, the caller, what the path names, and paging."""

from dataclasses import dataclass
from typing import Annotated, TypeVar
from urllib.parse import urlencode

from fastapi import Depends, HTTPException, Path, Query, Request, Security
from fastapi.security import HTTPBearer

from app.api.middleware.rate_limit import client_address
from app.api.routing import Page
from app.catalog.catalog import Catalog
from app.catalog.members import access, membership
from app.catalog.read import lookup
from app.catalog.types import Key, Member, Zine
from app.zinecore.identifiers import Uris

T = TypeVar("T")

_CHALLENGE = {"WWW-Authenticate": "Bearer"}
_MAX_BASE_URLS = 100

_base_urls: dict[object, str] = {}

MemberCode = Annotated[str, Path(description="The member's code.", examples=["harbor"])]
RowId = Annotated[int, Path(ge=1, lt=2**62)]


async def get_catalog(request: Request) -> Catalog:
    catalog: Catalog = request.app.state.catalog
    return catalog


async def get_uris(request: Request) -> Uris:
    return Uris(request.app.state.settings.base_url or _base_url(request))


def _base_url(request: Request) -> str:
    """Return the address that the client called. Starlette's way to it is slow, so its answer is kept."""
    scope = request.scope
    key = (scope["scheme"], request.headers.get("host"), str(scope.get("server")), scope.get("root_path"))
    if key not in _base_urls:
        if len(_base_urls) >= _MAX_BASE_URLS:
            _base_urls.clear()
        _base_urls[key] = str(request.base_url).rstrip("/")
    return _base_urls[key]


CatalogDep = Annotated[Catalog, Depends(get_catalog)]
UrisDep = Annotated[Uris, Depends(get_uris)]


async def get_optional_key(request: Request, catalog: CatalogDep) -> Key | None:
    """Return the caller's key, if one was sent. A wrong key is refused even where none is needed."""
    header = request.headers.get("Authorization")
    if header is None:
        return None
    key = await access.authorize(catalog.pool, header)
    if key is None:
        # Counted only after the check, so that guesses from the same address never lock out a good key.
        too_many = request.app.state.wrong_keys.check(client_address(request.scope), "wrong keys")
        raise too_many or HTTPException(401, "That API key is unknown or has been revoked.", _CHALLENGE)
    # BodyLimitMiddleware allows a large body once this is set.
    request.state.key = key
    return key


OptionalKey = Annotated[Key | None, Depends(get_optional_key)]


async def get_valid_key(request: Request, catalog: CatalogDep) -> Key | None:
    """Return the caller's key if it is good, for a public route that treats a wrong key as none."""
    header = request.headers.get("Authorization")
    return await access.authorize(catalog.pool, header) if header else None


ValidKey = Annotated[Key | None, Depends(get_valid_key)]


async def require_key(key: OptionalKey, _: Annotated[object, Security(HTTPBearer(auto_error=False))]) -> Key:
    if key is None:
        raise HTTPException(401, "Send your API key as a header: Authorization: Bearer KEY", _CHALLENGE)
    return key


CurrentKey = Annotated[Key, Depends(require_key)]


async def require_curator(key: CurrentKey) -> Key:
    if key.role == "member":
        raise HTTPException(403, "This needs a curator's or an operator's key.")
    return key


async def require_operator(key: CurrentKey) -> Key:
    if key.role != "operator":
        raise HTTPException(403, "This needs an operator's key.")
    return key


async def require_member(key: CurrentKey, catalog: CatalogDep) -> Member:
    if key.member is None:
        raise HTTPException(403, f"This needs a member's key, and yours is a {key.role}'s.")
    return await membership.find(catalog.pool, key.member)


CuratorKey = Annotated[Key, Depends(require_curator)]
OperatorKey = Annotated[Key, Depends(require_operator)]
CurrentMember = Annotated[Member, Depends(require_member)]


async def require_own_member(code: MemberCode, member: CurrentMember) -> Member:
    """Return the member in the path, if the caller has its key."""
    if member.code != code:
        raise HTTPException(403, f"This key belongs to {member.code}, which cannot act for another member.")
    return member


async def require_managed_member(code: MemberCode, key: CurrentKey, catalog: CatalogDep) -> Member:
    """Return the member in the path, if the caller has its key or an operator's."""
    if key.role != "operator" and key.member != code:
        raise HTTPException(403, "This needs that member's own key, or an operator's.")
    return await membership.find(catalog.pool, code)


async def resolve_member(code: MemberCode, catalog: CatalogDep) -> Member:
    return await membership.find(catalog.pool, code)


async def resolve_zine(union_id: str, catalog: CatalogDep) -> Zine:
    return await lookup.find_zine(catalog.pool, union_id)


OwnMember = Annotated[Member, Depends(require_own_member)]
ManagedMember = Annotated[Member, Depends(require_managed_member)]
ResolvedMember = Annotated[Member, Depends(resolve_member)]
ResolvedZine = Annotated[Zine, Depends(resolve_zine)]


@dataclass
class _Paging:
    """The query parameters of a list that is paged by number."""

    request: Request
    uris: UrisDep
    page: Annotated[int, Query(ge=1, le=100_000)] = 1
    per_page: Annotated[int, Query(ge=1, le=200)] = 50

    @property
    def offset(self) -> int:
        return (self.page - 1) * self.per_page

    def to_page(self, results: list[T], count: int) -> Page[T]:
        return Page(count, *page_urls(self.request, self.uris, self.page, self.per_page, count), results)


Paging = Annotated[_Paging, Depends()]


def page_urls(
    request: Request, uris: Uris, page: int, per_page: int, count: int
) -> tuple[str | None, str | None]:
    """Return the URLs of the next and the previous page of a list that can be read as far as `count`."""
    return (
        url_with(request, uris, page=page + 1) if page * per_page < count else None,
        url_with(request, uris, page=page - 1) if page > 1 else None,
    )


def url_with(request: Request, uris: Uris, without: tuple[str, ...] = (), **parameters: object) -> str:
    """Return this request's public URL, with some query parameters removed and others set."""
    kept = [(k, v) for k, v in request.query_params.multi_items() if k not in without and k not in parameters]
    return f"{uris.base}{request.url.path}?{urlencode([*kept, *parameters.items()])}"
