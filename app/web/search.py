"""The results of a search. All of a search is in its address."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import ceil
from urllib.parse import urlencode

from fastapi import Request, Response
from msgspec import structs

from app.api.deps import CatalogDep
from app.api.routers.search import SearchQuery
from app.catalog.catalog import Catalog
from app.catalog.curation import vocabularies
from app.catalog.members import membership
from app.catalog.read import agents, lookup, overviews, spelling
from app.catalog.read.search import search
from app.search.facets import MAX_SHOWN, filter_keys
from app.search.query.models import MAX_DEPTH, Query, Results
from app.web.home import home_page
from app.web.rendering import page_router, render
from app.zinecore.concepts.thesaurus import Thesaurus
from app.zinecore.values.languages import language_name

router = page_router()

_HEADINGS = {
    "member": "Library",
    "subject": "Subject",
    "genre": "Genre",
    "creator": "Maker",
    "place": "Place",
    "language": "Language",
    "rights": "Rights",
    "series": "Series",
    "agent": "Maker",
}
_MAX_YEARS = 70


@dataclass(frozen=True)
class Choice:
    """A filter as a link. Following `url` turns it on or off."""

    label: str
    url: str
    count: int = 0
    chosen: bool = False


@dataclass(frozen=True)
class Refinements:
    """The links that narrow, widen or page a search."""

    query: Query
    found: Results
    labels: Mapping[str, Mapping[str, str]]
    thesaurus: Thesaurus
    library: str | None = None
    """The code of the library whose own catalog this is. It is in the path, and is no filter to remove."""

    @property
    def path(self) -> str:
        return f"/libraries/{self.library}" if self.library else "/"

    @property
    def filters(self) -> dict[str, Sequence[str]]:
        return {name: values for name, values in self.query.filters.items() if self._is_offered(name)}

    def parameters(self, **changes: object) -> list[tuple[str, str]]:
        query = self.query
        wanted: dict[str, object] = {"q": query.q, **self.filters}
        wanted |= {"year_from": query.year_from, "year_to": query.year_to}
        wanted |= {"shared_with": query.shared_with or None}
        wanted |= {"online": "true" if query.online else None, "widen": None if query.widen else "false"}
        wanted |= {"sort": None if query.sort == "relevance" else query.sort}
        wanted |= {"per_page": None if query.per_page == Query().per_page else query.per_page}
        return [
            (name, str(value))
            for name, values in (wanted | changes).items()
            for value in (values if isinstance(values, list) else [values])
            if value is not None
        ]

    def url(self, **changes: object) -> str:
        return f"{self.path}?{urlencode(self.parameters(**changes))}"

    def query_string(self, **changes: object) -> str:
        """Return the search for another route, which knows of the library only as a filter."""
        return urlencode(self.parameters(**({"member": self.query.filters.get("member")} | changes)))

    def choices(self, name: str) -> list[Choice]:
        return [self.choice(name, facet.value, facet.count) for facet in self.found.facets.get(name, ())]

    def facets(self) -> list[tuple[str, list[Choice]]]:
        names = filter(self._is_offered, _HEADINGS)
        return [(_HEADINGS[name], choices) for name in names if (choices := self.choices(name))]

    def online(self) -> Choice:
        is_chosen = self.query.online
        url = self.url(online=None if is_chosen else "true")
        return Choice("Can be read online", url, self.found.online_count, is_chosen)

    def more_url(self, heading: str) -> str | None:
        """Return the address of a facet's full list, unless the results already show every value."""
        name = next(name for name in _HEADINGS if _HEADINGS[name] == heading)
        if len(self.found.facets[name]) < MAX_SHOWN[name]:
            return None
        return f"/facets/{name}?{self.query_string()}"

    def active(self) -> list[Choice]:
        """Return the filters that are on, each with the link that turns it off."""
        query = self.query
        chosen = [
            Choice(f"{_HEADINGS[name]}: {choice.label}", choice.url)
            for name, values in self.filters.items()
            for choice in (self.choice(name, value, 0) for value in values)
        ]
        if query.year_from is not None or query.year_to is not None:
            span = f"Years: {query.year_from or 'any'} to {query.year_to or 'now'}"
            chosen.append(Choice(span, self.url(year_from=None, year_to=None)))
        if query.shared_with:
            name = self.labels["member"].get(query.shared_with, query.shared_with)
            chosen.append(Choice(f"Also held by: {name}", self.url(shared_with=None)))
        return [*chosen, self.online()] if query.online else chosen

    def years(self) -> list[tuple[int, int]]:
        """Return each year with its count, leaving off a stray early one that would squash the rest."""
        counts = {int(facet.value): facet.count for facet in self.found.facets.get("year", ())}
        last = max(counts, default=0)
        first = min((year for year in counts if year > last - _MAX_YEARS), default=1)
        return [(year, counts.get(year, 0)) for year in range(first, last + 1)]

    def decades(self) -> list[Choice]:
        span = (self.query.year_from, self.query.year_to)
        return [
            Choice(
                f"{start}s", self.url(year_from=start, year_to=start + 9), chosen=span == (start, start + 9)
            )
            for start in sorted({year // 10 * 10 for year, count in self.years() if count})
        ]

    def _is_offered(self, name: str) -> bool:
        return not (self.library and name == "member")

    def choice(self, name: str, value: str, count: int) -> Choice:
        given = list(self.query.filters.get(name, ()))
        keys = filter_keys(name, value, self.thesaurus)
        others = [other for other in given if filter_keys(name, other, self.thesaurus) != keys]
        label = language_name(value) if name == "language" else self.labels.get(name, {}).get(value, value)
        is_chosen = others != given
        return Choice(label, self.url(**{name: others if is_chosen else [*given, value]}), count, is_chosen)


async def filter_labels(catalog: Catalog, query: Query, names: dict[str, str]) -> dict[str, dict[str, str]]:
    """Return the names that stand for the codes and IDs in a query's filters. `names` are the libraries'."""
    labels = {"member": names}
    if "series" in query.filters:
        series = await overviews.describe_series(catalog.pool, list(query.filters["series"]))
        labels["series"] = {key: overview.title for key, overview in series.items()}
    if "agent" in query.filters:
        labels["agent"] = await agents.display_names(catalog.pool, query.filters["agent"])
    return labels


@router.get("/")
async def search_page(request: Request, query: SearchQuery, catalog: CatalogDep) -> Response:
    names = await membership.names_by_code(catalog.pool)
    size = await overviews.count_zines(catalog.pool)
    if size == 0:
        return render(request, "empty.html", has_members=bool(names))
    if not request.query_params:
        return await home_page(request, catalog, names, size)
    return await results_page(request, catalog, query, names)


async def results_page(
    request: Request, catalog: Catalog, query: Query, names: dict[str, str], library: str | None = None
) -> Response:
    """Show a search of the whole catalog or of one library. Every count on the page is of zines."""
    filters = {**query.filters, "member": [library]} if library else query.filters
    query = structs.replace(query, filters=filters, group_by_series=False, counts_zines=True)
    answer = await search(catalog, query, prefers_groups="series" not in filters)
    found, issue = answer.found, answer.issue
    series_ids = {hit.zine.series_id or "" for hit in found.hits if hit.group_size > 1}
    series_ids.update([issue.series_id] if issue else ())
    series = await overviews.describe_series(catalog.pool, series_ids)
    labels = await filter_labels(catalog, query, names)
    shelved = [hit.zine.id for hit in found.hits if hit.zine.is_online or issue or "member" in filters]
    return render(
        request,
        "search.html",
        query=query,
        found=found,
        issue=issue,
        suggestion=await spelling.suggest(catalog, answer.query, found),
        series=series,
        copies=await lookup.list_copies_by_zine(catalog.pool, shelved),
        names=names,
        refine=Refinements(query, found, labels, await vocabularies.get_thesaurus(catalog.pool), library),
        pages=ceil(min(found.count, MAX_DEPTH) / query.per_page),
    )
