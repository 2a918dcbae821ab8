"""The home page, which is what `/` shows when it is asked for no search."""

from fastapi import Request, Response

from app.catalog.catalog import Catalog
from app.catalog.read import browse, overviews, subjects
from app.web.rendering import render

_RACK_SIZE = 6


async def home_page(request: Request, catalog: Catalog, names: dict[str, str], size: int) -> Response:
    return render(
        request,
        "home.html",
        size=size,
        names=names,
        subjects=(await subjects.browse(catalog, "subject")).results,
        chance=await browse.pick_random_zine(catalog.pool, prefer_described=True),
        new=await browse.list_new_zines(catalog.pool, _RACK_SIZE),
        featured=await overviews.list_featured_zines(catalog.pool, _RACK_SIZE),
        places=await browse.count_places(catalog),
        decades=await browse.count_decades(catalog),
    )
