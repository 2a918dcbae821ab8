"""The keys that subjects and genres are indexed and filtered by.

A zine is indexed under its concepts and all their broader ones. So a filter takes in narrower concepts on
either engine, and a facet's count is what its filter finds.
"""

from collections.abc import Iterable, Mapping
from functools import lru_cache

from app.search.words import value_key
from app.zinecore.concepts.thesaurus import Heading, Thesaurus
from app.zinecore.record import Record, is_stand_in

SUBDIVISION = "subdivision"
"""The index field for forms, places and periods. It lets the subject filter find what was moved out."""
CONCEPT_FIELDS = frozenset({"subject", "genre", SUBDIVISION})


def concept_labels(record: Record, thesaurus: Thesaurus) -> Mapping[str, Mapping[str, str]]:
    """Return a record's labels by key, for each of the `CONCEPT_FIELDS`."""
    return _concept_labels(record.subject, record.genre, record.coverage, thesaurus)


def subject_filter_keys(value: str, thesaurus: Thesaurus) -> list[tuple[str, str]]:
    """Return the index fields and keys that a zine needs, all of them, to have this subject."""
    heading = _read(value, thesaurus)
    moved = [genre for genre in heading.genres if not heading.subjects] + list(heading.coverage)
    keys = [("subject", value_key(subject)) for subject in heading.subjects]
    return keys + [(SUBDIVISION, value_key(other)) for other in moved]


def without_redundant(
    field: str, counts: Mapping[str, int], records: Iterable[Record], thesaurus: Thesaurus
) -> dict[str, int]:
    """Leave out of a facet each concept that finds no more than a narrower one, unless a record states it."""
    above = _broader_keys(field, thesaurus)
    redundant = {upper for key in counts for upper in above.get(key, ()) if counts.get(upper) == counts[key]}
    redundant -= {_key(value) for record in records for value in record.values(field)}
    return {key: count for key, count in counts.items() if key not in redundant}


@lru_cache(maxsize=4)
def _broader_keys(field: str, thesaurus: Thesaurus) -> dict[str, list[str]]:
    vocabulary = thesaurus.vocabularies[field]
    return {_key(term.label): [*map(_key, vocabulary.ancestors(term.label))] for term in vocabulary.terms}


@lru_cache(maxsize=4096)
def _concept_labels(
    subjects: tuple[str, ...], genres: tuple[str, ...], coverage: tuple[str, ...], thesaurus: Thesaurus
) -> Mapping[str, Mapping[str, str]]:
    # A POSTed record keeps its library's words, so they are read here too.
    subject_labels: dict[str, str] = {}
    forms, others = [*map(thesaurus.read_genre, genres)], list(coverage)
    for value in subjects:
        heading = _read(value, thesaurus)
        subject_labels |= _with_broader("subject", heading.subjects, thesaurus)
        forms += heading.genres
        others += heading.coverage
    genre_labels = _with_broader("genre", tuple(forms), thesaurus)
    return {
        "subject": _as_written(subject_labels, subjects),
        "genre": _as_written(genre_labels, genres),
        SUBDIVISION: {**genre_labels, **{_key(other): other for other in others}},
    }


def _read(value: str, thesaurus: Thesaurus) -> Heading:
    """Read a subject. A shelf word that a record still shows stays a subject, so that its link works."""
    heading = thesaurus.read_subject(value)
    return heading if heading.subjects or heading.genres or heading.coverage else Heading((value,))


@lru_cache(maxsize=4096)
def _with_broader(field: str, labels: tuple[str, ...], thesaurus: Thesaurus) -> Mapping[str, str]:
    vocabulary = thesaurus.vocabularies[field]
    stated = [label for label in labels if not is_stand_in(field, label)]
    return {_key(name): name for label in stated for name in (label, *vocabulary.ancestors(label))}


def _as_written(labels: Mapping[str, str], values: Iterable[str]) -> dict[str, str]:
    """Keep a record's own spelling of a label, such as "punk" for "Punk"."""
    return {**labels, **{key: value for value in values if (key := _key(value)) in labels}}


_key = lru_cache(maxsize=32768)(value_key)
