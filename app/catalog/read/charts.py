"""The counts behind the charts of one library's collection.

They are counts of the public zines, so each is what a search in that library finds, and obeys redactions.
"""

import asyncio

from msgspec import Struct

from app.catalog.catalog import Catalog
from app.catalog.read import browse, facets, overviews
from app.catalog.read.browse import Decade
from app.catalog.read.facets import FacetPage
from app.search.query.models import Query

_MAX_BARS = 15


class Charts(Struct, frozen=True):
    size: int
    unique_count: int
    """How many of its zines no other library holds."""
    subjects: FacetPage
    places: FacetPage
    decades: list[Decade]
    """The latest first."""
    overlaps: list[tuple[str, int]]
    """The other libraries' codes, with the most zines in common first."""


async def count_collection(catalog: Catalog, code: str) -> Charts:
    query = Query(filters={"member": [code]})
    overview, subjects, places, decades = await asyncio.gather(
        overviews.describe_library(catalog, code, page=1, per_page=1),
        facets.list_values(catalog, query, "subject", limit=_MAX_BARS),
        facets.list_values(catalog, query, "place", limit=_MAX_BARS),
        browse.count_decades(catalog, query.filters),
    )
    return Charts(overview.size, overview.unique_count, subjects, places, decades, overview.overlaps)
