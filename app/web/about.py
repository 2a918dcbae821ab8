"""The page that says what this catalog is and who runs it."""

from fastapi import Request, Response

from app.api.deps import CatalogDep
from app.catalog.members import membership
from app.catalog.read import overviews
from app.web.rendering import page_router, render

router = page_router("/about")


@router.get("")
async def about_page(request: Request, catalog: CatalogDep) -> Response:
    return render(
        request,
        "about.html",
        settings=request.app.state.settings,
        zines=await overviews.count_zines(catalog.pool),
        libraries=len(await membership.list_members(catalog.pool)),
    )
