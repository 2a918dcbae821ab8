"""The directory of libraries, each library's page, which is also its own catalog, and its charts."""

from math import ceil

from fastapi import Request, Response

from app.api.deps import CatalogDep, ResolvedMember
from app.api.routers.search import SearchQuery
from app.catalog.members import directory, membership
from app.catalog.members.repositories import list_repositories, to_repository
from app.catalog.read import charts, overviews
from app.search.query.models import MAX_DEPTH, Query
from app.web.rendering import page_router, render
from app.web.search import results_page

router = page_router("/libraries")

_PER_PAGE = 48


@router.get("")
async def libraries_page(
    request: Request, catalog: CatalogDep, place: str = "", lends: bool = False, donations: bool = False
) -> Response:
    """List the libraries by place: all of them, or those that lend or that take donations."""
    libraries = await list_repositories(catalog.pool)
    wanted = directory.group_by_place(
        library
        for library in libraries
        if (directory.lends(library) or not lends) and (directory.takes_donations(library) or not donations)
    )
    return render(
        request,
        "libraries.html",
        groups={heading: group for heading, group in wanted.items() if place in ("", heading)},
        places=list(directory.group_by_place(libraries)),
        total=len(libraries),
        sizes=await overviews.count_zines_by_library(catalog),
        place=place,
        lends=lends,
        donations=donations,
    )


@router.get("/{code}")
async def library_page(
    request: Request, library: ResolvedMember, query: SearchQuery, catalog: CatalogDep
) -> Response:
    """Describe a library, or search its zines if the address holds a search."""
    names = await membership.names_by_code(catalog.pool)
    if "q" in request.query_params or query != Query(page=query.page):
        return await results_page(request, catalog, query, names, library.code)
    overview = await overviews.describe_library(catalog, library.code, query.page, _PER_PAGE)
    return render(
        request,
        "library.html",
        library=library,
        repository=to_repository(library),
        overview=overview,
        names=names,
        page=query.page,
        pages=min(ceil(overview.unique_count / _PER_PAGE), MAX_DEPTH // _PER_PAGE),
    )


@router.get("/{code}/charts")
async def charts_page(request: Request, library: ResolvedMember, catalog: CatalogDep) -> Response:
    return render(
        request,
        "charts.html",
        library=library,
        charts=await charts.count_collection(catalog, library.code),
        names=await membership.names_by_code(catalog.pool),
    )
