"""Routes for search and for title suggestions."""

from typing import Annotated, Literal

from fastapi import Depends, Query, Request, Response
from msgspec import UNSET, UnsetType
from msgspec.structs import asdict
from pydantic import BeforeValidator, Field

from app.api.deps import CatalogDep, get_catalog, get_uris, page_urls
from app.api.negotiation import ZineFormat, document_zine_formats, zine_page_response
from app.api.openapi import EXAMPLE_SERIES_ID, EXAMPLE_ZINE
from app.api.routing import Listing, Page, new_router
from app.catalog.read import spelling
from app.catalog.read.named_issue import NamedIssue
from app.catalog.read.search import search
from app.search.query import models
from app.search.query.models import FILTERS, MAX_DEPTH, MAX_PER_PAGE, MAX_QUERY_LENGTH, FacetValue, Sort
from app.zinecore.record import Record

router = new_router("/api/search", "Search")

# A form sends an empty field where it has no year.
Year = Annotated[
    Annotated[int, Field(ge=0, le=9999)] | None, BeforeValidator(lambda year: year or None), Query()
]

# Documented by hand, since `read_search_query` takes the filters from the URL in one loop.
FILTER_PARAMETERS = [
    {"name": name, "in": "query", "schema": {"type": "array", "items": {"type": "string"}}}
    for name in FILTERS
]
_EXAMPLE = {
    "count": 3,
    "next": "https://zines.example.org/api/search?q=moth&per_page=1&page=3",
    "previous": "https://zines.example.org/api/search?q=moth&per_page=1&page=1",
    "results": [
        EXAMPLE_ZINE
        | {
            "held_by": ["harbor"],
            "series_id": EXAMPLE_SERIES_ID,
            "highlights": {"title": ["<mark>Moth</mark> Hour"]},
        }
    ],
    "facets": {"genre": [{"value": "perzine", "count": 3}]},
    "engine": "typesense",
    "suggestion": None,
    "online_count": 1,
    "is_partial": False,
    "widening": None,
    "issue": None,
}


class SearchResult(Record, frozen=True, kw_only=True, gc=False):
    """A zine that was found. `highlights` is escaped HTML with <mark> around each match."""

    held_by: tuple[str, ...]
    series_id: str
    highlights: dict[str, list[str]]
    group_size: int | UnsetType = UNSET


class SearchPage(Page[SearchResult], frozen=True):
    """A page of results. While Typesense is absent or down, `engine` is postgres and forgives fewer typos."""

    facets: dict[str, list[FacetValue]]
    engine: Literal["typesense", "postgres"]
    online_count: int
    is_partial: bool
    widening: models.Widening | None = None
    issue: NamedIssue | None = None
    suggestion: str | None = None


async def read_filters(
    request: Request,
    year_from: Year = None,
    year_to: Year = None,
    online: Annotated[bool, Query(description="Give only zines with a link to a scan.")] = False,
    shared_with: Annotated[
        str, Query(max_length=63, description="Give only zines that the member with this code holds too.")
    ] = "",
) -> models.Query:
    given = request.query_params
    return models.Query(
        filters={name: values for name in FILTERS if (values := list(filter(None, given.getlist(name))))},
        year_from=year_from,
        year_to=year_to,
        online=online,
        shared_with=shared_with,
    )


Filters = Annotated[models.Query, Depends(read_filters)]


async def read_search_query(
    filters: Filters,
    q: Annotated[str, Query(max_length=MAX_QUERY_LENGTH, examples=["moth hour"])] = "",
    page: Annotated[int, Query(ge=1, le=MAX_DEPTH)] = 1,
    per_page: Annotated[int, Query(ge=1, le=MAX_PER_PAGE)] = 20,
    sort: Sort = "relevance",
    group: Annotated[Literal["series"] | None, Query(description="Give one result for each series.")] = None,
    widen: Annotated[bool, Query(description="Also find other words for the same topic.")] = True,
) -> models.Query:
    return models.Query(
        q=q,
        page=page,
        per_page=per_page,
        sort=sort,
        filters=filters.filters,
        year_from=filters.year_from,
        year_to=filters.year_to,
        group_by_series=group is not None,
        online=filters.online,
        shared_with=filters.shared_with,
        widen=widen,
    )


SearchQuery = Annotated[models.Query, Depends(read_search_query)]


@router.get(
    "", responses=document_zine_formats(SearchPage, _EXAMPLE), openapi_extra={"parameters": FILTER_PARAMETERS}
)
async def search_zines(request: Request, query: SearchQuery, format_name: ZineFormat = None) -> Response:
    """Search the catalog. Each filter can be repeated, and takes the values that `facets` gives.

    If `q` names an issue, as "Moth Hour #3" does, that issue comes first and `issue` says who holds it.
    `q` takes `"a phrase"`, `-word`, `this OR that`, `title:`, `creator:`, `subject:`, `place:` and `year:`.
    Plain words are read as a topic, and `widening` says which other words were searched.
    """
    catalog, uris = await get_catalog(request), await get_uris(request)
    answer = await search(catalog, query)
    found = answer.found
    next_url, previous_url = page_urls(request, uris, query.page, query.per_page, min(found.count, MAX_DEPTH))
    page = SearchPage(
        count=found.count,
        next=next_url,
        previous=previous_url,
        results=[
            SearchResult(
                **asdict(hit.zine.record),
                held_by=hit.zine.held_by,
                series_id=hit.zine.series_id or "",
                highlights=hit.highlights,
                group_size=hit.group_size if query.group_by_series else UNSET,
            )
            for hit in found.hits
        ],
        facets=found.facets,
        engine=found.engine,
        suggestion=await spelling.suggest(catalog, answer.query, found),
        online_count=found.online_count,
        is_partial=found.is_partial,
        widening=found.widening,
        issue=answer.issue,
    )
    return await zine_page_response(request, page, [hit.zine for hit in found.hits], format_name)


@router.get("/suggestions", openapi_extra={"parameters": FILTER_PARAMETERS})
async def suggest_titles(
    catalog: CatalogDep, filters: Filters, q: Annotated[str, Query(max_length=200)] = ""
) -> Listing[str]:
    """Complete a title as it is typed, from the zines that pass the filters."""
    return Listing(await catalog.searcher.suggest(q, within=filters))
