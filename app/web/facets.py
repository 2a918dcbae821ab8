"""The page that lists and searches all the values of one facet of a search."""

from math import ceil
from urllib.parse import urlencode

from fastapi import Request, Response
from msgspec import structs

from app.api.deps import CatalogDep
from app.api.routers.facets import Contains
from app.api.routers.search import SearchQuery
from app.catalog.curation import vocabularies
from app.catalog.members import membership
from app.catalog.read import facets
from app.catalog.read.facets import FacetName, Order
from app.web.rendering import page_router, render
from app.web.search import Refinements, filter_labels

router = page_router("/facets")

_PER_PAGE = 120
_NOUNS: dict[FacetName, tuple[str, str]] = {
    "subject": ("subject", "subjects"),
    "genre": ("genre", "genres"),
    "creator": ("maker", "makers"),
    "place": ("place", "places"),
    "language": ("language", "languages"),
    "rights": ("rights statement", "rights statements"),
    "member": ("library", "libraries"),
}


@router.get("/{name}")
async def facet_page(
    request: Request,
    name: FacetName,
    query: SearchQuery,
    catalog: CatalogDep,
    contains: Contains = "",
    order: Order = "count",
) -> Response:
    page = query.page
    query = structs.replace(query, page=1, group_by_series=False)
    found, counts = await facets.count_values(catalog, query, name)
    listed = await facets.page_values(
        catalog, name, counts, contains, order, (page - 1) * _PER_PAGE, _PER_PAGE
    )
    labels = await filter_labels(catalog, query, await membership.names_by_code(catalog.pool))
    refine = Refinements(query, found, labels, await vocabularies.get_thesaurus(catalog.pool))

    def url(**changes: object) -> str:
        kept = {"contains": contains or None, "order": order}
        return f"{request.url.path}?{urlencode(refine.parameters(**kept | changes))}"

    return render(
        request,
        "facet.html",
        nouns=_NOUNS[name],
        count=listed.count,
        choices=[refine.choice(name, facet.value, facet.count) for facet in listed.values],
        refine=refine,
        contains=contains,
        order=order,
        page=page,
        pages=ceil(listed.count / _PER_PAGE),
        url=url,
    )
