"""Normalizes place names, so that each place is one facet value however a catalog writes it."""

import re
from collections.abc import Callable, Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import TypeVar

import msgspec

from app.zinecore.resources import LazyModule
from app.zinecore.text import fold

pycountry = LazyModule("pycountry")  # It is slow to import, and `places.toml` has the common countries.

_Found = TypeVar("_Found")

_CATALOGERS_MARKS = str.maketrans("", "", "[]?")
# In an imprint, the publisher follows the colon.
_END_OF_PLACE = re.compile(r"[;|\n]| :|: ")
_BETWEEN_PLACES = re.compile(r" and |[&/]")
_HEDGE = re.compile(r"^(?:possibly|probably|maybe|perhaps) ", re.IGNORECASE)
_ASIDE = re.compile(r"\(([^()]*)\)")
_POSTCODE = re.compile(r"\b(?:\d{4,6}(?:-\d{4})?|[A-Z]\d[A-Z] ?\d[A-Z]\d|[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2})\b")
_STREET = re.compile(r"\d{1,6} \S+ \S|c/o ", re.IGNORECASE)
_POST_BOX = re.compile(r"\b(?:p\.? ?o\.? ?)?(?:box|pob) #?\d+", re.IGNORECASE)
_WORD = re.compile(r"[^\W\d_]+(?:['’][^\W\d_]+)?")
# Shorter runs of capitals are initials or codes.
_LONG_WORD = re.compile(r"\w{4}")
_MAX_LENGTH = 500
_MAX_NAME_WORDS = 4
_MAX_PASSES = 5


class Region(msgspec.Struct, frozen=True):
    """A state or province."""

    name: str = ""
    country: str = ""
    code: str = ""
    also: tuple[str, ...] = ()


class _Tables(msgspec.Struct, frozen=True):
    nowhere: tuple[str, ...]
    leading_words: frozenset[str]
    particles: frozenset[str]
    first_words: dict[str, str]
    exceptions: dict[str, str]
    towns: dict[str, tuple[str, ...]]
    countries: dict[str, tuple[str, ...]]
    regions: dict[str, dict[str, Region]]


class Gazetteer:
    """The countries, states and towns of `places.toml` and ISO 3166, looked up by any spelling."""

    def __init__(self, tables: _Tables) -> None:
        self.leading_words = tables.leading_words
        self.particles = tables.particles
        self.first_words = {_place_key(word): usual for word, usual in tables.first_words.items()}
        self.exceptions = {_place_key(text): place for text, place in tables.exceptions.items()}
        self.exceptions |= dict.fromkeys(map(_place_key, tables.nowhere), "")
        self.towns = _by_spelling(tables.towns)
        self._countries = _by_spelling(tables.countries)
        self._regions: dict[str, list[Region]] = {}
        for country, regions in tables.regions.items():
            for name, listed in regions.items():
                region = Region(name, country, listed.code)
                for spelling in filter(None, (name, listed.code, *listed.also)):
                    self._regions.setdefault(_place_key(spelling), []).append(region)

    def region(self, name: str, country: str | None = None) -> Region | None:
        """Return the state or province with this name or code, within the country if one is given."""
        regions = self._regions.get(_place_key(name), ())
        return next((region for region in regions if country in (None, region.country)), None)

    def country(self, name: str) -> str | None:
        """Return a country's usual name, or None. A name such as Georgia is taken for the state."""
        if (spelling := _place_key(name)) in self._regions:
            return None
        return self._countries.get(spelling) or _iso_countries().get(spelling)


@cache
def load_gazetteer() -> Gazetteer:
    return Gazetteer(msgspec.toml.decode(Path(__file__).with_name("places.toml").read_bytes(), type=_Tables))


@lru_cache(maxsize=8192)
def normalize_place(text: str) -> str:
    """Write a place as "Portland, OR", "Lyon, France" or "Oregon"; or as "" if the text names none.

    Of several places, the first is taken. A town that stands alone is given no state.
    """
    text = text[:_MAX_LENGTH]
    # Dropping one thing can expose another, and a facet value must come back unchanged as a filter.
    for _ in range(_MAX_PASSES):
        before, text = text, _rewrite(text)
        if text == before:
            break
    return text


def country_and_state(place: str) -> tuple[str, str]:
    """Return the country and the state or province of a normalized place. Either is "" if unknown."""
    ending, names = place.rpartition(", ")[2], load_gazetteer()
    state = names.region(ending)
    return (state.country, state.name) if state else (names.country(ending) or "", "")


def is_region_or_country(name: str) -> bool:
    return bool(load_gazetteer().region(name) or load_gazetteer().country(name))


def _place_key(name: str) -> str:
    return fold(name).replace(" ", "")


def _by_spelling(names: Mapping[str, tuple[str, ...]]) -> dict[str, str]:
    return {_place_key(spelling): name for name, others in names.items() for spelling in (name, *others)}


@cache
def _iso_countries() -> dict[str, str]:
    names = {
        getattr(country, "common_name", country.name): (country.name, getattr(country, "official_name", ""))
        for country in pycountry.countries
    }
    return {spelling: name for spelling, name in _by_spelling(names).items() if spelling and "," not in name}


def _rewrite(text: str) -> str:
    names = load_gazetteer()
    parts = _parts(_first_place(text))
    if (exception := names.exceptions.get(_place_key(" ".join(parts)))) is not None:
        return exception
    parts, country = _split_last(parts, names.country)
    if country and (again := _split_last(parts, names.country))[1] == country:
        parts = again[0]
    parts, region = _split_last(parts, lambda name: names.region(name, country))
    towns = [_town(part) for part in parts if names.exceptions.get(_place_key(part)) != ""]
    if region:
        towns = [town for town in towns if not town.endswith(" County")] or towns
        return ", ".join([*towns, region.code or region.name]) if towns else region.name
    while towns and country and names.country(towns[-1]) == country:
        towns.pop()
    return ", ".join([*towns, country] if country else towns)


def _first_place(text: str) -> str:
    places = _END_OF_PLACE.split(text.translate(_CATALOGERS_MARKS))
    place = _HEDGE.sub("", " ".join(next(filter(_place_key, places), "").split()))
    # "Duluth, MN and Fargo, ND" is two places, but "Brighton and Hove" is one.
    first = _BETWEEN_PLACES.split(place, maxsplit=1)[0]
    _, comma, last = first.rpartition(",")
    return first if first != place and comma and is_region_or_country(last) else place


def _parts(place: str) -> list[str]:
    """Return the parts from town to country, without street, postcode and ISBD punctuation."""
    place = _POST_BOX.sub("", _ASIDE.sub(_qualifier, place))
    # A subject heading runs the other way: "United States--Washington--Seattle".
    parts = [part.strip() for level in reversed(place.split("--")) for part in level.split(",")]
    parts = [" ".join(_POSTCODE.sub("", part).split()) for part in parts if not _STREET.match(part)]
    return [part.strip(" .:/-") for part in parts if any(map(str.isalpha, part))]


def _qualifier(aside: re.Match[str]) -> str:
    """Keep the state in "Portland (Or.)", and drop the remark in "Atlanta (probably)"."""
    return f", {aside[1]}," if is_region_or_country(aside[1].rpartition(",")[2]) else " "


def _split_last(parts: list[str], find: Callable[[str], _Found | None]) -> tuple[list[str], _Found | None]:
    """Split a known name from the end, whether or not a comma stands before it."""
    words = parts[-1].split() if parts else []
    for start in range(max(0, len(words) - _MAX_NAME_WORDS), len(words)):
        if not _place_key(words[start]):
            continue
        if start and _leads(words[start - 1], " ".join(words[start:])):
            continue
        if found := find(" ".join(words[start:])):
            rest = " ".join(words[:start]).rstrip(" .:/-")
            return [*parts[:-1], rest] if rest else parts[:-1], found
    return parts, None


def _leads(word: str, name: str) -> bool:
    """Say whether a word belongs with the name after it, as in "New Mexico". In "OR USA" it is a state."""
    names = load_gazetteer()
    is_state = word.isupper() and names.region(word) and names.country(name)
    return word.lower().rstrip(".") in names.leading_words and not is_state


def _town(name: str) -> str:
    names = load_gazetteer()
    if usual := names.towns.get(_place_key(name)):
        return usual
    first, _, rest = name.partition(" ")
    name = _WORD.sub(_capitalize, name.lower() if _LONG_WORD.search(name) and name.isupper() else name)
    if rest and (usual := names.first_words.get(_place_key(first))):
        return f"{usual} {name.partition(' ')[2]}"
    return name


def _capitalize(word: re.Match[str]) -> str:
    if word.start() and word[0].lower() in load_gazetteer().particles and not word[0].isupper():
        return word[0].lower()
    return word[0].capitalize() if word[0].islower() else word[0]
