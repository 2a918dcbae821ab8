"""Lists of common words, and keys that the misspellings of a word share.

The lists are fixed files, so that a match does not depend on the rest of the catalog.
"""

import re
import unicodedata
from functools import lru_cache
from pathlib import Path

from app.zinecore.text import ascii_words, fold

_IDEOGRAPH = re.compile(r"([\u3400-\u9fff\U00020000-\U0003ffff])")
_REPEATED = re.compile(r"([a-z])(?=\1)")
_ALIKE = str.maketrans("cqzy", "kksi")
_CONSONANTS = str.maketrans("m", "n", "aeiouhw")


def _read_word_list(name: str) -> frozenset[str]:
    lines = (Path(__file__).parent / "wordlists" / f"{name}.txt").read_text(encoding="utf-8").splitlines()
    return frozenset(word for line in lines if not line.startswith("#") for word in line.split())


COMMON_WORDS = _read_word_list("common_words")
COMMON_NAMES = _read_word_list("common_names")
COMMON_SURNAMES = _read_word_list("common_surnames")
GIVEN_NAMES = _read_word_list("given_names")
GROUP_WORDS = _read_word_list("group_words")
NOT_AGENTS = _read_word_list("not_agents")
COMPANIONS = _read_word_list("companions")
SEQUELS = _read_word_list("sequels")
BUSY_TOWNS = _read_word_list("busy_towns")
FORM_WORDS = _read_word_list("form_words")
NO_TITLES = _read_word_list("no_titles")
NOT_NAMES = _read_word_list("not_names")
ORGANIZATIONS = _read_word_list("organizations")
PERIODICALS = _read_word_list("periodicals")


def split_words(text: str) -> list[str]:
    """Return the folded words. An ideograph is kept as it is, since unrelated ones share a romanization."""
    if text.isascii():
        return ascii_words(text)
    pieces = _IDEOGRAPH.split(unicodedata.normalize("NFKC", text))
    return [word for n, piece in enumerate(pieces) for word in ([piece] if n % 2 else fold(piece).split())]


@lru_cache(maxsize=8192)
def simplify_spelling(word: str) -> str:
    """Drop doubled letters and merge letters that sound alike, so that "Nikki" equals "Nicky"."""
    return _undouble(word.replace("ph", "f").replace("x", "ks").translate(_ALIKE))


def consonant_key(simplified: str) -> str:
    """Return the first letter and the consonants that follow it."""
    return _undouble(simplified[:1] + simplified[1:].translate(_CONSONANTS))


@lru_cache(maxsize=8192)
def phonetic_key(word: str) -> str:
    """Return a key that the spellings of a name share. A short one keeps its vowels: Jen is not Jon."""
    simplified = simplify_spelling(word).replace("ie", "i").replace("ei", "i")
    simplified = simplified.removesuffix("h") if len(simplified) > 3 else simplified
    consonants = consonant_key(simplified)
    return consonants + "a" * simplified.endswith("a") if len(consonants) >= 5 else simplified


def _undouble(text: str) -> str:
    return _REPEATED.sub("", text)
