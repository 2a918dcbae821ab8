"""A zine as Typesense holds it: only what is searched, counted or sorted by. Records stay in Postgres."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import accumulate
from typing import Any

from app.search.concepts import SUBDIVISION
from app.search.facets import KEYED_FIELDS, RECORD_FACETS, member_key, year_range
from app.search.index.terms import (
    AGENT_FIELDS,
    FILING_LENGTH,
    REVISION,
    IndexedWords,
    extract_words,
    parse_words_column,
    zine_terms,
)
from app.store.database import digest_of
from app.store.union.search_index import Entry
from app.store.union.search_scan import FIELD_LEVELS, UNNUMBERED
from app.store.union.zines import Zine
from app.zinecore.concepts.thesaurus import Thesaurus

Document = dict[str, Any]

FIELDS: list[dict[str, Any]] = [
    *({"name": name, "type": "string[]"} for name in ("keys", "titles", *AGENT_FIELDS)),
    *({"name": name, "type": "string"} for name in ("makers", "topics", "others")),
    *({"name": name, "type": "string[]", "facet": True} for name in (*RECORD_FACETS, "member")),
    # One word in each string, so that a filter can exclude it.
    *({"name": name, "type": "string[]"} for name in ("title_words", *FIELD_LEVELS)),
    {"name": SUBDIVISION, "type": "string[]"},
    {"name": "series", "type": "string", "facet": True},
    {"name": "year", "type": "int32[]", "facet": True},
    {"name": "online", "type": "bool", "facet": True},
    # Sorting by a string costs Typesense a tree node for each character, so orders are packed into numbers.
    *({"name": name, "type": "int64"} for name in ("filing", "filing_rest", "shelf", "serial")),
    {"name": "first_year", "type": "int32", "optional": True},
    {"name": "last_year", "type": "int32", "sort": False},
]

_REVISION = 4
"""Raise it when the same words would give another document, and every index rebuilds itself."""
VERSION = digest_of([_REVISION, REVISION, FIELDS])[:8]

_ISSUE_BITS = 41
# Each ASCII character's share of the range. Sort keys are mostly padding, so "0" has the most.
_SHARES = [800 if c == "0" else 32 if c.isdigit() or c == " " else 4 for c in map(chr, range(128))]
_STARTS = [0, *accumulate(_SHARES)]


def build_document(zine: Zine, thesaurus: Thesaurus) -> Document:
    """Build the document from the zine's record."""
    return _document(zine, extract_words(zine.record, zine.publication), zine_terms(zine, thesaurus))


def build_document_from_entry(entry: Entry) -> Document:
    """Build the same document from the words stored with the zine, which is several times quicker."""
    return _document(entry, parse_words_column(entry.words), entry.terms)


def _document(zine: Zine | Entry, indexed: IndexedWords, terms: Iterable[str]) -> Document:
    series = zine.series_id or zine.id
    document: Document = {
        "id": zine.id,
        "keys": indexed.keys,
        "titles": indexed.titles,
        "makers": indexed.makers,
        "topics": indexed.topics,
        "others": indexed.others,
        "title_words": list(dict.fromkeys(" ".join(indexed.titles).split())),
        **{name: words.split() for name, words in zip(FIELD_LEVELS, indexed.by_field, strict=True)},
        "member": [member_key(code) for code in zine.held_by],
        "series": series,
        "online": zine.is_online,
        "year": list(year_range(zine.year_from, zine.year_to)),
        # An undated zine ends before every year, so that excluding a year keeps it.
        "last_year": zine.year_to or zine.year_from or -1,
        "filing": int(indexed.filing[: FILING_LENGTH // 2], 36),
        "filing_rest": int(indexed.filing[FILING_LENGTH // 2 :], 36),
        "shelf": _shelf_order(series, zine.sort_key),
        "serial": zine.serial,
    }
    for facet in (*KEYED_FIELDS, *AGENT_FIELDS):
        document[facet] = []
    for term in terms:
        facet, _, key = term.partition(":")
        document[facet].append(key)
    if zine.year_from is not None:
        document["first_year"] = zine.year_from
    return document


def _shelf_order(series: str, sort_key: str) -> int:
    """Return the tie-breaker: by series and issue, with a numbered run ahead of a one-off of its name."""
    return (sort_key >= UNNUMBERED) << 62 | int(series[1:5], 36) << _ISSUE_BITS | issue_rank(sort_key)


@lru_cache(maxsize=8192)
def issue_rank(sort_key: str) -> int:
    """Return a number that sorts as the key does, by arithmetic coding. Keys that differ late may tie."""
    low, width = 0, 1 << _ISSUE_BITS
    for code in sort_key.encode("ascii", errors="replace"):
        low += width * _STARTS[code] // _STARTS[-1]
        width = width * _SHARES[code] // _STARTS[-1]
    return low
