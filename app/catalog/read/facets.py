"""One facet of a search in full: its values searched, ordered and paged."""

from collections.abc import Mapping
from typing import Literal

from msgspec import Struct, structs

from app.catalog.catalog import Catalog
from app.catalog.members import membership
from app.catalog.read.search import reword
from app.search.facets import LABELLED_BY_KEY, filter_keys, label_from_key
from app.search.query.models import FacetValue, Query, Results
from app.search.words import split_words, value_key
from app.store.curation import authorities
from app.zinecore.values.languages import language_name

FacetName = Literal["subject", "genre", "creator", "place", "language", "rights", "member"]
Order = Literal["count", "name"]


class FacetPage(Struct, frozen=True):
    count: int
    """How many values there are on all pages."""
    values: list[FacetValue]


async def list_values(
    catalog: Catalog,
    query: Query,
    name: FacetName,
    *,
    contains: str = "",
    order: Order = "count",
    offset: int = 0,
    limit: int = 100,
) -> FacetPage:
    """Return a page of a facet's values among the zines that a query finds."""
    _, counts = await count_values(catalog, query, name)
    return await page_values(catalog, name, counts, contains, order, offset, limit)


async def count_values(catalog: Catalog, query: Query, name: FacetName) -> tuple[Results, Mapping[str, int]]:
    """Return a search's count, as results with no hits or facets, and the counts of one facet by key."""
    query = await reword(catalog, query)
    return await catalog.searcher.search_facet(structs.replace(query, page=1, per_page=1), name)


async def page_values(
    catalog: Catalog,
    name: FacetName,
    counts: Mapping[str, int],
    contains: str,
    order: Order,
    offset: int,
    limit: int,
) -> FacetPage:
    """Return a page of values. They are searched and ordered by key, so that only that page needs labels."""
    names = await _names_by_key(catalog, name, counts)
    keys = await _keys_containing(catalog, name, names, contains) if contains.strip() else list(names)
    # Signs and figures come last, as in the other lists by name.
    keys.sort(key=lambda key: (names[key] < "a", names[key]))
    if order == "count":
        keys.sort(key=counts.__getitem__, reverse=True)
    shown = keys[offset : offset + limit]
    labels = await catalog.searcher.label_keys(name, shown)
    values = [FacetValue(labels[key], counts[key]) for key in shown if key in labels]
    # A key with no label is only in a stale index. Counting it would confirm a name that was taken out.
    return FacetPage(len(keys) - len(shown) + len(values), values)


async def _names_by_key(catalog: Catalog, name: FacetName, counts: Mapping[str, int]) -> dict[str, str]:
    """Return what a reader calls each value, folded. That is its key, unless the value is a code."""
    if name not in LABELLED_BY_KEY:
        return {key: key for key in counts}
    codes = {key: label_from_key(name, key) for key in counts}
    if name == "language":
        return {key: value_key(language_name(code)) for key, code in codes.items()}
    libraries = await membership.names_by_code(catalog.pool)
    return {key: value_key(libraries[code]) for key, code in codes.items() if code in libraries}


async def _keys_containing(catalog: Catalog, name: FacetName, names: dict[str, str], text: str) -> list[str]:
    """Return the keys whose names hold all the text's words, and those that it would find as a filter."""
    thesaurus = await authorities.get_thesaurus(catalog.pool)
    as_filter = {key for field, key in filter_keys(name, text, thesaurus) if field == name}
    words = set(split_words(text)) or {value_key(text)}
    return [key for key, folded in names.items() if key in as_filter or all(word in folded for word in words)]
