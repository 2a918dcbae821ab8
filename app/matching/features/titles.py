"""Normalizes a title, rates how rare it is, and says how closely two titles match."""

import re
from enum import IntEnum
from functools import lru_cache
from itertools import chain

from msgspec import Struct
from rapidfuzz.distance import OSA

from app.matching.features.frequency import EVERYDAY, KNOWN, correct_spelling, zipf
from app.matching.features.words import (
    COMMON_NAMES,
    COMMON_WORDS,
    COMPANIONS,
    FORM_WORDS,
    NO_TITLES,
    SEQUELS,
    consonant_key,
    simplify_spelling,
    split_words,
)
from app.zinecore.designation.numbering import CARDINALS


class Rarity(IntEnum):
    """How unlikely it is that two makers would choose the same title."""

    NO_TITLE = 0
    COMMON = 1
    PLAIN = 2
    DISTINCTIVE = 3
    UNMISTAKABLE = 4


class TitleMatch(IntEnum):
    """How closely two titles match, from least to most."""

    DIFFERENT = 0
    OTHER_NUMBER = 1
    """"Harbor Fair 2004" and "Harbor Fair 2005"."""
    LONGER = 2
    """One title has all the words of the other, in order, and more."""
    ACRONYM = 3
    MISSPELLED = 4
    FORM_WORD = 5
    """"Moth Diary" and "Moth Diary Fanzine"."""
    SAME = 6


class Title(Struct, frozen=True, cache_hash=True, gc=False):
    """A title in the normalized forms that are compared."""

    key: str
    """The title proper, without articles, spaces and punctuation."""
    subtitle: str
    core: str
    """The key without a last word such as "fanzine"."""
    stem: str
    """The core without the numbers that end it, in simplified spelling."""
    first_phrase: str
    """The key up to a comma or the like, which some catalogers put before a subtitle."""
    words: tuple[str, ...]
    numbers: tuple[str, ...]
    rarity: Rarity
    part: str = ""
    """Which part of a work it is, where the title ends in a range of letters: "a-l"."""
    companions: frozenset[str] = frozenset()
    """Its words that mark a sequel or a companion, in the subtitle too."""
    is_split: bool = False
    """It names both halves of a split zine, as in "Moth Hour / Gravel Choir"."""


_ARTICLE = r"(?:the|an?|el|l[ae]s?|los|der|die|das|il)"
_INVERTED = re.compile(rf", ?({_ARTICLE}|l['’])\.?(?= ?$| ?[:(])", re.IGNORECASE)
_LEADING_ARTICLE = re.compile(rf"^\W*(?:{_ARTICLE} +(?=\S)|l['’])", re.IGNORECASE)
_SUBTITLE = re.compile(
    r"(?<=\S) ?(?:: |：|; | :| [-–—=] |--|—| [(\[](?=[^()\[\]]*(?:[)\]]? ?$|[)\]] ?:))|, or,? )"
)
_INITIALS = re.compile(r"(?<=\b\w)\.(?=\w\b)")
_SPLIT_ZINE = re.compile(r" /+ ")
_PAUSE = re.compile(r"(?<=\w\w\w)(?:[,.!?]+ |…|\.\.\.)")
_LETTER_RANGE = re.compile(
    r"(?<=\w\w)[ ,:.]+[(\[]?([A-Z][a-z]?) ?(?:[-–—]|to|through) ?([A-Z][a-z]?)[)\].]?$", re.I
)
_DIGITS = re.compile(r"\d+")
_JOINING_WORDS = frozenset({"the", "and", "n"})
_SMALL_WORDS = frozenset({"a", "an", "of", "in", "on", "to", "for", "is", "my", "i", "de", "la"})
_EASILY_DROPPED = frozenset({"a", "an", "of", "in", "on", "to", "for", "that", "if", "per"})
_AS_DIGITS = {word: str(n) for word, n in CARDINALS.items() if word not in {"un", "sept", "once", "due"}}
_COMPANIONS_AND_SEQUELS = COMPANIONS | SEQUELS
_TENS_AND_UNITS = re.compile(r"\b([2-9])0 ([1-9])\b")
_MAX_LENGTH = 300
_MAX_ACRONYM_LENGTH = 7
_FAMILIAR = 3.0


def move_article_to_front(title: str) -> str:
    """Return the title with an inverted article in front: "Moth, The" becomes "The Moth"."""
    if "," not in title or not (found := _INVERTED.search(title)) or not found.start():
        return title
    gap = "" if found[1][-1] in "'’" else " "
    return f"{found[1].capitalize()}{gap}{title[: found.start()]}{title[found.end() :]}"


@lru_cache(maxsize=4096)
def read_title(text: str) -> Title:
    """Normalize a title from which the issue has already been removed."""
    text, part = _split_letter_range(text[:_MAX_LENGTH])
    proper, *rest = _SUBTITLE.split(text, maxsplit=1)
    # The two halves of a split zine come in either order.
    words = tuple(chain(*sorted(map(_significant_words, _SPLIT_ZINE.split(proper)))))
    subtitle_words = _significant_words(rest[0]) if rest else []
    key = "".join(words) or "".join(filter(str.isprintable, proper.replace(" ", "")))
    core_words = words[:-1] if len(words) > 1 and words[-1] in FORM_WORDS else words
    core = "".join(core_words) or key
    if core == key and len(key) > 7:
        core = key.removesuffix("zine").removesuffix("fan") if key.endswith("zine") else key
    stem = simplify_spelling(core.rstrip("0123456789") or core)
    phrase = "".join(_significant_words(proper[: pause.start()])) if (pause := _PAUSE.search(proper)) else ""
    numbers, companions = (
        tuple(_DIGITS.findall(key)),
        _COMPANIONS_AND_SEQUELS.intersection((*words, *subtitle_words)),
    )
    return Title(
        key,
        "".join(subtitle_words),
        core,
        stem,
        phrase,
        words,
        numbers,
        _rarity(key, words),
        part,
        companions,
        " /" in proper,
    )


def initials(title: Title) -> set[str]:
    """Return the acronyms of a title of three words or more, with and without its small words."""
    if len(title.words) < 3:
        return set()
    acronyms = (
        "".join(word[0] for word in title.words if word not in dropped) for dropped in ((), _SMALL_WORDS)
    )
    return {acronym for acronym in acronyms if 3 <= len(acronym) <= _MAX_ACRONYM_LENGTH and acronym.isalpha()}


def corrected_stem(title: Title) -> str:
    """Return the stem of a title once its misspelled words are corrected."""
    corrected = [correct_spelling(word) for word in title.words]
    return title.stem if tuple(corrected) == title.words else read_title(" ".join(corrected)).stem


@lru_cache(maxsize=4096)
def fuzzy_key(stem: str) -> str:
    """Return a key that a title's misspellings share. A short one keeps its vowels: Love is not Leaf."""
    singular = stem.removesuffix("s") or stem
    consonants = consonant_key(singular)
    return consonants if len(consonants) >= 5 else singular


def match_titles(a: Title, b: Title) -> TitleMatch:
    """Return how closely two titles match."""
    if a.key == b.key or a.key + a.subtitle == b.key + b.subtitle:
        return TitleMatch.SAME
    if a.core == b.core:
        return TitleMatch.FORM_WORD
    if a.numbers == b.numbers and _is_misspelling(a, b):
        return TitleMatch.MISSPELLED
    if a.stem == b.stem and a.numbers != b.numbers:
        return TitleMatch.OTHER_NUMBER
    shorter, longer = (a, b) if len(a.key) < len(b.key) else (b, a)
    if len(shorter.key) <= _MAX_ACRONYM_LENGTH and shorter.key in initials(longer):
        return TitleMatch.ACRONYM
    if longer.is_split:
        # It has the words of both its halves, and would chain their two series together.
        return TitleMatch.DIFFERENT
    if not shorter.words or longer.words[: len(shorter.words)] != shorter.words:
        return TitleMatch.LONGER if _adds_words(shorter, longer) else TitleMatch.DIFFERENT
    rest = longer.key[len(shorter.key) :] + longer.subtitle
    is_subtitle = (
        is_same_subtitle(shorter.subtitle, rest) if shorter.subtitle else longer.first_phrase == shorter.key
    )
    return TitleMatch.MISSPELLED if is_subtitle else TitleMatch.LONGER


def is_same_subtitle(a: str, b: str) -> bool:
    """Say whether two subtitles agree, given that catalogers shorten and mistype them."""
    shorter, longer = sorted((a, b), key=len)
    if _DIGITS.findall(shorter) != _DIGITS.findall(longer[: len(shorter) + 2]):
        return False
    if len(shorter) >= 6 and shorter in longer:
        return True
    return OSA.distance(a, b, score_cutoff=len(longer) // 6) <= len(longer) // 6


def is_typo(a: Title, b: Title) -> bool:
    """Say whether one title has a non-word where the other has the word that was meant."""
    changed = [sorted(pair, key=zipf) for pair in zip(a.words, b.words, strict=False) if pair[0] != pair[1]]
    return len(changed) == 1 and zipf(changed[0][0]) <= KNOWN + 0.5 and zipf(changed[0][1]) >= _FAMILIAR


def _split_letter_range(text: str) -> tuple[str, str]:
    """Return the title without a range of letters at its end, and that range. "A to Z" is the whole work."""
    found = _LETTER_RANGE.search(text)
    if not found:
        return text, ""
    first, last = found[1].lower(), found[2].lower()
    # Two letters are more likely a word, as in "Get Up to No", unless both ends have a capital.
    is_letters = len(first + last) == 2 or (found[1].istitle() and found[2].istitle() and "-" in found[0])
    is_part = is_letters and first < last and (first, last) != ("a", "z")
    return (text[: found.start()], f"{first}-{last}") if is_part else (text, "")


def _adds_words(shorter: Title, longer: Title) -> bool:
    """Say whether the longer title is the shorter with words put in front, or with one put inside."""
    if shorter.rarity <= Rarity.COMMON and len(shorter.key) < 8:
        return False
    if longer.words[-len(shorter.words) :] == shorter.words:
        return True
    rest = iter(longer.words)
    return len(longer.words) - 1 == len(shorter.words) >= 3 and all(word in rest for word in shorter.words)


def _significant_words(text: str) -> list[str]:
    if "." in text:
        text = _INITIALS.sub("", text)
    words = split_words(_LEADING_ARTICLE.sub("", text))
    # The last word joins nothing: it is the label of "Side N".
    kept = [word for word in words[:-1] if word not in _JOINING_WORDS]
    kept += [word for word in words[-1:] if word == "n" or word not in _JOINING_WORDS]
    if _AS_DIGITS.keys().isdisjoint(kept):
        return kept or words
    return _TENS_AND_UNITS.sub(r"\1\2", " ".join(_AS_DIGITS.get(word, word) for word in kept)).split()


def _rarity(key: str, words: tuple[str, ...]) -> Rarity:
    if key in NO_TITLES or not key.strip("?[]-"):
        return Rarity.NO_TITLE
    points = sum(map(_rarity_points, words))
    # Many makers think of the same single word, however long it is.
    content = [
        word
        for word in (words[:-1] if words[-1:] and words[-1] in FORM_WORDS else words)
        if word not in _SMALL_WORDS
    ]
    if points <= 2 or len(key.encode()) <= 3 or (len(content) == 1 and zipf(content[0])):
        return Rarity.COMMON
    if points <= 4:
        return Rarity.PLAIN
    return Rarity.UNMISTAKABLE if points >= (7 if len(words) >= 5 else 10) else Rarity.DISTINCTIVE


@lru_cache(maxsize=8192)
def _rarity_points(word: str) -> int:
    if word in _SMALL_WORDS:
        return 0
    if word in FORM_WORDS or word.isdigit():
        return 1
    if len(word) <= 2 or word in COMMON_WORDS or word in COMMON_NAMES or _singular(word) in COMMON_WORDS:
        return 2
    if zipf(word) >= EVERYDAY:
        return 2
    return 5 if len(word) >= 10 and not zipf(word) else 3


def _singular(word: str) -> str:
    return f"{word[:-3]}y" if word.endswith("ies") else word.removesuffix("s")


def _is_misspelling(a: Title, b: Title) -> bool:
    if _differ_in_a_letter_label(a.words, b.words):
        return False
    if simplify_spelling(a.core).removesuffix("s") == simplify_spelling(b.core).removesuffix("s"):
        return True
    if min(len(a.words), len(b.words)) >= 4 and _content(a) == _content(b):
        return True
    if min(len(a.words), len(b.words)) >= 8 and OSA.distance(a.core, b.core, score_cutoff=1) <= 1:
        return True
    length = max(len(a.core), len(b.core))
    max_typos = 0 if length < 5 else 1 if length < 12 else 2 if length < 24 else 3
    distance = OSA.distance(a.core, b.core, score_cutoff=max_typos)
    return distance <= max_typos and not _swaps_a_word(a.words, b.words, distance)


def _differ_in_a_letter_label(a: tuple[str, ...], b: tuple[str, ...]) -> bool:
    """Say whether only a last letter or two differ, which counts as a number does: "Vitamin C" or "K"."""
    if min(len(a), len(b)) < 2 or a[:-1] != b[:-1]:
        return False
    return max(len(a[-1]), len(b[-1])) <= 2 and sorted(a[-1]) != sorted(b[-1])


def _content(title: Title) -> str:
    return "".join(word for word in title.words if word not in _EASILY_DROPPED)


def _swaps_a_word(a: tuple[str, ...], b: tuple[str, ...], distance: int) -> bool:
    """Say whether the difference is another word and not a typo, as with "cat" and "rat"."""
    changed = [(x, y) for x, y in zip(a, b, strict=False) if x != y]
    if len(a) != len(b) or len(changed) != 1 or _singular(changed[0][0]) == _singular(changed[0][1]):
        return False
    x, y = changed[0]
    return (x in COMMON_WORDS and y in COMMON_WORDS) or 2 * distance > max(len(x), len(y))
