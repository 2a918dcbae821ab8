"""Takes out of a library's record what is not description, and moves values to their right fields.

The patterns are in `rules.toml`. The library's own words stay in its source record.
"""

import re
from functools import cache, lru_cache
from typing import Any

from msgspec.structs import astuple
from rapidfuzz import process
from rapidfuzz.distance import OSA

from app.matching.canonical.fields import get_field_rule, split_name
from app.matching.canonical.rules import ValueRule, load_rules
from app.matching.features.words import COMMON_NAMES, split_words
from app.zinecore.record import FIELDS, REPEATABLE, STAND_INS, Record, is_stand_in
from app.zinecore.values.places import normalize_place

_Values = dict[str, tuple[str, ...]]

# Lower case, a postcode or a street, a publisher after a colon, stray punctuation, or a state such as "Wa".
_UNTIDY_PLACE = re.compile(
    r"(?:^|, )[a-z]|^[A-Z]{2},|\d| :| [,?]|,\S|, [A-Za-z][a-z]$|[a-z]{3}\.? [A-Z]{2}\b|\?."
)
_SEVERAL_PLACES = re.compile(r"[;&/]| (?:and|or) ")
_BETWEEN_NAMES = re.compile(" ?/ ?| & |, ")

_PROSE = ("abstract", "table_of_contents", "public_notes")
# A longer value of any other field is left alone, so that no rule is slow or makes it too long to be valid.
_MAX_CLEANED_LENGTH = 500
_MIN_MISSPELLED_LENGTH = 14


@lru_cache(maxsize=4096)
def clean_record(record: Record) -> Record:
    """Return a record with only its description. A required field that is left empty gets its stand-in."""
    values = {
        field: _clean_values(field, (given,) if type(given) is str else given)
        for field, given in zip(FIELDS[1:], astuple(record)[1:], strict=True)
        if given
    }
    values["title"] = (clean_title(record.title),)
    _drop_false_creators(values)
    _move_values(values)
    _drop_repeats(values)
    for field, stand_in in STAND_INS.items():
        if values.get(field) == ():
            values[field] = (stand_in,)
    fields: dict[str, Any] = {
        field: kept if field in REPEATABLE else "".join(kept) for field, kept in values.items()
    }
    return Record(id=record.id, **fields)


def clean_field(record: Record, field: str) -> tuple[str, ...]:
    """Return one field of `clean_record`, from only the fields that bear on it, which a series repeats."""
    return clean_record(Record(**{name: getattr(record, name) for name in _bearing_on(field)})).values(field)


def clean_title(title: str) -> str:
    """Return a title without shelf tags and stray punctuation, unless it is nothing else."""
    return "".join(_clean_values("title", (title,))) or title


@cache
def _bearing_on(field: str) -> frozenset[str]:
    """Return the fields that `clean_record` reads to clean this one."""
    read = {
        "creator": ("title", "series_title"),
        "contributor": ("creator",),
        "table_of_contents": ("abstract",),
    }
    others = (*read.get(field, ()), *(move.field for move in load_rules().moves if move.to == field))
    return frozenset({field}.union(*map(_bearing_on, others)))


@cache
def _rules_for(field: str) -> list[ValueRule]:
    return [rule for rule in load_rules().values if field in rule.fields]


@lru_cache(maxsize=8192)
def _clean_values(field: str, values: tuple[str, ...]) -> tuple[str, ...]:
    if not _rules_for(field):
        return values
    return tuple(dict.fromkeys(filter(None, (_clean_value(field, value) for value in values))))


def _clean_value(field: str, value: str) -> str:
    """Return a value without its litter, or "" if it is nothing else."""
    if is_stand_in(field, value) or (len(value) > _MAX_CLEANED_LENGTH and field not in _PROSE):
        return value
    for rule in _rules_for(field):
        for pattern, replacement in rule.replace:
            value = pattern.sub(replacement, value).strip()
        for pattern in rule.drop:
            if pattern.fullmatch(value):
                return ""
    return _tidy_place(value) if field == "place_of_publication" else value


def _tidy_place(place: str) -> str:
    """Return a place as it is if it is well written, and otherwise in its usual form, with any doubt kept."""
    usual = normalize_place(place)
    if usual and _SEVERAL_PLACES.search(place):
        return place
    if town := _misspelled_town(usual):
        usual = town
    elif usual and not _UNTIDY_PLACE.search(place):
        return place
    return f"{usual}?" if usual and "?" in place else usual


def _misspelled_town(place: str) -> str | None:
    """Return the listed town that a place misspells. Another state makes it another town."""
    nearest = process.extractOne(place, load_rules().towns, scorer=OSA.distance, score_cutoff=1)
    is_misspelled = (
        nearest and nearest[0] != place and nearest[0].partition(",")[2] == place.partition(",")[2]
    )
    return nearest[0] if nearest and is_misspelled else None


def _drop_false_creators(values: _Values) -> None:
    """Leave out a creator that is the zine's own title, unless that may be a person's name."""
    titles = (*values["title"], *values.get("series_title", ()))
    if "creator" in values:
        values["creator"] = tuple(name for name in values["creator"] if not _is_title(name, titles))


@lru_cache(maxsize=2048)
def _is_title(name: str, titles: tuple[str, ...]) -> bool:
    if _may_be_person(name):
        return False
    names = {_letters(name), _letters(load_rules().title_as_creator.sub("", name))} - {""}
    return any(
        _is_alike(key, other)
        for title in titles
        for other in {_letters(title), _letters(split_name(title)[0])}
        for key in names
    )


def _is_alike(letters: str, other: str) -> bool:
    """Say whether two names are the same, or are long and differ by one slip of the hand."""
    return OSA.distance(letters, other, score_cutoff=1) <= (len(letters) >= _MIN_MISSPELLED_LENGTH)


def _letters(name: str) -> str:
    return "".join(word for word in split_words(name) if word not in ("the", "and"))


def _may_be_person(name: str) -> bool:
    words = split_words(name)
    return is_stand_in("creator", name) or "," in name or (0 < len(words) <= 3 and words[0] in COMMON_NAMES)


def _drop_repeats(values: _Values) -> None:
    """Leave out contents that repeat the abstract, and a contributor who is the creator."""
    if values.get("table_of_contents") == values.get("abstract"):
        values.pop("table_of_contents", None)
    if "contributor" in values:
        creators = {_letters(name) or name for name in values.get("creator", ())}
        values["contributor"] = tuple(
            n for n in values["contributor"] if not any(_is_alike(_letters(n), c) for c in creators)
        )


def _move_values(values: _Values) -> None:
    for move in load_rules().moves:
        if move.field in values and (moved := tuple(filter(move.pattern.fullmatch, values[move.field]))):
            values[move.field] = tuple(value for value in values[move.field] if value not in moved)
            there, key = values.get(move.to, ()), get_field_rule(move.to).key
            known = {key(part) for value in there for part in (value, *_BETWEEN_NAMES.split(value))}
            values[move.to] = (*there, *(value for value in moved if key(value) not in known))
