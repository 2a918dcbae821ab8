"""A search query with its limits, and its results."""

from collections.abc import Mapping, Sequence
from typing import Literal, get_args

from msgspec import Struct

from app.search.concepts import SUBDIVISION
from app.store.union.zines import Zine
from app.zinecore.errors import CatalogError

Sort = Literal["relevance", "title", "-title", "date", "-date", "added", "-added"]
SORTS: tuple[Sort, ...] = get_args(Sort)

FILTERS = ("subject", "genre", "language", "place", "creator", "rights", "member", "series", "agent")
MATCH_ALL_FILTERS = frozenset({"subject", SUBDIVISION})
"""A zine must have every value given for these filters. For the others, any one will do."""

FACETS = ("subject", "genre", "language", "place", "creator", "rights", "member", "year")

MAX_PER_PAGE = 100
MAX_DEPTH = 10_000
"""How far into the results a page may begin."""
MAX_QUERY_LENGTH = 1000
MAX_FILTER_VALUES = 20
MAX_YEAR = 9999


class InvalidQuery(CatalogError):
    """A query past a limit. `parameter` names the part at fault."""

    def __init__(self, parameter: str, requirement: str) -> None:
        super().__init__(f"{parameter} must {requirement}.")
        self.parameter = parameter


class Query(Struct, frozen=True):
    q: str = ""
    page: int = 1
    per_page: int = 20
    sort: Sort = "relevance"
    filters: Mapping[str, Sequence[str]] = {}
    year_from: int | None = None
    year_to: int | None = None
    group_by_series: bool = False
    """One hit for each series. The count and the facets then count series too."""
    online: bool = False
    """Only zines with a public link to a scan."""
    counts_zines: bool = False
    """Whether the facets count zines even when the hits are grouped by series."""
    widen: bool = True
    """Whether plain words may be read as a topic, and so find zines that have other words for it."""
    shared_with: str = ""
    """Only zines that the library with this code holds too. The `member` filter takes any one of several."""

    def __post_init__(self) -> None:
        if len(self.q) > MAX_QUERY_LENGTH:
            raise InvalidQuery("q", f"be at most {MAX_QUERY_LENGTH:,} characters long")
        if not 1 <= self.per_page <= MAX_PER_PAGE:
            raise InvalidQuery("per_page", f"be from 1 to {MAX_PER_PAGE}")
        if not 0 <= self.offset < MAX_DEPTH:
            raise InvalidQuery("page", f"be 1 or more, and begin within the first {MAX_DEPTH:,} results")
        if self.sort not in SORTS:
            raise InvalidQuery("sort", f"be one of {', '.join(SORTS)}")
        for name, values in self.filters.items():
            if name not in FILTERS:
                raise InvalidQuery(name, f"be one of the filters: {', '.join(FILTERS)}")
            if len(values) > MAX_FILTER_VALUES:
                raise InvalidQuery(name, f"have at most {MAX_FILTER_VALUES} values")

    @property
    def offset(self) -> int:
        return (self.page - 1) * self.per_page


class Hit(Struct, frozen=True):
    zine: Zine
    highlights: dict[str, list[str]]
    """For each field that matched, its matching values as HTML: escaped, with <mark> around the words."""
    group_size: int = 1
    """How many zines of its series matched, when grouped by series."""


class FacetValue(Struct, frozen=True):
    value: str
    count: int


class Widening(Struct, frozen=True):
    """How a search went beyond the words that were typed."""

    added: tuple[str, ...]
    """The other words and subjects that found the most zines."""
    optional: tuple[str, ...]
    """The typed words that a zine need not have."""
    by_meaning: bool = False
    """Whether zines with a description of like meaning were added, whatever words they have."""


class Results(Struct, frozen=True):
    count: int
    hits: list[Hit]
    facets: dict[str, list[FacetValue]]
    engine: Literal["typesense", "postgres"]
    online_count: int = 0
    """What `count` would be with the filter `online`."""
    zine_count: int = 0
    """What `count` would be without grouping. For groups it is known only if the query `counts_zines`."""
    is_partial: bool = False
    """Whether a phrase was looked for in only some of the zines that have its words."""
    widening: Widening | None = None
