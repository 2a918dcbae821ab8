"""A query translated into the index's words and keys, and its looser forms for when nothing matches."""

from collections.abc import Awaitable, Callable, Iterator, Sequence
from string import ascii_lowercase
from typing import Any, Self

from msgspec import Struct, structs

from app.search.facets import FacetCounts, filter_keys
from app.search.query.criteria import Criterion
from app.search.query.models import FACETS, MATCH_ALL_FILTERS, MAX_YEAR, InvalidQuery, Query, Sort, Widening
from app.search.spellings import standardize
from app.search.words import (
    ARTICLES,
    LINKING_WORDS,
    collapse_repeats,
    fold_words,
    is_character,
    join_key,
    title_words,
    without_article,
)
from app.store.union.search_scan import Condition, HasWord
from app.zinecore.concepts.thesaurus import Thesaurus, built_in_thesaurus

MAX_WORDS = 16
_MAX_WORD_LENGTH = 80
_MIN_PREFIX_LENGTH = 4
# One heading can name several concepts, and Typesense refuses a filter of more than 50 tests.
_MAX_REQUIRED_KEYS = 35
_FILLERS = ARTICLES | {"zine", "zines", "fanzine", "magazine", "issue", "issues", "of", "about"}


_MIN_TYPO_WORD_LENGTH = 4
_MAX_FULLY_RESPELLED_LENGTH = 30
_MAX_RESPELLED_LENGTH = 120
_FIRST_LETTERS = 2


class QueryPlan(Struct, frozen=True):
    query: Query
    words: tuple[str, ...]
    """A zine must have all of these. With none, every zine matches."""
    key: str
    """The query's words run together by `join_key`. Zines whose title gives the same text come first."""
    filters: dict[str, list[str]]
    years: tuple[int, int] | None
    is_prefix: bool
    """Whether the last word may be only the beginning of a word in a title."""
    may_have_typos: bool
    """Whether the words are made of letters, and so may hold a typo."""
    allows_typos: bool = False
    creator_agents: tuple[str, ...] = ()
    """The IDs of the agents that the `creator` filter names. Their zines pass it under any name."""
    criterion: Criterion | None = None
    """What a query with operators asks for. Its words are taken literally."""
    condition: Condition | None = None
    """What a zine must meet besides having the words."""
    preferred: Condition | None = None
    """Where there are no words to rank by, the zines that meet this come first."""
    is_partial: bool = False
    """Whether a phrase was looked for in only some of the zines that have its words."""
    widening: Widening | None = None
    marked: tuple[str, ...] = ()
    """The words to highlight, if the search was widened."""

    @classmethod
    def from_query(cls, query: Query, thesaurus: Thesaurus | None = None) -> Self:
        """Plan a query as plain text. Without a thesaurus, its filters are read by the built-in one."""
        text = query.q.strip()
        named = "" if text in ("", "*") else title_words(text)
        standard = collapse_repeats(without_article(named and title_words(standardize(text))))
        words = [word[:_MAX_WORD_LENGTH] for word in standard.split()[:MAX_WORDS]]
        may_have_typos = bool(words and fold_words(text)) and not any(map(is_character, words))
        return cls(
            query=query,
            words=tuple(words),
            key=join_key(text if text.isascii() and text.isdigit() else named),
            filters=_filters(query, thesaurus or built_in_thesaurus()),
            years=_years(query),
            is_prefix=may_have_typos and len(words[-1]) >= _MIN_PREFIX_LENGTH and words[-1].isalpha(),
            may_have_typos=may_have_typos and any(word.isalpha() for word in words),
            preferred=HasWord(title_words(text), ("keys",)) if text == "*" else None,
        )

    @property
    def sort(self) -> Sort:
        return "title" if self.query.sort == "relevance" and not self.words else self.query.sort

    @property
    def sorted_first(self) -> Condition | None:
        return self.preferred if self.query.sort == "relevance" and not self.words else None

    @property
    def unfiltered_facets(self) -> list[str]:
        """The facets that are counted without their own filter, to show what else could be chosen."""
        chosen = [name for name in self.filters if name not in MATCH_ALL_FILTERS and name in FACETS]
        return [*chosen, "year"] if self.years else chosen

    def with_query(self, **changes: Any) -> Self:
        return structs.replace(self, query=structs.replace(self.query, **changes))

    def unfiltered(self, per_page: int = 1, *, by_series: bool = False) -> Self:
        """Return the plan for the first page of what the words find in the whole catalog."""
        query = Query(self.query.q, per_page=per_page, group_by_series=by_series)
        return structs.replace(self, query=query, filters={}, years=None)

    @property
    def begins_with_best_hit(self) -> bool:
        """Whether its first hit is that of `unfiltered`."""
        query = self.query
        is_filtered = self.filters or self.years or query.online or query.shared_with
        return not is_filtered and query.page == 1 and query.sort == "relevance"

    def without_filter(self, name: str) -> Self:
        filters = {other: keys for other, keys in self.filters.items() if other != name}
        return structs.replace(self, filters=filters, years=None if name == "year" else self.years)

    def with_typos(self) -> Self:
        return structs.replace(self, allows_typos=True)

    def with_words(self, words: str) -> Self:
        return structs.replace(
            self, words=tuple(collapse_repeats(words).split()), key=join_key(words), is_prefix=False
        )

    def by_key(self) -> Self:
        """Return the plan with the title as one word, which finds it wherever the reader put the spaces."""
        return structs.replace(self, words=(self.key,), is_prefix=False)

    def without_fillers(self) -> Self | None:
        """Return the plan without words such as the last in "moth diary zine", or None if it has none."""
        words = tuple(word for word in self.words if word not in _FILLERS)
        if not words or words == self.words:
            return None
        return self.with_words(" ".join(words))


class EngineResult(Struct, frozen=True):
    """What an engine found for a plan."""

    count: int
    group_sizes: dict[str, int]
    """The page's Union IDs in order, each with the number of zines that it stands for."""
    count_facets: Callable[[], Awaitable[FacetCounts]]
    """Counts the facets on demand, since that is slower than finding and often not needed."""


def respellings(words: Sequence[str]) -> dict[str, str]:
    """Return, by key, every reading of the words with one typo corrected.

    Typesense 0.24 misses most typos in a word's first letters, and cannot tell that a corrected query is a
    whole title. Looking up each respelling's key does both, and works in Postgres too. In a long title only
    each word's first letters are tried, and the engine corrects the rest.
    """
    length = sum(map(len, words))
    if length > _MAX_RESPELLED_LENGTH:
        return {}
    positions = length if length <= _MAX_FULLY_RESPELLED_LENGTH else _FIRST_LETTERS
    found: dict[str, str] = {}
    for at, word in enumerate(words):
        if len(word) >= _MIN_TYPO_WORD_LENGTH and word.isalpha():
            for other in _single_edits(word, positions):
                text = " ".join((*words[:at], other, *words[at + 1 :]))
                found.setdefault(join_key(text), text)
    return found


def _filters(query: Query, thesaurus: Thesaurus) -> dict[str, list[str]]:
    filters: dict[str, list[str]] = {}
    for name, values in query.filters.items():
        for value in filter(str.strip, values):
            for field, key in filter_keys(name, value, thesaurus):
                filters.setdefault(field, []).append(key)
    if sum(len(filters.get(name, ())) for name in MATCH_ALL_FILTERS) > _MAX_REQUIRED_KEYS:
        raise InvalidQuery("subject", f"name at most {_MAX_REQUIRED_KEYS} concepts, places and periods")
    return filters


def _years(query: Query) -> tuple[int, int] | None:
    if query.year_from is None and query.year_to is None:
        return None
    first, last = query.year_from or 0, MAX_YEAR if query.year_to is None else query.year_to
    # An empty span becomes a year that no zine has.
    return (max(first, 0), min(last, MAX_YEAR)) if max(first, 0) <= min(last, MAX_YEAR) else (0, 0)


def _single_edits(word: str, positions: int) -> Iterator[str]:
    for at in range(min(len(word), positions) + 1):
        head, tail = word[:at], word[at:]
        yield head + tail[1:]
        yield head + tail[1:2] + tail[:1] + tail[2:]
        for letter in ascii_lowercase:
            yield head + letter + tail
            yield head + letter + tail[1:]
    # Keys leave out "and", which cannot be seen in "mothsand lamps".
    for link in LINKING_WORDS:
        yield word.removeprefix(link)
        yield word.removesuffix(link)
