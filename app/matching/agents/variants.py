"""Says whether one name is a shorter form or a misspelling of another, and how near the two must be."""

from functools import lru_cache

from rapidfuzz.distance import OSA

from app.matching.agents.names import GENERATIONS, JOINING_WORDS, OPTIONAL_WORDS, Name, Scope, is_initial
from app.matching.features.words import COMMON_SURNAMES, COMMON_WORDS, GIVEN_NAMES, phonetic_key

_MIN_TYPO_LENGTH = 4
_LONG_WORD = 7
_MIN_SHORT_FORM = 3
# The short forms that are not simply how the name begins.
SHORT_FORMS = {
    "abby": "abigail", "andy": "andrew", "becky": "rebecca", "bill": "william", "bob": "robert",
    "dave": "david", "jenny": "jennifer", "jim": "james", "joe": "joseph", "kate": "katherine",
    "katie": "katherine", "liz": "elizabeth", "mike": "michael", "nick": "nicholas", "steve": "stephen",
    "tom": "thomas", "tony": "anthony",
}  # fmt: skip


@lru_cache(maxsize=4096)
def variant_scope(name: Name, fuller: Name) -> Scope | None:
    """Return the scope within which a name is a form of another that tells at least as much, if any."""
    if "".join(name.words) == "".join(fuller.words):
        return min(name.scope, fuller.scope)
    if not (name.is_person and fuller.is_person):
        return _group_scope(name, fuller)
    if name.hides_surname:
        return Scope.SERIES if is_part_of(name, fuller) else None
    if fuller.hides_surname:
        return None
    if sorted(name.words) == sorted(fuller.words):
        return min(name.scope, fuller.scope)
    return _person_scope(name, fuller)


def is_part_of(name: Name, fuller: Name) -> bool:
    """Say whether "Odile", "Odile V." or "Vane" is all or part of a person's name."""
    if not (name.hides_surname and fuller.is_person):
        return False
    first, *initials = name.words
    if not initials and len(fuller.words) > 1 and first not in GIVEN_NAMES and first == fuller.words[-1]:
        return True
    return phonetic_key(first) == phonetic_key(fuller.words[0]) and _abbreviates(initials, fuller.words[1:])


def is_spelling_of(name: Name, other: Name) -> bool:
    """Say whether a name is another in a different order or spelling, or with initials, and tells no more."""
    if "".join(name.words) == "".join(other.words) or sorted(name.words) == sorted(other.words):
        return True
    return len(name.words) == len(other.words) and all(
        a == b
        or (is_initial(a) and b.startswith(a))
        or (_typo_scope(a, b) is not None and not _is_short(b, a))
        for a, b in zip(name.words, other.words, strict=True)
    )


def core_words(name: Name) -> tuple[str, ...]:
    """Return a name without the "Press", "Collective" or "Jr." at its end."""
    words = name.words
    while len(words) > 1 and (words[-1] in OPTIONAL_WORDS or words[-1] in GENERATIONS):
        words = words[:-1]
    return words


def acronyms(name: Name) -> set[str]:
    """Return the initials of a group, with and without those of words such as "of"."""
    if name.is_person:
        return set()
    main = [word for word in name.words if word not in JOINING_WORDS]
    initials = ("".join(word[0] for word in words) for words in (name.words, core_words(name), main))
    return {letters for letters in initials if len(letters) > 2}


def _person_scope(name: Name, fuller: Name) -> Scope | None:
    words, others = core_words(name), core_words(fuller)
    if min(len(words), len(others)) < 2 or len({name.words[-1], fuller.words[-1]} & GENERATIONS) > 1:
        return None
    surname = _typo_scope(words[-1], others[-1])
    if surname is None and words[0] == others[0] and _is_garbled(words[-1], others[-1]):
        surname = Scope.SERIES
    given = _given_name_scope(words[0], others[0])
    if surname is None or given is None or not _abbreviates(words[1:-1], others[1:-1]):
        return None
    if words[-1] != others[-1] and words[0] != others[0]:
        return None if surname == given == Scope.SERIES else Scope.SERIES
    return min(surname, given, name.scope, fuller.scope)


def _given_name_scope(word: str, other: str) -> Scope | None:
    if word == other:
        return Scope.ANYWHERE
    if _is_short(word, other) or _is_short(other, word):
        return Scope.TOWN
    if word in GIVEN_NAMES and other in GIVEN_NAMES:
        # Maria is not Mario, but Sara may be Sarah.
        if phonetic_key(word) == phonetic_key(other):
            return Scope.ANYWHERE
        return _typo_scope(word, other) if sorted(word) == sorted(other) else None
    return _word_scope(word, other)


def _group_scope(name: Name, fuller: Name) -> Scope | None:
    if len(short := core_words(name)) == 1 and short[0] in acronyms(fuller):
        return Scope.SERIES
    core = core_words(fuller)
    if core_words(name) == core and (name.words == core or name.kind == fuller.kind):
        # "Odile Vane Press" is not Odile Vane.
        is_founder = name.is_person and core[0] in GIVEN_NAMES
        return None if is_founder else min(name.scope, Scope.ANYWHERE if len(core) > 1 else Scope.TOWN)
    if len(name.words) != len(fuller.words):
        return None
    differing = [(a, b) for a, b in zip(name.words, fuller.words, strict=True) if a != b]
    return _word_scope(*differing[0]) if len(differing) == 1 else None


def _word_scope(word: str, other: str) -> Scope | None:
    """Compare the one word in which two names differ. In a series, even a short word may hold a slip."""
    if len(word) == len(other) == _MIN_TYPO_LENGTH - 1 and (word + other).isalpha():
        return Scope.SERIES if OSA.distance(word, other) == 1 else None
    return _typo_scope(word, other)


def _is_garbled(surname: str, other: str) -> bool:
    """Say whether a long surname was written by ear: it begins alike, and over half of it is right."""
    is_long = min(len(surname), len(other)) >= _LONG_WORD - 1
    is_alike = surname[0] == other[0] and OSA.normalized_similarity(surname, other) > 0.55
    return is_long and is_alike and not COMMON_SURNAMES.issuperset((surname, other))


def _typo_scope(word: str, other: str) -> Scope | None:
    """Return the scope within which two words are one. The longer they are, the less likely a coincidence."""
    if word == other:
        return Scope.ANYWHERE
    length = min(len(word), len(other))
    if length < _MIN_TYPO_LENGTH or not (word + other).isalpha():
        return None
    if any(word in known and other in known for known in (COMMON_WORDS, COMMON_SURNAMES)):
        return None
    distance = OSA.distance(word, other, score_cutoff=2)
    if distance == 1:
        return Scope.ANYWHERE if length >= _LONG_WORD else Scope.TOWN
    is_close = (distance == 2 and length >= _LONG_WORD - 1) or phonetic_key(word) == phonetic_key(other)
    return Scope.SERIES if is_close else None


def _is_short(word: str, other: str) -> bool:
    if SHORT_FORMS.get(word) == other:
        return True
    # A last letter more or less makes another name: Daniel and Daniela.
    return other.startswith(word) and (is_initial(word) or _MIN_SHORT_FORM <= len(word) < len(other) - 1)


def _abbreviates(words: list[str] | tuple[str, ...], others: tuple[str, ...]) -> bool:
    """Say whether each word is one of the others, or its initial, in the same order."""
    remaining = iter(others)
    return all(
        any(_is_short(word, other) or _typo_scope(word, other) is not None for other in remaining)
        for word in words
    )
