"""Browsing the concepts as a tree, with the number of zines under each."""

from collections.abc import Iterable, Mapping
from functools import lru_cache

from msgspec import Struct

from app.catalog.catalog import Catalog
from app.catalog.errors import NotFound
from app.search.words import value_key
from app.store.curation import authorities
from app.store.union import tallies
from app.zinecore.concepts.thesaurus import ConceptField
from app.zinecore.values.vocabularies import Vocabulary

_key = lru_cache(maxsize=8192)(value_key)


class Branch(Struct, frozen=True):
    """A concept. `count` is the number of zines that have it or a narrower one."""

    label: str
    count: int
    narrower: list["Branch"] = []


class SubjectTree(Struct, frozen=True):
    """Two levels of the tree, under the concept `label` or from the top, the commonest first.

    Concepts that no zine has are left out of `results` and `related`.
    """

    field: ConceptField
    label: str | None
    count: int | None
    variants: tuple[str, ...]
    broader: list[Branch]
    related: list[Branch]
    results: list[Branch]


async def browse(catalog: Catalog, field: ConceptField, name: str = "") -> SubjectTree:
    """Return the part of the tree under the concept with any label `name`, or without one its top."""
    thesaurus = await authorities.get_thesaurus(catalog.pool)
    vocabulary = thesaurus.vocabularies[field]
    term = thesaurus.spellers[field].find(name)
    if name and term is None:
        raise NotFound(f"There is no {field} {name[:60]!r} in the vocabulary. Search for it instead.")
    counts = await catalog.searcher.counted.get(field, lambda: tallies.get(catalog.pool, field))
    if term is None:
        return SubjectTree(
            field, None, None, (), [], [], _branches(vocabulary, vocabulary.top_labels, counts, 2)
        )
    return SubjectTree(
        field=field,
        label=term.label,
        count=counts.get(value_key(term.label), 0),
        variants=term.variants,
        broader=[Branch(label, counts.get(value_key(label), 0)) for label in term.broader],
        related=_branches(vocabulary, vocabulary.related(term.label), counts, 1),
        results=_branches(vocabulary, vocabulary.narrower(term.label), counts, 2),
    )


def _branches(
    vocabulary: Vocabulary, labels: Iterable[str], counts: Mapping[str, int], depth: int
) -> list[Branch]:
    branches = [
        Branch(label, count, _branches(vocabulary, vocabulary.narrower(label), counts, depth - 1))
        for label in (labels if depth else ())
        if (count := counts.get(_key(label)))
    ]
    return sorted(branches, key=lambda branch: (-branch.count, branch.label))
