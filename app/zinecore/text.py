"""Text reduced to what two spellings of one thing share."""

import re
import unicodedata

from anyascii import anyascii

_PILE = re.compile("[\u0300-\u036f\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff]{8,}")
_LOWER_OR_SPACE = bytes(ord(c.lower()) if c.isascii() and c.isalnum() else 32 for c in map(chr, range(256)))


def fold(text: str) -> str:
    """Lower-case ASCII words, one space apart: "Rock ’N’ Röll!" becomes "rock n roll"."""
    if not text.isascii():
        # Sorting a pile of combining marks takes quadratic time, and they fold to nothing anyway.
        text = anyascii(unicodedata.normalize("NFKC", _PILE.sub("", text)))
    return " ".join(ascii_words(text))


def ascii_words(text: str) -> list[str]:
    """The runs of letters and digits in lower case. An apostrophe does not end one."""
    return text.encode().translate(_LOWER_OR_SPACE, b"'`").decode().split()
