"""The page that gives a library a search box to paste into its own website."""

from fastapi import Request, Response

from app.api.deps import UrisDep
from app.web.desk.deps import SignedInMember
from app.web.desk.routing import desk_router, render_desk

router = desk_router("/search-box")


@router.get("")
async def search_box_page(request: Request, member: SignedInMember, uris: UrisDep) -> Response:
    return render_desk(request, "search_box.html", library=member, base_url=uris.base)
