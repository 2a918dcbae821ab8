"""A query put into the index's own words and keys, and what an engine finds for it."""

from collections.abc import Awaitable, Callable
from typing import Self

from msgspec import Struct, structs

from app.search.facets import Counts, filter_key
from app.search.query import NARROWING, Query, Sort
from app.search.words import ARTICLES, is_character, join, spell, title_words, unstretch, without_article

_MOST_WORDS = 16
_LONGEST_WORD = 80
_SHORTEST_PREFIX = 4
_LAST_YEAR = 9999
_FILLERS = ARTICLES | {"zine", "zines", "fanzine", "magazine", "issue", "issues", "of", "about"}


class Plan(Struct, frozen=True):
    query: Query
    words: tuple[str, ...]
    """A zine must have them all. With none, every zine matches."""
    key: str
    """Zines that have this key are the ones that the reader named, and come first."""
    filters: dict[str, list[str]]
    years: tuple[int, int] | None
    is_prefix: bool
    """Whether the last word may be only the beginning of a word in a title."""
    is_spelled: bool
    """Whether the words are made of letters, and so may hold a typo."""
    allows_typos: bool = False

    @classmethod
    def of(cls, query: Query) -> Self:
        text = query.q.strip()
        named = "" if text in ("", "*") else title_words(text)
        words = [word[:_LONGEST_WORD] for word in unstretch(without_article(named)).split()[:_MOST_WORDS]]
        filters = {
            name: keys
            for name, values in query.filters.items()
            if (keys := [filter_key(name, value) for value in values if value.strip()])
        }
        is_spelled = bool(words and spell(text)) and not any(map(is_character, words))
        return cls(
            query=query,
            words=tuple(words),
            key=join(named),
            filters=filters,
            years=_years(query),
            is_prefix=is_spelled and len(words[-1]) >= _SHORTEST_PREFIX and words[-1].isalpha(),
            is_spelled=is_spelled and any(word.isalpha() for word in words),
        )

    @property
    def sort(self) -> Sort:
        return "title" if self.query.sort == "relevance" and not self.words else self.query.sort

    @property
    def widening(self) -> list[str]:
        """The facets that are counted without their own filter, to show what else could be chosen."""
        chosen = [name for name in self.filters if name not in NARROWING and name != "series"]
        return [*chosen, "year"] if self.years else chosen

    def without_filter(self, name: str) -> Self:
        filters = {other: keys for other, keys in self.filters.items() if other != name}
        return structs.replace(self, filters=filters, years=None if name == "year" else self.years)

    def with_typos(self) -> Self:
        return structs.replace(self, allows_typos=True)

    def with_words(self, words: str) -> Self:
        return structs.replace(self, words=tuple(unstretch(words).split()), key=join(words), is_prefix=False)

    def by_key(self) -> Self:
        """The title as one word, which finds it wherever the reader put the spaces."""
        return structs.replace(self, words=(self.key,), is_prefix=False)

    def without_fillers(self) -> Self | None:
        """A second try for "moth diary zine", where the record never says "zine"."""
        words = tuple(word for word in self.words if word not in _FILLERS)
        if not words or words == self.words:
            return None
        return self.with_words(" ".join(words))


class Found(Struct, frozen=True):
    count: int
    group_sizes: dict[str, int]
    """The page's Union IDs in order, each with the number of zines that it stands for."""
    count_facets: Callable[[], Awaitable[Counts]]
    """It takes an engine longer than finding does, and is often not needed."""


def _years(query: Query) -> tuple[int, int] | None:
    if query.year_from is None and query.year_to is None:
        return None
    first, last = query.year_from or 0, _LAST_YEAR if query.year_to is None else query.year_to
    # An empty span becomes a year that no zine has.
    return (max(first, 0), min(last, _LAST_YEAR)) if max(first, 0) <= min(last, _LAST_YEAR) else (0, 0)
