"""Folds text for comparison, and repairs text that exports and spreadsheets have damaged."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from anyascii import anyascii

from app.zinecore.resources import LazyModule

ftfy = LazyModule("ftfy")  # It is slow to import, and most text has no mojibake.

_COMBINING_MARKS = re.compile("[\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff]{8,}")
_LOWER_OR_SPACE = bytes(ord(c.lower()) if c.isascii() and c.isalnum() else 32 for c in map(chr, range(256)))
_LOWER_OR_BREAK = _LOWER_OR_SPACE[:10] + b"\n" + _LOWER_OR_SPACE[11:]
_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]{1,20}")

_LINE_BREAK = re.compile("\r\n?|[\v\f\u2028\u2029]")
# Joiners and direction marks stay: Persian, Hebrew and emoji are spelled with them.
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\u200b\ufeff\ufffe\uffff]")
_C1_CONTROL = re.compile("[\x80-\x9f]")
_SURROGATE = re.compile("[\ud800-\udfff]")
_ODD_SPACE = re.compile("[\t\xa0\u2000-\u200a\u202f\u205f]")
_SPACES = re.compile("  +")
# Misread UTF-8 shows as adjacent non-ASCII characters, unless the second has since become a space.
_MAYBE_MOJIBAKE = re.compile("[\x80-\u25ff][^\x00-\x7f]|[ÂÃ] |[\x80-\x9f]")
# What is left of a misread no-break space at the end of a cell, once that has been trimmed.
_CUT_NO_BREAK_SPACE = re.compile(r"(?<=[a-z.])Â$")
# Windows-1252 has no character for the last byte of a closing quote, and a Mac shows that byte as "ù".
_CLOSING_QUOTE_VIA_MAC = ("â€ù", "â€\x9d")
# Sorting a pile of combining marks takes quadratic time, so long text is composed piece by piece.
_PIECE = re.compile(r".{1,1000}(?:\s|\Z)|.{1000}", re.DOTALL)
# One repair can uncover another, as when composing accents reveals mojibake.
_MAX_REPAIR_PASSES = 4


def fold(text: str) -> str:
    """Return lower-case ASCII words, one space apart: "Rock ’N’ Röll!" becomes "rock n roll"."""
    if not text.isascii():
        text = _to_ascii(text)
    return " ".join(ascii_words(text))


def fold_all(words: Iterable[str]) -> list[str]:
    """Return each word folded, which for many is quicker than one by one. None may hold a line break."""
    text = _to_ascii("\n".join([*words, ""])).encode().translate(_LOWER_OR_BREAK, b"'`").decode()
    return [" ".join(line.split()) if " " in line else line for line in text.splitlines()]


def _to_ascii(text: str) -> str:
    # Sorting a pile of combining marks takes quadratic time, and they fold to nothing anyway.
    text = unicodedata.normalize("NFKC", _COMBINING_MARKS.sub("", text))
    return _BEYOND_ASCII.sub(lambda found: _transliterate(found[0]), text)


@lru_cache(maxsize=4096)
def _transliterate(text: str) -> str:
    """Transliterate a stretch outside ASCII. anyascii goes letter by letter, so it is spared the rest."""
    return anyascii(text).replace("\n", " ")


def ascii_words(text: str) -> list[str]:
    """Return the runs of letters and digits in lower case. An apostrophe does not end one."""
    return text.encode().translate(_LOWER_OR_SPACE, b"'`").decode().split()


def repair_text(text: str) -> str:
    """Undo mojibake, compose accents (NFC), drop control characters and tidy spaces.

    Line breaks stay, as "\\n". So do curly quotes and anything that looks like markup.
    """
    if text.isascii() and text.isprintable() and "  " not in text:
        return text.strip()
    for _ in range(_MAX_REPAIR_PASSES):
        before, text = text, _repair_once(text)
        if text == before or text.isascii():
            break
    return text


def _repair_once(text: str) -> str:
    if not text.isascii():
        text = _C1_CONTROL.sub("", _fix_encoding(text))
    if not text.replace("\n", "").isprintable():
        text = _ODD_SPACE.sub(" ", _LINE_BREAK.sub("\n", _INVISIBLE.sub("", text)))
    if "  " in text:
        text = _SPACES.sub(" ", text)
    text = text.replace(" \n", "\n").replace("\n ", "\n").strip()
    if text.isascii():
        return text
    return "".join(unicodedata.normalize("NFC", piece) for piece in _PIECE.findall(text))


def _fix_encoding(text: str) -> str:
    if _SURROGATE.search(text):
        # The round trip joins the halves of a pair and drops a half that stands alone.
        text = text.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "ignore")
    if "Â" in text:
        text = _CUT_NO_BREAK_SPACE.sub("", text)
    if not _MAYBE_MOJIBAKE.search(text):
        return text
    return str(ftfy.fix_encoding(text.replace(*_CLOSING_QUOTE_VIA_MAC)))
