"""The pages that list makers, places and decades, and the link to a zine at random."""

from math import ceil
from typing import Annotated
from urllib.parse import urlencode

from fastapi import HTTPException, Query, Request, Response
from fastapi.responses import RedirectResponse

from app.api.deps import CatalogDep
from app.catalog.read import browse
from app.web.rendering import page_router, render

router = page_router()

_MAKERS_PER_PAGE = 150


@router.get("/makers")
async def makers_page(
    request: Request,
    catalog: CatalogDep,
    letter: str = "A",
    name: Annotated[str, Query(max_length=200)] = "",
    page: Annotated[int, Query(ge=1, le=100_000)] = 1,
) -> Response:
    """List the makers under one letter, or those whose names have these words."""
    letter, name = letter.capitalize(), name.strip()
    if letter not in browse.INITIALS:
        raise HTTPException(422, f"letter must be one from A to Z, or {browse.OTHER_INITIALS}.")
    offset = (page - 1) * _MAKERS_PER_PAGE
    makers, count = await browse.page_makers(catalog.pool, letter, name, offset, _MAKERS_PER_PAGE)
    pages = max(1, ceil(count / _MAKERS_PER_PAGE))
    if page > pages:
        raise HTTPException(404, f"These makers end on page {pages}.")
    return render(
        request,
        "makers.html",
        makers=makers,
        count=count,
        initials=browse.INITIALS,
        letter=None if name else letter,
        name=name,
        url=f"/makers?{urlencode({'name': name} if name else {'letter': letter})}",
        page=page,
        pages=pages,
    )


@router.get("/places")
async def places_page(request: Request, catalog: CatalogDep) -> Response:
    places = await browse.count_places(catalog)
    return render(request, "places.html", regions=browse.group_by_region(places))


@router.get("/decades")
async def decades_page(request: Request, catalog: CatalogDep) -> Response:
    return render(request, "decades.html", decades=await browse.count_decades(catalog))


@router.get("/random")
async def random_zine(catalog: CatalogDep) -> Response:
    zine = await browse.pick_random_zine(catalog.pool)
    return RedirectResponse(f"/zines/{zine.id}" if zine else "/", 303, {"Cache-Control": "no-store"})
