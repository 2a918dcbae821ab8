"""Finds a vocabulary's term in spite of a plural, an inversion or a typo."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache

from app.zinecore.concepts.words import load_words
from app.zinecore.values.vocabularies import (
    VOCABULARY_KEYS,
    Term,
    Vocabulary,
    load_built_in,
    term_key,
    term_words,
)

_PLURAL = re.compile(r"(?<=..[^aeiou])ies$|(?:(?<=ss)|(?<=[cs]h)|(?<=x))es$|(?<=..[^su])s$")
_LETTER_RUN = re.compile(r"([a-z])\1\1+")
_QUALIFIER = re.compile(r"(.+?)(?: \(([^()]+)\)|, ([^,]+))")
# Short words are often one letter away from other words: "dairy" and "diary", "planets" and "plants".
_MIN_TYPO_LENGTH = 6
_MIN_LENGTH_BY_EXTRA_LETTERS = {-1: 7, 1: 9, 0: 13}
"""How long a key must be for a letter too few, a letter too many or a wrong letter to count as a typo."""
_MAX_TYPO_LENGTH = 40
_COMMUNITIES = "Identity"
"""The built-in concept that communities' words for themselves are under."""


class Speller:
    """Looks up the terms of one vocabulary."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary

    def find(self, text: str) -> Term | None:
        """Return the term that the text names, in either number, inverted or with a needless qualifier."""
        if term := self._find_in_any_number(text):
            return term
        if not (found := _QUALIFIER.fullmatch(text)):
            return None
        name, in_brackets, after_comma = found.groups()
        if after_comma and (term := self._find_in_any_number(f"{after_comma} {name}")):
            return term
        is_needless = term_key(in_brackets or after_comma) in load_words().qualifiers
        return self._find_in_any_number(name) if is_needless else None

    def correct(self, text: str) -> Term | None:
        """Return the one term that the text is a typo for, or None."""
        typed, known = term_key(text), load_built_in(VOCABULARY_KEYS["subject"])
        if not _MIN_TYPO_LENGTH <= len(typed) <= _MAX_TYPO_LENGTH or known.find(text):
            return None
        near = {key for part in (typed, *_omissions(typed)) for key in self._keys_by_omission.get(part, ())}
        terms = {self._vocabulary.find(key) for key in near if _is_typo(typed, key)}
        return terms.pop() if len(terms) == 1 else None

    def _find_in_any_number(self, text: str) -> Term | None:
        return self._vocabulary.find(text) or self._by_singular.get(_singular_key(text))

    def _names(self) -> Iterable[tuple[str, Term]]:
        return ((name, term) for term in self._vocabulary.terms for name in (term.label, *term.variants))

    @cached_property
    def _by_singular(self) -> dict[str, Term | None]:
        index: dict[str, Term | None] = {}
        for name, term in self._names():
            key = _singular_key(name)
            index[key] = term if index.get(key, term) is term else None
        index.pop("", None)
        return index

    @cached_property
    def _keys_by_omission(self) -> dict[str, list[str]]:
        """Two keys that are one typo apart are equal once each has lost at most one letter."""
        index: dict[str, list[str]] = {}
        for key in {term_key(name) for name, _ in self._names()}:
            if _MIN_TYPO_LENGTH <= len(key) <= _MAX_TYPO_LENGTH:
                for part in (key, *_omissions(key)):
                    index.setdefault(part, []).append(key)
        return index


def _singular_key(text: str) -> str:
    """Return a key that a name shares with its plural, and "grrrl" with "grrrrl"."""
    return "".join(map(_singular_word, term_words(text)))


@lru_cache(maxsize=8192)
def _singular_word(word: str) -> str:
    if word not in load_words().not_plurals:
        word = _PLURAL.sub(_singular_ending, word)
    return _LETTER_RUN.sub(r"\1\1", f"{word[:-2]}y" if word.endswith("ie") else word)


def _singular_ending(plural: re.Match[str]) -> str:
    return "y" if plural[0] == "ies" else ""


def _omissions(key: str) -> Iterator[str]:
    return (key[:at] + key[at + 1 :] for at in range(len(key)))


def _is_typo(typed: str, meant: str) -> bool:
    """Say whether a key is a slip for another, and not likely to be a word of its own."""
    if not (typed.isascii() and typed.isalpha() and meant.isalpha() and typed[0] == meant[0]):
        return False
    differing = [at for at, (one, other) in enumerate(zip(typed, meant, strict=False)) if one != other]
    if len(typed) == len(meant) and len(differing) > 1:
        return differing[1:] == [differing[0] + 1] and sorted(typed) == sorted(meant)
    # An ending makes another word ("racist", "racism"), and a community may respell its name ("womxn").
    if typed[-1] != meant[-1] or _names_a_community(meant):
        return False
    return len(typed) >= _MIN_LENGTH_BY_EXTRA_LETTERS[len(typed) - len(meant)]


def _names_a_community(name: str) -> bool:
    subjects = load_built_in(VOCABULARY_KEYS["subject"])
    term = subjects.find(name)
    # A movement such as feminism is under the same concept, but is nobody's name.
    is_movement = name.endswith("ism")
    return term is not None and not is_movement and _COMMUNITIES in subjects.ancestors(term.label)
