"""For each field: when two values say the same, when one says more, and which is better written."""

import re
import unicodedata
from collections.abc import Callable, Hashable
from functools import lru_cache

from msgspec import Struct

from app.matching.canonical_titles import in_reading_order
from app.matching.spelling import sound_of, words_of
from app.matching.wordlists import NOT_NAMES
from app.zinecore.dates import year_range
from app.zinecore.designation import parse_date, parse_designation, split_title
from app.zinecore.gazetteer import gazetteer
from app.zinecore.languages import normalize_code
from app.zinecore.places import normalize_place
from app.zinecore.text import fold

Rank = tuple[int, ...]

_LONGEST_REDUCED = 2000
_MOST_WORDS_IN_A_NAME = 8
_BEYOND_LATIN = re.compile("[\u0370-\u1dff\u2e80-\U0003ffff]")
_LEADING_ARTICLE = re.compile(r"^\W{0,3}(?:the|an?) (?=\S)", re.IGNORECASE)
_CATALOGERS_MARKS = re.compile(r"[\[\]]|[,;:/ ]$")
_ABOUT_A_NAME = re.compile(r"\([^()]*\)|, ?(?:[bd]\. ?)?\d{4}\??(?:-\d{0,4})?")
_SEVERAL_PLACES = re.compile(r"[;&/]| and ")
_EXACT_YEAR = re.compile(r"\d{4}(?!['’]?s)|['’]\d\d(?!s)")


def _wording(value: str) -> str:
    """A value without case, accents, spaces and punctuation."""
    if len(value) > _LONGEST_REDUCED:
        return value.casefold()
    if _BEYOND_LATIN.search(value):
        # Transliteration would take two words that sound alike for one.
        letters = "".join(filter(str.isalnum, unicodedata.normalize("NFKC", value).casefold()))
    else:
        letters = fold(value.replace("&", " and ")).replace(" ", "")
    return letters or value


def _plain_form(value: str) -> Rank:
    """Mixed case beats lower case, which beats capitals; then no cataloger's marks; then accents kept."""
    case = 0 if value.isupper() else 1 if value.islower() else 2
    return case, not _CATALOGERS_MARKS.search(value), not value.isascii()


class Comparison(Struct, frozen=True, kw_only=True):
    """How the values of one field are compared. In each rank, higher is better."""

    key: Callable[[str], Hashable] = _wording
    """Values with equal keys say the same."""
    form: Callable[[str], Rank] = _plain_form
    """Chooses among values that say the same."""
    detail: Callable[[str], Rank] = lambda value: (len(_wording(value)),)
    """Chooses among different values that are as well attested."""
    includes: Callable[[str, str], bool] | None = None
    """Whether the first value, which has the more detail, says all that the second does."""


def _title_key(title: str) -> str:
    return _wording(_LEADING_ARTICLE.sub("", split_title(in_reading_order(title))[0]))


def _title_form(title: str) -> Rank:
    case, *rest = _plain_form(title)
    return case, in_reading_order(title) == title, not split_title(title)[1], *rest


def _issue_key(issue: str) -> Hashable:
    read = parse_designation(issue)
    if read and read.is_numbered:
        return read.volume, read.number, read.last, read.part
    return read


def _issue_detail(issue: str) -> Rank:
    read = parse_designation(issue)
    return (read.number is not None, read.is_numbered, read.volume is not None) if read else ()


def _issue_form(issue: str) -> Rank:
    return any(map(str.isdigit, issue)), issue[0] != "/", not _CATALOGERS_MARKS.search(issue)


@lru_cache(maxsize=8192)
def _name_words(name: str) -> tuple[str, ...]:
    """The words and initials of a name, less life dates and words like "editor" and "Press"."""
    words = words_of(_ABOUT_A_NAME.sub(" ", name))
    return tuple(word for word in words if len(word) == 1 or word not in NOT_NAMES)


def _name_key(name: str) -> Hashable:
    sounds = sorted(sound_of(word) if len(word) > 3 else word for word in _name_words(name))
    return tuple(sounds) or _wording(name)


def _name_detail(name: str) -> Rank:
    return len(words := _name_words(name)), sum(map(len, words))


def _name_includes(fuller: str, name: str) -> bool:
    """Each word is one of the fuller name's, or else its initial or its short form."""
    words, others = _name_words(name), list(_name_words(fuller))
    if len(others) > _MOST_WORDS_IN_A_NAME:
        return False
    for word in sorted(words, key=len, reverse=True):
        may_be_short = len(words) > 1 and len(word) != 2
        alike = [o for o in others if sound_of(o) == sound_of(word) or (may_be_short and o.startswith(word))]
        if not alike:
            return False
        others.remove(min(alike, key=len))
    return bool(words)


def _name_form(name: str) -> Rank:
    case, *rest = _plain_form(name)
    return case, "," not in name, not _ABOUT_A_NAME.search(name), *rest, len(name)


class _When(Struct, frozen=True):
    years: range
    is_exact: bool
    month: tuple[int, bool] | None
    day: int | None


@lru_cache(maxsize=8192)
def _when(date: str) -> _When:
    span, within = year_range(date), parse_date(date)
    return _When(
        years=range(span[0], span[1] + 1) if span else range(0),
        is_exact=bool(span and _EXACT_YEAR.search(date)),
        month=(within.month, within.is_season) if within.month else None,
        day=within.day,
    )


def _date_key(date: str) -> Hashable:
    return when if (when := _when(date)).years else _wording(date)


def _date_detail(date: str) -> Rank:
    when = _when(date)
    return when.is_exact, bool(when.years), bool(when.month), bool(when.day), -len(when.years)


def _date_includes(fuller: str, date: str) -> bool:
    exact, rough = _when(fuller), _when(date)
    if rough.day or not exact.years:
        return False
    if rough.month:
        return rough.month == exact.month and (not rough.years or rough.years[0] in exact.years)
    if rough.is_exact:
        return len(rough.years) == 1 and rough.years[0] in exact.years and bool(exact.month)
    return exact.years[0] in rough.years and exact.years[-1] in rough.years


def _date_form(date: str) -> Rank:
    """A sure date beats a guess, and "June-July 2015" beats "June 2015"."""
    is_sure = "?" not in date and not date.lower().startswith("c")
    return is_sure, not _CATALOGERS_MARKS.search(date), len(fold(date).split()), *_plain_form(date)


@lru_cache(maxsize=8192)
def _place_parts(place: str) -> tuple[str, ...]:
    """Town, state and country, as far as a place implies them. A list of places is taken whole."""
    parts = normalize_place(place).split(", ")
    if not parts[0] or _SEVERAL_PLACES.search(place):
        return (_wording(place),)
    if region := gazetteer().region(parts[-1]):
        parts[-1:] = region.name, region.country
    return tuple(map(_wording, parts))


def _place_includes(fuller: str, place: str) -> bool:
    return set(_place_parts(place)) <= set(_place_parts(fuller))


# Of two titles, the shorter is more often the zine's name, and the longer that name with a subtitle.
_TITLES = Comparison(key=_title_key, form=_title_form, detail=lambda title: (-len(_title_key(title)),))
_NAMES = Comparison(key=_name_key, form=_name_form, detail=_name_detail, includes=_name_includes)
_BY_FIELD = {
    "title": _TITLES,
    "series_title": _TITLES,
    "alternative_title": _TITLES,
    "issue_designation": Comparison(key=_issue_key, form=_issue_form, detail=_issue_detail),
    "creator": _NAMES,
    "contributor": _NAMES,
    "publisher": _NAMES,
    "date": Comparison(key=_date_key, form=_date_form, detail=_date_detail, includes=_date_includes),
    "language": Comparison(key=normalize_code, form=lambda code: (code == normalize_code(code),)),
    "place_of_publication": Comparison(
        key=_place_parts,
        form=lambda place: (place == normalize_place(place), *_plain_form(place)),
        detail=lambda place: (len(_place_parts(place)),),
        includes=_place_includes,
    ),
    # Case and punctuation can be all that tells two addresses apart.
    "identifier": Comparison(key=str),
}
_PLAIN = Comparison()


def comparison_of(field: str) -> Comparison:
    return _BY_FIELD.get(field, _PLAIN)
