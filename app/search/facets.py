"""Facet values. Engines filter and count by key, so "D.I.Y." and "diy" are one value; readers see a label."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache

from app.search.words import key_of
from app.store.zines import Zine
from app.zinecore.languages import normalize_code, read_languages
from app.zinecore.places import normalize_place
from app.zinecore.record import Record
from app.zinecore.standins import is_stand_in
from app.zinecore.vocabularies import KEY_OF, built_in

FIELD_OF = {
    "subject": "subject",
    "genre": "genre",
    "language": "language",
    "place": "place_of_publication",
    "creator": "creator",
    "rights": "rights",
}
"""The facets that come from the record. The others are member and year."""

MOST_VALUES = dict.fromkeys(FIELD_OF, 10) | {"member": 250, "year": 250}
"""A list of libraries or a histogram is of little use when cut short."""

SELF_NAMING = frozenset({"member", "language", "year"})
"""The facets whose labels can be told from their keys alone."""

Counts = dict[str, dict[str, int]]
"""For each facet, how many zines have each key."""


def counts_in(zines: Sequence[Zine]) -> Counts:
    """What an engine would count if these were all that it had found."""
    counts: Counts = {
        facet: Counter([key for zine in zines for key in labels_of(zine.record, facet)]) for facet in FIELD_OF
    }
    counts["member"] = Counter([member_key(code) for zine in zines for code in zine.held_by])
    counts["year"] = Counter([str(year) for zine in zines for year in years_of(zine.year_from, zine.year_to)])
    return counts


def years_of(first: int | None, last: int | None) -> range:
    return range(0) if first is None else range(first, (last or first) + 1)


def labels_of(record: Record, facet: str) -> Mapping[str, str]:
    """A record's values for one facet, by key."""
    return _labels(facet, getattr(record, FIELD_OF[facet]))


@lru_cache(maxsize=8192)
def _labels(facet: str, values: tuple[str, ...]) -> Mapping[str, str]:
    labels: dict[str, str] = {}
    for value in values:
        if found := _key_and_label(facet, value):
            labels.setdefault(*found)
    return labels


@lru_cache(maxsize=1024)
def member_key(code: str) -> str:
    """A code cannot be folded like other values, since "a-b" and "ab" are two libraries."""
    return code.encode("unicode_escape").hex()


def plain_label(facet: str, key: str) -> str:
    """The label in a `SELF_NAMING` facet."""
    return bytes.fromhex(key).decode() if facet == "member" else key


def filter_key(name: str, value: str) -> str:
    """The key that a filter asks for, however its value is spelled."""
    if name == "member":
        return member_key(value.strip().lower()[:100])
    if name == "language" and len(value.strip()) > 3:
        value = next(iter(read_languages(value[:100])[0]), value)
    found = _key_and_label(name, value) if name in FIELD_OF else None
    return found[0] if found else key_of(value)


@lru_cache(maxsize=32768)
def _key_and_label(facet: str, value: str) -> tuple[str, str] | None:
    if facet == "language":
        value = normalize_code(value)
    elif facet == "place":
        value = normalize_place(value)
    elif facet in KEY_OF and (term := built_in(KEY_OF[facet]).find(value)):
        # A variant counts under its term. Another spelling of the term has its key, and keeps its look.
        value = value if key_of(value) == key_of(term.label) else term.label
    if not value or is_stand_in(FIELD_OF[facet], value):
        return None
    return key_of(value), value
