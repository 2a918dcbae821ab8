"""Reads a library's subject or genre string as concepts, places, periods and forms."""

import re
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import Literal

from msgspec import Struct

from app.zinecore.concepts.coverage import read_coverage
from app.zinecore.concepts.spelling import Speller
from app.zinecore.concepts.words import load_words
from app.zinecore.record import is_stand_in
from app.zinecore.values.vocabularies import VOCABULARY_KEYS, Vocabulary, load_built_in, term_key, term_words

ConceptField = Literal["subject", "genre"]

_SUBDIVISION = re.compile(r"\s*(?:-{2,}|—)\s*")
_BETWEEN_TERMS = re.compile(r"\s*[/;|&]\s*|[.,] | - ")
_LOWER_CASE_PHRASE = re.compile(r"[A-Za-z-]+(?: [a-z-]+)+")
_SHELF_MARK = re.compile(r"(?i)(?:box|shelf|bin|folder|drawer|copy):? #?[a-z]?\d+")
_MAX_HEADING_LENGTH = 300
_MAX_PHRASE_WORDS = 8
_MAX_KIND_WORDS = 3
_MAX_CACHED = 16_384


class Heading(Struct, frozen=True, gc=False):
    """What one or more subject strings say, by the field that each part belongs in."""

    subjects: tuple[str, ...] = ()
    """Preferred labels, and a library's own words where no concept fits."""
    genres: tuple[str, ...] = ()
    coverage: tuple[str, ...] = ()


class Thesaurus:
    """The subject and genre vocabularies in force. It reads each distinct string once."""

    def __init__(self, subjects: Vocabulary, genres: Vocabulary) -> None:
        self.vocabularies = {"subject": subjects, "genre": genres}
        self._subjects, self._genres = Speller(subjects), Speller(genres)
        self.spellers = {"subject": self._subjects, "genre": self._genres}
        self.read_subject = lru_cache(_MAX_CACHED)(self._read_subject)
        self.read_genre = lru_cache(_MAX_CACHED)(self._read_genre)
        self._read_part = lru_cache(_MAX_CACHED)(self._read_uncached_part)

    def read_subjects(self, values: Iterable[str]) -> Heading:
        """Return what all of a record's subjects say, without repeats."""
        return _combine([self.read_subject(value) for value in values])

    def _read_genre(self, text: str) -> str:
        """Return a genre's preferred label, or the text itself if no concept fits."""
        if len(text) > _MAX_HEADING_LENGTH:
            return text
        main = _SUBDIVISION.split(text)[0]
        term = self._genres.find(text) or self._genres.find(main) or self._genres.correct(main)
        return term.label if term else text

    def _read_subject(self, text: str) -> Heading:
        """Read a heading with its subdivisions, as in "Cats--Ohio--21st century--Poetry"."""
        if is_stand_in("subject", text):
            return Heading()
        parts = [part for part in _SUBDIVISION.split(text) if term_key(part)]
        if not parts or len(text) > _MAX_HEADING_LENGTH:
            return Heading((text,))
        # "Zines--Reviews" is one concept.
        for end in range(len(parts), 1, -1):
            if term := self._subjects.find(" ".join(parts[:end])):
                parts[:end] = [term.label]
                break
        main, *subdivisions = parts
        found = [self._read_part(main) or Heading((main,))]
        return _combine(found + [self._read_subdivision(part) for part in subdivisions])

    def _read_subdivision(self, text: str) -> Heading:
        """Read a subdivision. One that is not known is left out, since it cannot stand alone."""
        found = None if term_key(text) in load_words().general_subdivisions else self._read_term(text)
        if found and found.genres:
            # Here a form says what the zine is, and never what it is about.
            return Heading(genres=found.genres)
        return found or Heading()

    def _read_uncached_part(self, text: str) -> Heading | None:
        """Try each way to read the text, the surest first."""
        ways = self._read_term, self._read_list, self._read_phrase, self._read_typo, self._read_last_words
        return next((heading for read in ways if (heading := read(text))), None)

    def _read_term(self, text: str) -> Heading | None:
        """Read the text as one concept, place, period or shelf word. "Comics" is a subject and a form."""
        subject, genre = self._subjects.find(text), self._genres.find(text)
        genres = (genre.label,) if genre and not is_stand_in("genre", genre.label) else ()
        if subject or genres:
            return Heading((subject.label,) if subject else (), genres)
        if term_key(text) in load_words().shelf_words or _SHELF_MARK.fullmatch(text):
            return Heading()
        name, _, within = text.removesuffix(")").partition(" (")
        if within and (term := self._subjects.find(name)) and (place := read_coverage(within)):
            return Heading((term.label,), coverage=(place,))
        coverage = read_coverage(text)
        return Heading(coverage=(coverage,)) if coverage else None

    def _read_typo(self, text: str) -> Heading | None:
        term = self._subjects.correct(text) or self._genres.correct(text)
        return self._read_term(term.label) if term else None

    def _read_list(self, text: str) -> Heading | None:
        """Read "punk/hardcore" as two concepts, if every item is known."""
        items = [item for item in _BETWEEN_TERMS.split(text) if term_key(item)]
        # Two items around a comma are more often a name or an inversion.
        if len(items) < 2 or (len(items) == 2 and ", " in text):
            return None
        found = [heading for item in items if (heading := self._read_part(item))]
        return _combine(found) if len(found) == len(items) else None

    def _read_phrase(self, text: str) -> Heading | None:
        """Read "lesbian college students" as two concepts, if together they account for every word."""
        words = term_words(text)
        if not 1 < len(words) <= _MAX_PHRASE_WORDS or "(" in text or text.count(",") == 1:
            return None
        found = self._split_phrase(words)
        return _combine(found) if found and len(found) > 1 else None

    def _read_last_words(self, text: str) -> Heading | None:
        """Keep "competitive knitting" as it is, and add the concept that it is a kind of."""
        words, lists = text.split(), load_words()
        # Capitals and punctuation suggest a name, and after a connector the last words are not the head.
        if len(words) > _MAX_KIND_WORDS or not _LOWER_CASE_PHRASE.fullmatch(text):
            return None
        if lists.connectors.keys() & words or lists.reversing_words.keys() & term_words(text):
            return None
        for ending in (" ".join(words[start:]) for start in range(1, len(words))):
            is_unclear = ending in lists.ambiguous_in_phrases or self._genres.find(ending)
            if not is_unclear and (term := self._subjects.find(ending)):
                return Heading((text, term.label))
        return None

    def _split_phrase(self, words: Sequence[str]) -> list[Heading] | None:
        """Return the concepts that the words consist of, trying the longest first."""
        lists = load_words()
        for end in range(len(words), 0, -1):
            first, rest = " ".join(words[:end]), words[end:]
            heading = None if first in lists.ambiguous_in_phrases else self._read_term(first)
            if not heading or heading == Heading():
                continue
            if not rest:
                return [heading]
            # A place that comes first is often part of a name: "New York Dolls".
            others = not heading.coverage and self._split_phrase(rest[rest[0] in lists.connectors :])
            if others:
                return [heading, *others]
        return None


@cache
def built_in_thesaurus() -> Thesaurus:
    return Thesaurus(load_built_in(VOCABULARY_KEYS["subject"]), load_built_in(VOCABULARY_KEYS["genre"]))


def _combine(headings: Sequence[Heading]) -> Heading:
    if len(headings) == 1:
        return headings[0]
    return Heading(
        tuple(dict.fromkeys([value for heading in headings for value in heading.subjects])),
        tuple(dict.fromkeys([value for heading in headings for value in heading.genres])),
        tuple(dict.fromkeys([value for heading in headings for value in heading.coverage])),
    )
