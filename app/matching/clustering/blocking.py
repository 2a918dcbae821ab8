"""Keys that bring together the few records worth comparing.

A key holds a good part of a title, and a maker or a town is never a key alone. So a prolific maker or a
common word cannot join unrelated titles into one ever-growing neighbourhood.
"""

from functools import lru_cache
from hashlib import blake2b

from app.matching.features import Features
from app.matching.features.titles import Rarity, Title, corrected_stem, fuzzy_key, initials
from app.matching.features.words import consonant_key, simplify_spelling

_KEY_LENGTH = 11
_ENDING_LENGTH = 9
_OPENING_LENGTH = 4
_LONG_OPENING_LENGTH = 8
_LAST_LETTERS = 6
_MAX_ACRONYM_LENGTH = 7


def blocking_keys(features: Features) -> frozenset[str]:
    """Return the keys of a record. Two records are compared only if a chain of shared keys joins them."""
    title, makers = features.title, features.makers.primary
    keys = _titled_keys(title, makers) if title.rarity > Rarity.NO_TITLE else _untitled_keys(features)
    if features.other_reading and title.rarity > Rarity.NO_TITLE:
        keys |= blocking_keys(features.other_reading)
    if features.other_titles:
        keys |= {_maker_key(other, maker) for other in features.other_titles for maker in makers}
    if title.subtitle and features.designation:
        # Another library may give the issue's own title as the title.
        keys |= {f"m:{simplify_spelling(title.subtitle)[:_OPENING_LENGTH]}:{maker}" for maker in makers[:1]}
    acronyms = (
        {title.key}
        if len(title.words) == 1 and 3 <= len(title.key) <= _MAX_ACRONYM_LENGTH
        else initials(title)
    )
    witnesses = [*makers[:1], *sorted(place.town for place in features.places if place.town)[:1]]
    return keys.union(f"a:{acronym}:{witness}" for acronym in acronyms for witness in witnesses)


@lru_cache(maxsize=2048)
def _titled_keys(title: Title, makers: tuple[str, ...]) -> frozenset[str]:
    # The last letters find a title that has words put in front of it.
    endings = (f"l:{title.stem[-_LAST_LETTERS:]}:{maker}" for maker in makers[:1])
    return frozenset((*_title_keys(title), *(_maker_key(title, maker) for maker in makers), *endings))


def _maker_key(title: Title, maker: str) -> str:
    return f"m:{title.stem[:_OPENING_LENGTH]}:{maker}"


def _title_keys(title: Title) -> list[str]:
    fuzzy = fuzzy_key(title.stem)
    keys = [f"t:{fuzzy[:_KEY_LENGTH]}", f"t:{fuzzy_key(corrected_stem(title))[:_KEY_LENGTH]}"]
    if len(title.words) >= 4 and len(fuzzy) >= _LONG_OPENING_LENGTH:
        keys.append(f"o:{fuzzy[:_LONG_OPENING_LENGTH]}")
    if len(fuzzy) >= _KEY_LENGTH:
        keys.append(f"e:{fuzzy[:2]}{fuzzy[-_ENDING_LENGTH:]}")
    elif title.subtitle:
        # Another library may have typed the subtitle with no colon.
        keys.append(f"t:{fuzzy_key(simplify_spelling(title.key + title.subtitle))[:_KEY_LENGTH]}")
    return keys


def _untitled_keys(features: Features) -> frozenset[str]:
    """Return keys by maker or subtitle, since thousands of zines are "Untitled"."""
    keys = [f"u:{maker}" for maker in features.makers.primary[:1]]
    if features.title.subtitle:
        keys.append(f"u::{consonant_key(simplify_spelling(features.title.subtitle))[:20]}")
    return frozenset(keys or [f"u:::{_fingerprint(features)}"])


def _fingerprint(features: Features) -> str:
    return blake2b(repr(features.stated).encode(errors="replace"), digest_size=8).hexdigest()
