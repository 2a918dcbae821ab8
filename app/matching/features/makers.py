"""Reads makers' names and matches them across name order, short forms, pen names and the publisher field."""

import re
from enum import IntEnum
from functools import lru_cache
from itertools import combinations, product

from msgspec import Struct, structs
from rapidfuzz.distance import OSA

from app.matching.features.words import (
    COMMON_NAMES,
    COMMON_WORDS,
    NOT_NAMES,
    ORGANIZATIONS,
    phonetic_key,
    split_words,
)

# Qualifiers such as "(high school student)", life dates, stand-ins and addresses.
_NO_NAME = re.compile(
    r"\(zinester\b[^)]*\)?|(?-i:\((?!aka\b)[^()]*[a-z] [a-z]+ [a-z]+(?:\)|$))"
    r"|\b(?:\d{4}-(?:\d{4})?|s\. ?n\b|n/a\b|\S+@\S+\.\w+|(?:https?://|www\.)\S+)",
    re.IGNORECASE,
)
_BETWEEN_NAMES = re.compile(r"[;/&+()|]| (?:and|with|aka|a\.k\.a\.?|y|und|и) ", re.IGNORECASE)
_ALSO_GIVEN_NAMES = frozenset({"al", "art", "ed"})
_MAX_NAMES = 12
_MAX_NAME_WORDS = 5
_NAME_SOUNDS = frozenset(map(phonetic_key, COMMON_NAMES))
_WORD_SOUNDS = frozenset(map(phonetic_key, COMMON_WORDS)) - _NAME_SOUNDS
_COMMON_SOUNDS = _NAME_SOUNDS | _WORD_SOUNDS

_MAX_PRIMARY_NAMES = 2
# Without a limit, each record that joins a huge cluster would cost as much as all before it.
_MAX_CLUSTER_NAMES = 200
_MAX_NAME_PAIRS = 150


class Name(Struct, frozen=True, order=True, cache_hash=True, gc=False):
    """One name from a statement of responsibility, without roles, dates and stand-ins."""

    words: tuple[str, ...]
    """Given name first, without initials."""
    initials: str
    is_credited: bool
    """A creator or contributor, rather than a publisher."""
    is_group: bool
    """A press, a distro or a collective."""
    is_full: bool
    """A person's name in full, rather than a first name, a press or an obvious pen name."""
    key: str
    """The first and last word as they sound, in either order."""
    sounds: tuple[str, ...]
    full_keys: tuple[str, ...]
    """Any two of its words, and all of them run together: what another form of it would share."""


class Makers(Struct, frozen=True, cache_hash=True, gc=False):
    """Everyone named in a record or a cluster, indexed so that large clusters compare quickly."""

    names: frozenset[Name] = frozenset()
    full_names: frozenset[str] = frozenset()
    lone_names: frozenset[str] = frozenset()
    sounds: frozenset[str] = frozenset()
    has_full_credit: bool = False
    is_only_a_press: bool = False
    named_like_title: bool = False
    """A maker has the zine's title as a name. The other fields leave that name out."""
    primary: tuple[str, ...] = ()
    """The keys of the first one or two names, creators before publishers."""

    def __bool__(self) -> bool:
        return bool(self.names)

    def __or__(self, other: "Makers") -> "Makers":
        if len(self.names) > _MAX_CLUSTER_NAMES or (
            other.names <= self.names and self.named_like_title >= other.named_like_title
        ):
            return self
        return Makers(
            self.names | other.names,
            self.full_names | other.full_names,
            self.lone_names | other.lone_names,
            self.sounds | other.sounds,
            self.has_full_credit or other.has_full_credit,
            all(makers.is_only_a_press for makers in (self, other) if makers),
            self.named_like_title or other.named_like_title,
            self.primary or other.primary,
        )


class MakerMatch(IntEnum):
    """How closely the makers of two records match, from least to most."""

    OTHER_PEOPLE = 0
    """Both credit people by full name, and not the same people."""
    UNRELATED = 1
    """Nothing is shared, but one side may be a pen name or a press."""
    ONLY_A_PRESS = 2
    """One names a maker and the other just a press, as with a reprinted pamphlet."""
    UNSTATED = 3
    TRACE = 4
    """Initials, a nickname, or one word of two longer names."""
    COMMON_NAME = 5
    RARE_NAME = 6
    FULL_NAME = 7


def read_makers(credited: tuple[str, ...], publishers: tuple[str, ...], title_key: str) -> Makers:
    """Return the makers of a record, leaving out any name that only repeats its title."""
    stated = _stated_makers(credited, publishers)
    if not any(title_key in name.words or title_key == "".join(name.words) for name in stated.names):
        return stated
    names = [
        name for each in _stated_names(credited, publishers)[0] for name in _without_title(each, title_key)
    ]
    return structs.replace(_index_names(names, stated.is_only_a_press), named_like_title=True)


def match_makers(a: Makers, b: Makers) -> MakerMatch:
    """Return the closest match between any name on one side and any on the other."""
    if not a.names or not b.names:
        return MakerMatch.TRACE if a.named_like_title and b.named_like_title else MakerMatch.UNSTATED
    if not a.full_names.isdisjoint(b.full_names):
        return MakerMatch.FULL_NAME
    if not (a.lone_names.isdisjoint(b.full_names) and b.lone_names.isdisjoint(a.full_names)):
        return MakerMatch.FULL_NAME
    closest = MakerMatch.OTHER_PEOPLE if a.has_full_credit and b.has_full_credit else MakerMatch.UNRELATED
    if a.is_only_a_press != b.is_only_a_press:
        closest = MakerMatch.ONLY_A_PRESS
    if lone := (a.lone_names & b.sounds) | (b.lone_names & a.sounds):
        is_common = len(lone) == 1 and lone <= _COMMON_SOUNDS
        closest = MakerMatch.COMMON_NAME if is_common else MakerMatch.RARE_NAME
    if len(a.names) * len(b.names) <= _MAX_NAME_PAIRS:
        return max(closest, *(_match_names(x, y) for x, y in product(a.names, b.names)))
    return closest


@lru_cache(maxsize=2048)
def _read_names(text: str, is_credited: bool) -> tuple[Name, ...]:
    names = []
    for statement in _BETWEEN_NAMES.split(_NO_NAME.sub(" ", text[:500]))[:_MAX_NAMES]:
        stated = [split_words(part) for part in statement.split(",")[:_MAX_NAMES]]
        is_person = all(map(ORGANIZATIONS.isdisjoint, stated))
        parts = [words for part in stated if (words := _naming_words(part))]
        # "Vane, Odile M." is one person, and "Odile Vane, Teo Marsh" two.
        if len(parts) == 2 and len(parts[0]) == 1:
            parts = [parts[1] + parts[0]]
        names += [_build_name(words[:_MAX_NAME_WORDS], is_credited, is_person) for words in parts]
    return tuple([name for name in names if name.words or len(name.initials) > 1])


def _naming_words(words: list[str]) -> list[str]:
    if NOT_NAMES.issuperset(words):
        return []
    return [word for word in words if word not in NOT_NAMES or len(word) == 1 or word in _ALSO_GIVEN_NAMES]


def _build_name(words: list[str], is_credited: bool, is_person: bool) -> Name:
    spelled = tuple([word for word in words if len(word) > 1 or not "a" <= word <= "z"])
    initials, sounds = "".join([word[0] for word in words]), tuple(map(phonetic_key, spelled))
    if len(spelled) < 2:
        return Name(spelled, initials, is_credited, not is_person, False, "".join(sounds), sounds, ())
    is_full = is_person and (spelled[0] in COMMON_NAMES or spelled[0] not in COMMON_WORDS)
    key = " ".join(sorted((sounds[0], sounds[-1])))
    pairs = [key] if len(sounds) == 2 else _distinctive_pairs(spelled, sounds)
    return Name(
        spelled,
        initials,
        is_credited,
        not is_person,
        is_full,
        key,
        sounds,
        (*pairs, phonetic_key("".join(spelled))),
    )


def _distinctive_pairs(words: tuple[str, ...], sounds: tuple[str, ...]) -> list[str]:
    if not words[0].isascii() or words[-1].isdigit():
        return [" ".join(sorted(words))]
    # Two everyday words are no name: many unrelated groups are called "Free Youth ...".
    return [" ".join(pair) for pair in combinations(sorted(sounds), 2) if not _WORD_SOUNDS.issuperset(pair)]


def _without_title(name: Name, title_key: str) -> list[Name]:
    """Return what a name adds to the title. In the zine "Moth", "Odile Moth" could be any Odile."""
    if "".join(name.words) == title_key:
        return []
    if title_key not in name.words:
        return [name]
    rest = [word for word in name.words if word != title_key]
    if not rest:
        return []
    return [structs.replace(name, is_full=False), _build_name(rest, name.is_credited, not name.is_group)]


@lru_cache(maxsize=2048)
def _stated_makers(credited: tuple[str, ...], publishers: tuple[str, ...]) -> Makers:
    return _index_names(*_stated_names(credited, publishers))


def _stated_names(credited: tuple[str, ...], publishers: tuple[str, ...]) -> tuple[list[Name], bool]:
    """Return the names in the order given, creators first, and whether they are all presses."""
    creators = [name for text in credited[:_MAX_NAMES] for name in _read_names(text, True)]
    if not publishers:
        return creators, False
    presses = [name for text in publishers[:_MAX_NAMES] for name in _read_names(text, False)]
    known = {name.words for name in creators}
    is_only_a_press = all(name.is_group for name in presses) and known <= {name.words for name in presses}
    return creators + [name for name in presses if name.words not in known], is_only_a_press


def _index_names(names: list[Name], is_only_a_press: bool) -> Makers:
    primary = list({name.key: name for name in names if name.key}.values())[:_MAX_PRIMARY_NAMES]
    return Makers(
        frozenset(names),
        frozenset([key for name in names for key in name.full_keys]),
        frozenset([name.key for name in names if len(name.sounds) == 1]),
        frozenset([sound for name in names for sound in name.sounds]),
        any(name.is_credited and name.is_full for name in names),
        is_only_a_press,
        primary=tuple(key[:40] for _, key in sorted([(not name.is_credited, name.key) for name in primary])),
    )


@lru_cache(maxsize=4096)
def _match_names(a: Name, b: Name) -> MakerMatch:
    """Compare two names for what the indexes miss: a misspelling, a short form or an initial."""
    ends_a, ends_b = a.initials[0] + a.initials[-1], b.initials[0] + b.initials[-1]
    if not a.words or not b.words:
        return MakerMatch.TRACE if ends_a == ends_b else MakerMatch.OTHER_PEOPLE
    if a.words == (b.initials,) or b.words == (a.initials,):
        return MakerMatch.TRACE
    alike = [(x, y) for x, y in product(a.words, b.words) if _is_same_word(x, y)]
    if not alike or (a.words[-1] != b.words[-1] and a.words[-1].isdigit() and b.words[-1].isdigit()):
        return MakerMatch.OTHER_PEOPLE
    if len({x for x, _ in alike}) > 1 and len({y for _, y in alike}) > 1 and len(a.words) + len(b.words) < 6:
        return MakerMatch.FULL_NAME
    if min(len(a.words), len(b.words)) == 1:
        initials_agree = len(a.initials) > 1 and sorted(ends_a) == sorted(ends_b)
        return MakerMatch.RARE_NAME if initials_agree else MakerMatch.TRACE
    if (a.words[-1], b.words[-1]) in alike and a.is_full and b.is_full:
        # One surname and two given names are two people, unless one is short for the other.
        return MakerMatch.TRACE if a.initials[0] == b.initials[0] else MakerMatch.OTHER_PEOPLE
    if any(phonetic_key(x) not in _COMMON_SOUNDS and len(x) > 3 for x, _ in alike):
        return MakerMatch.TRACE
    return MakerMatch.UNRELATED if (a.words[0], b.words[0]) in alike else MakerMatch.OTHER_PEOPLE


def _is_same_word(a: str, b: str) -> bool:
    shorter, longer = sorted((a, b), key=len)
    if not shorter.isalpha() or not longer.isalpha():
        return a == b
    if phonetic_key(a) == phonetic_key(b) or (len(shorter) >= 3 and longer.startswith(shorter)):
        return True
    return len(shorter) >= 5 and OSA.distance(a, b, score_cutoff=1) <= 1
