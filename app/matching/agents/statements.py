"""Takes the names out of a statement of responsibility, and sets dates, roles and qualifiers aside."""

import re
from functools import lru_cache
from typing import NamedTuple

from app.matching.agents.names import (
    GENERATIONS,
    JOINING_WORDS,
    KIND_WORDS,
    is_initial,
    is_inverted,
    is_personal,
)
from app.matching.features.words import COMMON_WORDS, GIVEN_NAMES, NOT_AGENTS, NOT_NAMES, split_words
from app.zinecore.values.places import load_gazetteer

_MAX_STATEMENT_LENGTH = 1000
_MAX_NAME_WORDS = 14
_NOBODY = NOT_NAMES | NOT_AGENTS

_LIFE_DATES = re.compile(
    r"(?:, ?\(?|\()(?:(?:b\.|born|ca\.|approximately) ?)?(\d{4})\??(?: ?[-–] ?(?:\d{4})?|(?=[,.)]|$))\)?"
    r"| (\d{4})[-–](?:\d{4})?|, ?(?:d\. ?|died |-)\d{4}"
)
_ROLE = r"(?:ed(?:itor)?s?|authors?|creator|compilers?|illustrator|artist|translator|photographer)"
# Each of these is replaced by a space, in this order.
_ASIDES = tuple(
    re.compile(pattern)
    for pattern in (
        # A letter in brackets belongs to its word: "Dani(elle)".
        r"(?<![^\W\d])\([^()]*(?:\)|$)|\([^()]* [^()]*(?:\)|$)",
        r"(?i)\[(?:sic|i\. ?e\.|pseud|\?)[^\]]*\]|\[[^\]]*(?:withheld|removed|redacted)\]",
        r"\S+@\S+\.\w+|(?:https?://|www\.)\S+",
        # Another name of the same person is never read, so that nothing can link the two.
        r"(?i)\b(?:a\.?k\.?a\b|a/k/a|also known as|formerly|real name"
        r"|pseud(?:onym|\.)|writing as|n[eé]e )[^;]*",
        r"(?i)\bc/o\b[^;]*|\b(?:[nv]/a|s\. ?[nl]|et\.? al)\b\.?",
        r"(?i)^(?:container of \(?\w*\)? ?:|mostly )",
        r"(?i)(?:^|(?<=[;,]))[ \[]*(?:(?:\w+(?:ed|ions?)|written|drawn|art|cover|words|text|and|&) )*by\b:?",
        # MARC subfields that an export ran together: a relator code, a title, a description.
        r"(?:(?<=[A-Za-z][a-z]{2})(?<!Mrs)|(?<=, [A-Z][a-z]))\.(?!(?:com|org|net|edu|co\.uk)\b)[\w(].*",
        r"(?<= [A-Z]\.)[a-z]{3}\b.*| \.[a-z]{3}\b.*|,(?:Zinester|no\. | ?-|an? |\w+ [a-z]+ [a-z]).*",
        rf"(?i)(?:[,:] *| - ){_ROLE}\b\.?(?=$|[,;.])|(?<=\w) (?:eds?\.|editors?)$|^{_ROLE}:",
    )
)
_RELATOR_AFTER_HEADING = re.compile(r"(, [^,]*?)(?:\.com|,[a-z][^,]*|creator|author)$")
_ALWAYS_BETWEEN = re.compile(r"[;|\n]| / ")
_MAYBE_BETWEEN = re.compile(r",? ?[&+/] ?|,? (?:and|with|y|und) ", re.IGNORECASE)
_LOOSE_ENDS = re.compile(r"^[\s,:&+/*.-]+|(?:[\s,:&+/*?-]|(?:(?<=[^\W\d]{3})|(?<= ))\.)+$")
_STATE_CODE = re.compile(r"[^,]+[,.] ?([A-Z]{2})")
_DESIGNATION = re.compile(r"(?:no|vol|issue)? ?[\d ]*")


class StatedName(NamedTuple):
    name: str
    born: int | None


@lru_cache(maxsize=4096)
def read_statement(statement: str) -> tuple[StatedName, ...]:
    """Return the names in one value of a maker field, as they are printed."""
    found: list[StatedName] = []
    for part in _ALWAYS_BETWEEN.split(statement[:_MAX_STATEMENT_LENGTH]):
        dates = _LIFE_DATES.search(part)
        names = [name for name in _split(_strip_asides(part)) if _names_somebody(name)]
        year = (dates[1] or dates[2]) if dates and len(names) == 1 else None
        found += [StatedName(name, int(year) if year else None) for name in names]
    return tuple(found)


@lru_cache(maxsize=4096)
def name_key(text: str) -> str:
    """Return a key that both orders of a name share, or "" if the text names nobody."""
    words = (word for stated in read_statement(text) for word in split_words(stated.name))
    return " ".join(sorted(word for word in words if word not in ("the", "and")))


def is_heading(statement: str) -> bool:
    """Say whether a value is inverted or has life dates, as a heading from an authority file would."""
    return any(born or is_inverted(name) for name, born in read_statement(statement))


def _strip_asides(text: str) -> str:
    text = _LIFE_DATES.sub(", ", " ".join(text.split()))
    for aside in _ASIDES:
        text = aside.sub(" ", text)
    text = _RELATOR_AFTER_HEADING.sub(r"\1", text.replace("[", "").replace("]", ""))
    return _trim(text)


def _trim(text: str) -> str:
    return _LOOSE_ENDS.sub("", " ".join(text.split()).replace(" ,", ","))


def _split(text: str) -> list[str]:
    """Split "Odile Vane & Teo Marsh", and keep "Salt & Rust" whole."""
    parts = [_trim(part) for part in _MAYBE_BETWEEN.split(text)]
    if len(parts) == 1:
        return _split_at_commas(text, is_list=False)
    # In "Odile, Teo and Ivo" the comma parts two names, and in "Vane, Odile and Marsh, Teo" it does not.
    is_list = not all("," in part for part in parts)
    names = [name for part in parts for name in _split_at_commas(part, is_list)]
    return names if _are_several(names) else [text]


def _split_at_commas(text: str, is_list: bool) -> list[str]:
    if "," not in text:
        return [text]
    if _is_place(text):
        return []
    parts = [part for part in map(_trim, text.split(",")) if part]
    # A role or "various others" may follow a name.
    while len(parts) > 1 and _is_filler(parts[-1]):
        parts.pop()
    whole = ", ".join(parts)
    if is_inverted(whole) and _is_one_name(parts, is_list):
        return [whole]
    if len(parts) > 1 and GENERATIONS.issuperset(split_words(parts[-1])):
        return [whole]
    return parts if _are_several(parts) or is_inverted(whole) else [whole]


def _is_filler(part: str) -> bool:
    words = split_words(part)
    is_suffix = len(words) == 1 and words[0] in {"the", "inc", "ltd", "llc", *GENERATIONS}
    return not (is_suffix or all(map(is_initial, words)) or _names_somebody(part))


def _is_one_name(parts: list[str], is_list: bool) -> bool:
    """Tell "Ortiz Vane, Odile" from "Odile Vane, Teo Marsh"."""
    surname, given = split_words(parts[0]), split_words(parts[1])
    if is_list and is_personal(surname):
        return False
    if len(surname) == 1 or len(given) == 1:
        return len(given) == 1 or is_personal(given[:1]) or COMMON_WORDS.isdisjoint(given)
    return not is_personal(surname) and all(is_personal([word]) for word in given)


def _are_several(parts: list[str]) -> bool:
    """Say whether the parts of a text are each a name. One that is surely a person vouches for the others."""
    named = [split_words(part) for part in parts if _names_somebody(part)]
    people = [words for words in named if is_personal(words)]
    if full_names := sum(len(words) > 1 for words in people):
        return full_names > 1 or all(
            _is_group(words) or JOINING_WORDS.isdisjoint(words[1:]) for words in named
        )
    if people:
        # "Rose & Thorn Press" is one press.
        others = named[1:] if _is_group(named[0]) else named
        return all(words in people or _is_unusual(words) for words in others)
    is_each_named = all(len(words) > 1 and (_is_unusual(words) or _is_group(words)) for words in named)
    return is_each_named and len(named) == len(parts)


def _is_group(words: list[str]) -> bool:
    return len(words) > 1 and words[-1] in KIND_WORDS and words[0] not in KIND_WORDS


def _is_unusual(words: list[str]) -> bool:
    """Say whether a few words are none that a title or a group's name would use."""
    return len(words) <= 3 and KIND_WORDS.isdisjoint(words) and COMMON_WORDS.isdisjoint(words)


def _is_place(text: str) -> bool:
    """Say whether a town has been typed in a maker's column: "Duluth, MN"."""
    found = _STATE_CODE.fullmatch(text)
    return bool(found and load_gazetteer().region(found[1]))


def _names_somebody(text: str) -> bool:
    words = split_words(text)
    if len(words) > _MAX_NAME_WORDS or _DESIGNATION.fullmatch(" ".join(words)):
        return False
    if len(words) == 1 and (words[0] in GIVEN_NAMES or is_initial(words[0])):
        return words[0] in GIVEN_NAMES
    return not _NOBODY.issuperset(words)
