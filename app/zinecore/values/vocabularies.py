"""Vocabularies of preferred terms, their variants and their hierarchy. The built-in ones are in `vocab/`."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable
from functools import cache, cached_property, lru_cache

import msgspec
from anyascii import anyascii
from msgspec import Struct

from app.zinecore.resources import ROOT

VOCABULARY_KEYS = {
    "subject": "AnchorArchiveSubjects",
    "genre": "ZineCore2Genres",
    "rights": "ZineCore2Rights",
}
"""Each controlled field, and the key that the DCTAP gives its vocabulary."""

_PLAIN = re.compile("[A-Za-z0-9 -]*")
_LATIN = re.compile("[\x80-\u024f]")
_ACCENTS_AND_APOSTROPHES = re.compile("[\u0300-\u036f'`’]")
_SCHEME = re.compile(r"^https?://(?:www\.)?")
_WEB_ADDRESS = re.compile(r"(?i)https?://[^/?#@:\s][^/?#@\s]*(?:[/?#]\S*)?")
_NOT_IN_URI = frozenset('<>"{}|\\^`')
_MAX_URI_LENGTH = 2000


class Term(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    label: str
    variants: tuple[str, ...] = ()
    exact_match: tuple[str, ...] = ()
    """The URIs that others have given to the same concept."""
    broader: tuple[str, ...] = ()
    """The labels of the terms directly above it."""
    related: tuple[str, ...] = ()
    """The labels of related terms. One of the two need say so: `Vocabulary.related` gives both directions."""

    @property
    def slug(self) -> str:
        return "-".join(term_words(self.label))


class Vocabulary(Struct, frozen=True, dict=True, forbid_unknown_fields=True):
    key: str
    title: str
    source: str
    terms: tuple[Term, ...]

    def find(self, value: str) -> Term | None:
        """Return the term that has this value as its label, a variant or a URI."""
        return self._index.get(term_key(value))

    def preferred(self, values: Iterable[str]) -> tuple[str, ...]:
        """Replace each variant with its term's label, without repeats. A local term is kept."""
        return tuple(dict.fromkeys(term.label if (term := self.find(v)) else v for v in values))

    def narrower(self, label: str) -> list[str]:
        """Return the labels of the terms directly under a term."""
        return self._narrower.get(label, [])

    def related(self, label: str) -> list[str]:
        return sorted(self._related.get(label, ()))

    def ancestors(self, label: str) -> list[str]:
        """Return the labels of all the terms above a term, the nearest first. A cycle does no harm."""
        found = [label]
        for lower in found:
            found += [upper for upper in self._broader.get(lower, ()) if upper not in found]
        return found[1:]

    @cached_property
    def top_labels(self) -> list[str]:
        """The labels of the terms that have nothing above them but what is also under them."""
        return [
            term.label
            for term in self.terms
            if all(term.label in self.ancestors(upper) for upper in self.ancestors(term.label))
        ]

    def complete(self, typed: str) -> list[Term]:
        """Return the terms that fit what has been typed so far, the best first."""
        wanted = term_words(typed)
        if not wanted:
            return [] if typed.strip() else list(self.terms)
        ranked = []
        for position, (term, names) in enumerate(zip(self.terms, self._names, strict=True)):
            fits = [
                (fit, n > 0)
                for n, name in enumerate(names)
                if (fit := _completion_rank(wanted, name)) is not None
            ]
            if fits:
                ranked.append((min(fits), position, term))
        return [term for _, _, term in sorted(ranked)]

    @cached_property
    def _broader(self) -> dict[str, tuple[str, ...]]:
        return {term.label: term.broader for term in self.terms}

    @cached_property
    def _narrower(self) -> dict[str, list[str]]:
        narrower: dict[str, list[str]] = {}
        for term in self.terms:
            for upper in term.broader:
                narrower.setdefault(upper, []).append(term.label)
        return narrower

    @cached_property
    def _related(self) -> dict[str, set[str]]:
        related: dict[str, set[str]] = {}
        for term in self.terms:
            for other in term.related:
                related.setdefault(term.label, set()).add(other)
                related.setdefault(other, set()).add(term.label)
        return related

    @cached_property
    def _names(self) -> list[list[list[str]]]:
        return [[term_words(name) for name in (term.label, *term.variants)] for term in self.terms]

    @cached_property
    def _index(self) -> dict[str, Term | None]:
        index: dict[str, Term | None] = {}
        for term in self.terms:
            for spelling in map(term_key, term.variants + term.exact_match):
                # A variant of two terms does not say which is meant.
                index[spelling] = term if index.get(spelling, term) is term else None
        index.pop("", None)
        return index | {term_key(term.label): term for term in self.terms}


@cache
def load_built_in(key: str) -> Vocabulary:
    text = (ROOT / "vocab" / f"{key}.toml").read_text(encoding="utf-8")
    return msgspec.convert(tomllib.loads(text), Vocabulary)


def term_words(text: str) -> list[str]:
    """Return the words of a term without case, accents or punctuation.

    Unlike `text.fold`, it leaves other scripts as they are, since words that sound alike are not one
    term, and it keeps the marks that make "LGBTQ+" and "trans*" words of their own.
    """
    if _PLAIN.fullmatch(text):
        return text.lower().replace("-", " ").split()
    text = _ACCENTS_AND_APOSTROPHES.sub("", unicodedata.normalize("NFKD", text).casefold())
    text = _LATIN.sub(lambda found: anyascii(found[0]).lower(), _SCHEME.sub("", text.strip()))
    kept = (
        c if c in "+*" or unicodedata.category(c)[0] in "LMN" else " " for c in text.replace("&", " and ")
    )
    return unicodedata.normalize("NFC", "".join(kept)).split()


@lru_cache(maxsize=16384)
def term_key(text: str) -> str:
    """Return the key that the spellings of a term share, such as "D.I.Y." and "diy"."""
    return "".join(term_words(text))


def is_web_address(uri: str) -> bool:
    """Say whether a URI is http or https, and safe to write into a page or into Turtle."""
    return (
        len(uri) <= _MAX_URI_LENGTH
        and uri.isprintable()
        and _NOT_IN_URI.isdisjoint(uri)
        and _WEB_ADDRESS.fullmatch(uri) is not None
    )


def _completion_rank(wanted: list[str], name: list[str]) -> int | None:
    """Return 0 for the whole name, 1 for its start, 2 for the starts of its words, 3 for any part of it."""
    typed, whole = "".join(wanted), "".join(name)
    if whole.startswith(typed):
        return 0 if whole == typed else 1
    if all(any(word.startswith(start) for word in name) for start in wanted):
        return 2
    return 3 if " ".join(wanted) in " ".join(name) else None
