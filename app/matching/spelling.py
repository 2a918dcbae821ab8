"""Words reduced, step by step, to what survives a slip of the pen."""

import re
import unicodedata
from functools import lru_cache

from app.zinecore.text import ascii_words, fold

_IDEOGRAPH = re.compile(r"([\u3400-\u9fff\U00020000-\U0003ffff])")
_REPEATED = re.compile(r"([a-z])(?=\1)")
_ALIKE = str.maketrans("cqzy", "kksi")
_CONSONANTS = str.maketrans("m", "n", "aeiouhw")


def words_of(text: str) -> list[str]:
    """Folded words. An ideograph stays itself, since unrelated ones share a romanization."""
    if text.isascii():
        return ascii_words(text)
    pieces = _IDEOGRAPH.split(unicodedata.normalize("NFKC", text))
    return [word for n, piece in enumerate(pieces) for word in ([piece] if n % 2 else fold(piece).split())]


@lru_cache(maxsize=8192)
def smooth(word: str) -> str:
    """Without doubled letters, and with one letter for those that sound alike: "Nikki" and "Nicky"."""
    return _undouble(word.replace("ph", "f").replace("x", "ks").translate(_ALIKE))


def skeleton(smoothed: str) -> str:
    """The first letter and the consonants that follow it."""
    return _undouble(smoothed[:1] + smoothed[1:].translate(_CONSONANTS))


@lru_cache(maxsize=32768)
def sound_of(word: str) -> str:
    """One spelling for a name. Vowels count only in a short one, where they tell Jen from Jon."""
    smoothed = smooth(word).replace("ie", "i").replace("ei", "i")
    smoothed = smoothed.removesuffix("h") if len(smoothed) > 3 else smoothed
    bones = skeleton(smoothed)
    return bones + "a" * smoothed.endswith("a") if len(bones) >= 5 else smoothed


def _undouble(text: str) -> str:
    return _REPEATED.sub("", text)
