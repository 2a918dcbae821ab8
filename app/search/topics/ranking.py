"""Scores how far a zine is about a topic, from its whole record.

As in BM25F, each mention counts by its field, counts for less in a long field, and adds less than the last.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import prod, sqrt

from app.search.concepts import concept_labels
from app.search.topics.reading import NARROWER, Aspect, Topic
from app.search.topics.words import Phrase, to_phrase
from app.zinecore.concepts.thesaurus import Thesaurus
from app.zinecore.record import Record, real_values

# What one mention counts for, and how many words the field may have before it counts for less.
_FIELDS = {
    "title": (1.6, 8),
    "alternative_title": (0.6, 8),
    "subject": (2.4, 4),
    "genre": (1.5, 4),
    "coverage": (1.0, 4),
    "abstract": (1.5, 30),
    "table_of_contents": (0.8, 15),
    "public_notes": (0.4, 20),
    "creator": (0.2, 4),
    "publisher": (0.2, 4),
    "place_of_publication": (0.3, 4),
}
_HALF_SURE = 2.0
"""The evidence at which an aspect scores one half."""
_REPEAT = 0.4
"""What a further mention in one field counts for."""
_APART = 0.5
"""What the words of a name count for where they are not together."""
_ABSENT = 0.03
"""The score of an aspect that a zine lacks, so that the others still rank it."""
_WEAK_BONUS = 0.4
_TOGETHER_BONUS = 0.4
_NEAR_WORDS = 4

Mention = tuple[str, int, float]
"""A field, a place among its words, and the weight of the name that stands there."""


class Ranker:
    """Scores zines for one topic, and counts the names that it found them by."""

    def __init__(self, topic: Topic, importance: Sequence[float], thesaurus: Thesaurus) -> None:
        self._topic = topic
        self._shares = [each / sum(importance) for each in importance]
        self._thesaurus = thesaurus
        whole = (*topic.aspects, *topic.weak_aspects)
        aspects = [each for aspect in whole for each in (aspect, *aspect.parts)]
        self._first_words = {name[0] for aspect in aspects for name in aspect.names}
        self._lengths = sorted({len(name) for aspect in aspects for name in aspect.names}, reverse=True)
        self.found_names = Counter[Phrase]()

    def score(self, record: Record) -> float:
        stated = (field for field in _FIELDS if getattr(record, field))
        fields = {field: words for field in stated if (words := _field_words(real_values(record, field)))}
        starts = [
            (field, at)
            for field, words in fields.items()
            if not self._first_words.isdisjoint(words)
            for at, word in enumerate(words)
            if word in self._first_words
        ]

        def judge(aspect: Aspect) -> tuple[float, list[Mention]]:
            mentions = list(self._mentions(aspect, fields, starts))
            evidence = _evidence(mentions + list(self._narrower(aspect, record, mentions)), fields)
            apart = _APART * min((judge(part)[0] for part in aspect.parts), default=0)
            return max(evidence / (evidence + _HALF_SURE), apart), mentions

        scores, mentions = zip(*map(judge, self._topic.aspects), strict=True)
        score = prod(max(each, _ABSENT) ** share for each, share in zip(scores, self._shares, strict=True))
        score *= prod(1 + _WEAK_BONUS * judge(aspect)[0] for aspect in self._topic.weak_aspects)
        return float(score * (1 + _TOGETHER_BONUS * _are_together(mentions)))

    def _mentions(
        self, aspect: Aspect, fields: dict[str, Phrase], starts: list[tuple[str, int]]
    ) -> Iterator[Mention]:
        for field, at in starts:
            phrases = (fields[field][at : at + length] for length in self._lengths)
            if name := next((phrase for phrase in phrases if phrase in aspect.names), None):
                if not aspect.is_weak:
                    self.found_names[name] += 1
                yield field, at, aspect.names[name]

    def _narrower(self, aspect: Aspect, record: Record, mentions: list[Mention]) -> Iterator[Mention]:
        """Yield the concepts that a zine has only through narrower ones that the aspect does not name."""
        labels = concept_labels(record, self._thesaurus) if aspect.concepts else {}
        named = {field for field, _, _ in mentions}
        for (field, key), weight in aspect.concepts.items():
            if field not in named and key in labels[field]:
                yield field, 0, weight * NARROWER


@lru_cache(maxsize=8192)
def _field_words(values: tuple[str, ...]) -> Phrase:
    """Return the words of a field. An empty one follows each value, so that no name spans two."""
    words: list[str] = []
    for value in values:
        words += to_phrase(value)
        words.append("")
    return tuple(words)


def _evidence(mentions: list[Mention], fields: dict[str, Phrase]) -> float:
    total, earlier = 0.0, Counter[str]()
    for field, _, weight in sorted(mentions, key=lambda mention: -mention[2]):
        worth, usual_length = _FIELDS[field]
        length = max(len(fields.get(field, ())), usual_length)
        total += worth * weight * _REPEAT ** min(earlier[field], 1) * sqrt(usual_length / length)
        earlier[field] += 1
    return total


def _are_together(mentions: Sequence[list[Mention]]) -> bool:
    """Return whether the aspects, if there are several, stand close together in a title or a sentence."""
    first, *others = mentions
    reach = _NEAR_WORDS * len(others)
    return bool(others) and any(
        all(any(field == there and abs(at - place) <= reach for there, place, _ in other) for other in others)
        for field, at, _ in first
    )
