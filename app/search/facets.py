"""Facet keys and labels. Engines count by key, so "D.I.Y." and "diy" are one value. Readers see a label."""

import time
from collections import Counter
from collections.abc import Awaitable, Callable, Mapping, Sequence
from functools import lru_cache

from msgspec import Struct

from app.search.concepts import (
    CONCEPT_FIELDS,
    SUBDIVISION,
    concept_labels,
    subject_filter_keys,
    without_redundant,
)
from app.search.query.models import FACETS, FacetValue
from app.search.words import value_key
from app.store.database import Pool
from app.store.union import search_index, zines
from app.store.union.zines import Zine
from app.zinecore.concepts.thesaurus import Thesaurus
from app.zinecore.record import Record, is_stand_in
from app.zinecore.values.languages import normalize_code, read_languages
from app.zinecore.values.places import normalize_place
from app.zinecore.values.vocabularies import VOCABULARY_KEYS, load_built_in

RECORD_FACETS = {
    "subject": "subject",
    "genre": "genre",
    "language": "language",
    "place": "place_of_publication",
    "creator": "creator",
    "rights": "rights",
}
"""The facets that come from the record. The others are member and year."""

KEYED_FIELDS = (*RECORD_FACETS, SUBDIVISION)
"""The index fields whose keys are in `zine.terms`."""

MAX_SHOWN = dict.fromkeys(RECORD_FACETS, 10) | {"member": 250, "year": 250}
"""How many values each facet shows. A list of libraries or a histogram is of little use when cut short."""
MAX_VALUES = MAX_SHOWN | {"subject": 30}
"""How many values an engine counts. Some of the broader subjects will be left out."""

LABELLED_BY_KEY = frozenset({"member", "language", "year"})
"""The facets whose labels can be told from their keys alone."""

FacetCounts = dict[str, dict[str, int]]
"""For each facet, how many zines have each key."""


FacetKey = tuple[str, str]
"""A facet's name and a key."""
FindOldest = Callable[[Sequence[FacetKey]], Awaitable[list[str]]]

_CACHE_SECONDS = 300.0
_MAX_CACHED = 50_000


def count_facets(zines: Sequence[Zine], thesaurus: Thesaurus) -> FacetCounts:
    """Count the facet keys of these zines, as an engine would if they were all that it found."""
    counts: FacetCounts = {
        facet: Counter([key for zine in zines for key in zine_labels(zine, facet, thesaurus)])
        for facet in RECORD_FACETS
    }
    counts["member"] = Counter([member_key(code) for zine in zines for code in zine.held_by])
    counts["online"] = {"true": sum(zine.is_online for zine in zines)}
    counts["year"] = Counter(
        [str(year) for zine in zines for year in year_range(zine.year_from, zine.year_to)]
    )
    return counts


def year_range(first: int | None, last: int | None) -> range:
    return range(0) if first is None else range(first, (last or first) + 1)


def facet_labels(record: Record, facet: str, thesaurus: Thesaurus) -> Mapping[str, str]:
    """Return a record's values for one of the `KEYED_FIELDS`, by key."""
    if facet in CONCEPT_FIELDS:
        return concept_labels(record, thesaurus)[facet]
    return _labels(facet, getattr(record, RECORD_FACETS[facet]))


def zine_labels(zine: Zine, facet: str, thesaurus: Thesaurus) -> Mapping[str, str]:
    """Return a zine's values for one facet. Creators go by their agents' names, so each counts once."""
    if facet == "creator" and zine.creator_names:
        return creator_labels(zine.creator_names)
    return facet_labels(zine.record, facet, thesaurus)


def creator_labels(names: tuple[str, ...]) -> Mapping[str, str]:
    return _labels("creator", names)


@lru_cache(maxsize=1024)
def member_key(code: str) -> str:
    """Return a member code's key. It is not folded, since "a-b" and "ab" are two libraries."""
    return code.encode("unicode_escape").hex()


def label_from_key(facet: str, key: str) -> str:
    """Return the label of a member, language or year, which needs no look-up."""
    return bytes.fromhex(key).decode() if facet == "member" else key


def filter_keys(name: str, value: str, thesaurus: Thesaurus) -> list[FacetKey]:
    """Return the index fields and keys that a filter asks for, however its value is spelled."""
    if name == "subject":
        return subject_filter_keys(value, thesaurus)
    return [(name, filter_key(name, thesaurus.read_genre(value) if name == "genre" else value))]


def filter_key(name: str, value: str) -> str:
    """Return the one key that any filter but `subject` and `genre` asks for."""
    if name == "member":
        return member_key(value.strip().lower()[:100])
    if name == "language" and len(value.strip()) > 3:
        value = next(iter(read_languages(value[:100])[0]), value)
    found = _key_and_label(name, value) if name in RECORD_FACETS else None
    return found[0] if found else value_key(value)


class _Label(Struct, frozen=True, gc=False):
    """A label, and the state of the zine that it was read from."""

    text: str
    union_id: str
    change: int


class Labeller:
    """Turns facet keys into labels, spelled as on the page of results or else as in the oldest zine."""

    def __init__(self, pool: Pool) -> None:
        self._pool = pool
        self._cache: dict[FacetKey, _Label] = {}
        self._cache_expires = 0.0

    async def label(
        self,
        counts: Mapping[str, Mapping[str, int]],
        page: list[Zine],
        oldest_with: FindOldest,
        thesaurus: Thesaurus,
    ) -> dict[str, list[FacetValue]]:
        """Return each facet's commonest values, with their labels and counts."""
        records = [zine.record for zine in page]
        counts = {**counts} | {
            name: without_redundant(name, counts.get(name, {}), records, thesaurus)
            for name in thesaurus.vocabularies
        }
        shown = {name: _top_keys(name, counts.get(name, {})) for name in FACETS}
        labels = {name: _labels_without_lookup(name, keys, page, thesaurus) for name, keys in shown.items()}
        if missing := [
            (name, key) for name, keys in shown.items() for key in keys if key not in labels[name]
        ]:
            for (name, key), label in (
                await self._labels_from_oldest(missing, oldest_with, thesaurus)
            ).items():
                labels[name][key] = label
        # A value with no label is in no live record: the index is behind.
        return {
            name: [FacetValue(labels[name][key], counts[name][key]) for key in keys if key in labels[name]]
            for name, keys in shown.items()
        }

    async def label_keys(
        self, name: str, keys: list[str], oldest_with: FindOldest, thesaurus: Thesaurus
    ) -> dict[str, str]:
        """Return the labels of one facet's keys. They are not cached, so a removed name goes at once."""
        if name in LABELLED_BY_KEY or not keys:
            return {key: label_from_key(name, key) for key in keys}
        spellings = _spellings(
            name, await self._oldest([(name, key) for key in keys], oldest_with), thesaurus
        )
        return {key: spellings[key] for key in keys if key in spellings}

    async def _oldest(self, values: list[FacetKey], oldest_with: FindOldest) -> list[Zine]:
        oldest = await zines.get_live(self._pool, list(set(await oldest_with(values))))
        return sorted(oldest, key=lambda zine: zine.serial)

    async def _labels_from_oldest(
        self, wanted: list[FacetKey], oldest_with: FindOldest, thesaurus: Thesaurus
    ) -> dict[FacetKey, str]:
        if (now := time.monotonic()) > self._cache_expires or len(self._cache) > _MAX_CACHED:
            self._cache, self._cache_expires = {}, now + _CACHE_SECONDS
        cache = self._cache
        kept = {value: cache[value] for value in wanted if value in cache}
        # A label holds only while its zine is unchanged, since a stale index still counts a removed name.
        changes = (
            await search_index.get_changes(self._pool, {each.union_id for each in kept.values()})
            if kept
            else {}
        )
        found = {value: each for value, each in kept.items() if changes.get(each.union_id) == each.change}
        if missing := [value for value in wanted if value not in found]:
            keys = {name: {key for other, key in missing if other == name} for name, _ in missing}
            for zine in await self._oldest(missing, oldest_with):
                for name in keys:
                    labels = zine_labels(zine, name, thesaurus)
                    for key in labels.keys() & keys[name]:
                        found.setdefault((name, key), _Label(labels[key], zine.id, zine.change))
            cache |= found
        return {value: label.text for value, label in found.items()}


@lru_cache(maxsize=4096)
def _labels(facet: str, values: tuple[str, ...]) -> Mapping[str, str]:
    labels: dict[str, str] = {}
    for value in values:
        if found := _key_and_label(facet, value):
            labels.setdefault(*found)
    return labels


@lru_cache(maxsize=2048)
def _key_and_label(facet: str, value: str) -> tuple[str, str] | None:
    if facet == "language":
        value = normalize_code(value)
    elif facet == "place":
        value = normalize_place(value)
    elif facet == "rights" and (term := load_built_in(VOCABULARY_KEYS[facet]).find(value)):
        # A variant counts under its term. Another spelling of the term has the same key, and stays as it is.
        value = value if value_key(value) == value_key(term.label) else term.label
    if not value or is_stand_in(RECORD_FACETS[facet], value):
        return None
    return value_key(value), value


def _top_keys(name: str, counts: Mapping[str, int]) -> list[str]:
    keys = sorted(sorted(counts), key=counts.__getitem__, reverse=True)[: MAX_SHOWN[name]]
    return sorted(keys, key=int) if name == "year" else keys


def _labels_without_lookup(
    name: str, keys: list[str], page: list[Zine], thesaurus: Thesaurus
) -> dict[str, str]:
    if name in LABELLED_BY_KEY:
        return {key: label_from_key(name, key) for key in keys}
    return _spellings(name, page, thesaurus) if keys else {}


def _spellings(name: str, among: list[Zine], thesaurus: Thesaurus) -> dict[str, str]:
    """Return each key's label among the zines. Where they differ, the first zine's wins."""
    spellings: dict[str, str] = {}
    for zine in reversed(among):
        spellings |= zine_labels(zine, name, thesaurus)
    return spellings
