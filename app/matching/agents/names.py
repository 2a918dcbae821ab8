"""Reads one name: its words in natural order, its kind, and how far it identifies its bearer."""

import re
from enum import IntEnum
from functools import lru_cache
from typing import Literal

from msgspec import Struct

from app.matching.features.words import (
    COMMON_NAMES,
    COMMON_SURNAMES,
    COMMON_WORDS,
    GIVEN_NAMES,
    GROUP_WORDS,
    ORGANIZATIONS,
    split_words,
)

Kind = Literal["person", "collective", "press", "distro"]

_KIND_WORDS: dict[Kind, frozenset[str]] = {
    "distro": frozenset({"distro", "distribution", "distributors", "distribuidora", "mailorder"}),
    "press": frozenset(
        {"press", "books", "comics", "comix", "ediciones", "editions", "production", "productions"}
        | {"publication", "publications", "publisher", "publishers", "publishing", "records", "verlag"}
    ),
    "collective": ORGANIZATIONS | GROUP_WORDS,
}
KIND_WORDS = frozenset[str]().union(*_KIND_WORDS.values())
OPTIONAL_WORDS = (
    _KIND_WORDS["press"] | _KIND_WORDS["distro"] | {"co", "collective", "group", "magazine", "zine"}
)
"""What one library writes at the end of a group's name and another leaves out."""
JOINING_WORDS = frozenset({"and", "at", "for", "in", "of", "on", "the", "to"})
_TITLES = frozenset({"the", "dr", "miss", "mr", "mrs", "ms", "mx"})
_COMPANY_FORMS = frozenset({"inc", "llc", "ltd"})
GENERATIONS = frozenset({"jr", "sr", "ii", "iii", "iv"})
_RUN_OF_INITIALS = re.compile(r"^[B-DF-HJ-NP-TV-XZ]{2}(?= \w*[a-z])")
_MAX_PERSON_WORDS = 4
_MAX_ACRONYM_LENGTH = 4
_MAX_GIVEN_NAME_LENGTH = 10


class Scope(IntEnum):
    """How far apart two credits are, from the nearest to the farthest."""

    SERIES = 0
    TOWN = 1
    ANYWHERE = 2


class Name(Struct, frozen=True, order=True, cache_hash=True, gc=False):
    """A name as it is compared."""

    words: tuple[str, ...]
    """Folded and in natural order, with initials, and without "The", "Dr." or "Inc."."""
    kind: Kind
    scope: Scope
    """Two credits with this very name are one agent within this scope."""

    @property
    def is_person(self) -> bool:
        return self.kind == "person"

    @property
    def hides_surname(self) -> bool:
        """Say whether this is "Odile" or "Odile V.", to which a full name would add something."""
        return self.is_person and (len(self.words) == 1 or is_initial(self.words[-1]))

    @property
    def detail(self) -> tuple[int, int]:
        """Return how much the name tells: its number of words, then of letters."""
        return len(self.words), sum(map(len, self.words))


@lru_cache(maxsize=4096)
def read_name(text: str) -> Name:
    """Read a name from which dates, roles and qualifiers have been taken."""
    natural = _RUN_OF_INITIALS.sub(lambda run: " ".join(run[0]), natural_order(text))
    words = split_words(natural.replace("&", " and "))
    kind = _read_kind(words, natural)
    # "Mr. Vane" keeps his title, or he would be taken for a first name.
    while len(words) > 1 and words[0] in _TITLES and (len(words) > 2 or words[0] == "the"):
        del words[0]
    words = [word for word in words if word not in _COMPANY_FORMS] or words
    if all(map(is_initial, words)):
        words = ["".join(words)]
    return Name(tuple(words), kind, _read_scope(words, kind, text.isupper()))


def natural_order(name: str) -> str:
    """Make "Vane, Odile" read "Odile Vane", and leave "Moth Press, Inc." alone."""
    if not is_inverted(name):
        return name
    surname, given, *generation = (part.strip() for part in name.split(","))
    return " ".join((given, surname, *generation))


def is_inverted(name: str) -> bool:
    """Say whether a name has its surname first, as in a catalog's heading."""
    if "," not in name:
        return False
    surname, given, *rest = map(split_words, name.split(","))
    if not (surname and given) or GENERATIONS.issuperset(given):
        return False
    if given == ["the"]:
        return not rest
    return all(map(GENERATIONS.issuperset, rest)) and KIND_WORDS.isdisjoint(surname + given)


def is_initial(word: str) -> bool:
    return len(word) == 1 and "a" <= word <= "z"


def is_personal(words: list[str] | tuple[str, ...]) -> bool:
    """Say whether some words are surely a person's name: a few, beginning with a given name or an initial."""
    return (
        0 < len(words) <= _MAX_PERSON_WORDS
        and (words[0] in GIVEN_NAMES or is_initial(words[0]))
        and KIND_WORDS.isdisjoint(words)
        and JOINING_WORDS.isdisjoint(words)
    )


def _read_kind(words: list[str], text: str) -> Kind:
    for kind, marks in _KIND_WORDS.items():
        if not marks.isdisjoint(words):
            return kind
    # Names that could not be split safely are not one person's.
    if "and" in words[1:-1] or "/" in text or ("," in text and GENERATIONS.isdisjoint(words)):
        return "collective"
    is_phrase = len(words) > _MAX_PERSON_WORDS or (len(words) > 2 and not JOINING_WORDS.isdisjoint(words))
    return "collective" if is_phrase and words[0] not in GIVEN_NAMES else "person"


def _read_scope(words: list[str], kind: Kind, is_in_capitals: bool) -> Scope:
    first, last = words[0], words[-1]
    if len(words) == 1:
        is_ordinary = len(first) < 3 or first in GIVEN_NAMES or first in COMMON_NAMES or first in COMMON_WORDS
        if is_ordinary:
            return Scope.SERIES
        # A word may be a given name that our list lacks, unless it is an acronym or very long.
        is_acronym = is_in_capitals and len(first) <= _MAX_ACRONYM_LENGTH
        return Scope.ANYWHERE if is_acronym or len(first) > _MAX_GIVEN_NAME_LENGTH else Scope.TOWN
    if kind != "person":
        # Every town has its "Anarchist Collective".
        return Scope.TOWN if KIND_WORDS.issuperset(words) else Scope.ANYWHERE
    if is_initial(last):
        return Scope.SERIES
    if len(words) == 2 and last in COMMON_SURNAMES and (first in COMMON_NAMES or is_initial(first)):
        return Scope.SERIES
    return Scope.TOWN if all(map(is_initial, words[:-1])) or first in _TITLES else Scope.ANYWHERE
