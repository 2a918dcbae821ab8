"""Ways into the catalog for a reader with no query: by maker, place and decade, by novelty and by chance."""

import secrets
from collections import defaultdict
from collections.abc import Mapping, Sequence
from string import ascii_uppercase

from msgspec import Struct, structs

from app.catalog.catalog import Catalog
from app.search.agents import lookup_key, name_words
from app.search.query.models import FacetValue, Query
from app.store.database import Database
from app.store.union import agents, browsing, tallies, zines
from app.store.union.zines import Zine
from app.zinecore.identifiers import ZINE, mint_id
from app.zinecore.values.places import country_and_state

OTHER_INITIALS = "Other"
"""Where the names file that begin with a figure, or have no Latin letter."""
INITIALS = (*ascii_uppercase, OTHER_INITIALS)

_MAX_PLACES = 200
_RANDOM_POOL = 32


class ListedMaker(Struct, frozen=True):
    id: str
    name: str
    zine_count: int


class Decade(Struct, frozen=True):
    """A zine whose date spans several years counts in each of them, and once in the decade."""

    start: int
    count: int
    years: list[FacetValue]


class Region(Struct, frozen=True):
    """A state, province or country, with the places whose names end in it."""

    name: str
    places: list[FacetValue]


async def page_makers(
    db: Database, initial: str, name: str, offset: int, limit: int
) -> tuple[list[ListedMaker], int]:
    """Return a page of the makers with this name, or else under this initial, and how many there are."""
    if name:
        found = await agents.list_by_words(db, name_words(name), lookup_key(name), offset, limit)
        count = await agents.count_by_words(db, name_words(name))
    else:
        span = ("", "a") if initial == OTHER_INITIALS else (initial.lower(), f"{initial.lower()}~")
        found = await agents.get_live(db, await browsing.list_agents_between(db, *span, offset, limit))
        count = await browsing.count_agents_between(db, *span)
    sizes = await browsing.count_zines_by_agent(db, [agent.id for agent in found])
    return [ListedMaker(agent.id, agent.display_name, sizes.get(agent.id, 0)) for agent in found], count


async def count_decades(catalog: Catalog, filters: Mapping[str, Sequence[str]] = {}) -> list[Decade]:
    """Return each decade that has a zine which passes the filters, the latest first."""
    return await catalog.searcher.counted.get(
        ("decades", repr(filters)), lambda: _count_decades(catalog, filters)
    )


async def _count_decades(catalog: Catalog, filters: Mapping[str, Sequence[str]]) -> list[Decade]:
    years, query = defaultdict[int, list[FacetValue]](list), Query(per_page=1, filters=filters)
    searcher, db = catalog.searcher, catalog.pool
    counts = await (searcher.count_facet(query, "year") if filters else tallies.get(db, "year"))
    for year in sorted(counts, key=int):
        years[int(year) // 10 * 10].append(FacetValue(year, counts[year]))
    kept, decades = {} if filters else await tallies.get(db, "decade"), []
    for start in sorted(years, reverse=True):
        within = structs.replace(query, year_from=start, year_to=start + 9)
        decades.append(Decade(start, kept.get(str(start)) or await searcher.count(within), years[start]))
    return decades


async def count_places(catalog: Catalog) -> list[FacetValue]:
    """Return the places where the most zines were published, the commonest first."""
    return await catalog.searcher.counted.get("places", lambda: _count_places(catalog))


async def _count_places(catalog: Catalog) -> list[FacetValue]:
    counts = await tallies.get(catalog.pool, "place", _MAX_PLACES)
    keys = list(counts)
    labels = await catalog.searcher.label_keys("place", keys)
    return [FacetValue(labels[key], counts[key]) for key in keys if key in labels]


def group_by_region(places: Sequence[FacetValue]) -> list[Region]:
    """Return places by state, province or country, from A to Z. Towns that name none come last."""
    regions = defaultdict[str, list[FacetValue]](list)
    for place in places:
        country, state = country_and_state(place.value)
        regions[state or country].append(place)
    return [Region(name, regions[name]) for name in sorted(regions, key=lambda name: (not name, name))]


async def list_new_zines(db: Database, limit: int) -> list[Zine]:
    """Return the zines that were added last, one from each series."""
    return await zines.get_live(db, await browsing.list_newest(db, limit))


async def pick_random_zine(db: Database, *, prefer_described: bool = False) -> Zine | None:
    """Return any live zine, or None if there is none.

    Union IDs are random, so those that follow a new one are a fair sample, and are found by the index.
    """
    pool = await zines.get_live(db, await browsing.list_ids_from(db, mint_id(ZINE), _RANDOM_POOL))
    described = [zine for zine in pool if prefer_described and zine.record.abstract]
    return secrets.choice(described or pool) if pool else None
