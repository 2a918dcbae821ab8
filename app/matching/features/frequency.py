"""Says how common a word is in the language, by the word lists of the `wordfreq` package.

The lists are fixed, so a match does not depend on what else is in the catalog.
"""

import gzip
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import chain, filterfalse
from pathlib import Path

from msgspec import Raw, msgpack

from app.zinecore.text import fold_all

EVERYDAY = 4.5
"""The Zipf frequency of a word that comes once in about 30,000, such as "depression" or "kitchen"."""
KNOWN = 2.0
"""The Zipf frequency of the rarest words that count as words, such as "herbalism"."""

_OTHER_LANGUAGES = ("es", "fr", "de", "pt", "it")
_CONSONANTS = "bcdfgjklmnprstvxz"
_MIN_CORRECTED_LENGTH = 4
_MIN_CORRECTION_FREQUENCY = 3.0


def zipf(word: str) -> float:
    """Return the base-10 logarithm of a folded word's uses per billion words, or 0 if it is no word."""
    return _load_frequencies().get(word, 0.0)


@lru_cache(maxsize=16384)
def correct_spelling(word: str) -> str:
    """Return the most frequent word that is one consonant away from a non-word, or else the word itself."""
    frequencies = _load_frequencies()
    if len(word) < _MIN_CORRECTED_LENGTH or word in frequencies or not (word.isascii() and word.isalpha()):
        return word
    cuts = [(word[:at], word[at:]) for at in range(len(word) + 1)]
    edits = [head + tail[1:] for head, tail in cuts] + [head + tail[1::-1] + tail[2:] for head, tail in cuts]
    edits += [
        head + letter + rest for head, tail in cuts for rest in (tail, tail[1:]) for letter in _CONSONANTS
    ]
    frequency, best = max(
        ((frequencies[edit], edit) for edit in frequencies.keys() & edits), default=(0, word)
    )
    return best if frequency >= _MIN_CORRECTION_FREQUENCY else word


@cache
def _load_frequencies() -> dict[str, float]:
    """Return the frequency of each word. One of another language is known, but is not everyday in zines."""
    others = (band for code in _OTHER_LANGUAGES for band in _read_list(f"small_{code}"))
    frequencies = dict.fromkeys(chain.from_iterable(others), KNOWN)
    for step, band in enumerate(_read_list("large_en")):
        frequencies.update(dict.fromkeys(band, max(KNOWN, 9 - step / 100)))
    return frequencies


def _read_list(name: str) -> list[list[str]]:
    """Return the folded words of each hundredth of a Zipf unit, from 9 down to `KNOWN`.

    It reads `wordfreq`'s documented "cBpack" files itself, since that package is slow to import.
    """
    package = find_spec("wordfreq")
    assert package and package.origin
    packed = gzip.decompress((Path(package.origin).parent / "data" / f"{name}.msgpack.gz").read_bytes())
    _header, *bands = msgpack.decode(packed, type=list[Raw])
    wanted = map(msgpack.decode, bands[: round((9 - KNOWN) * 100) + 2])
    return [[*filter(str.isascii, band), *fold_all(filterfalse(str.isascii, band))] for band in wanted]
