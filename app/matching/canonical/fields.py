"""Says for each field when two values mean the same, when one says more, and which is better written."""

import re
import unicodedata
from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import lru_cache

from msgspec import Struct, structs

from app.matching.agents.names import is_personal, read_name
from app.matching.agents.statements import is_heading
from app.matching.features.words import NOT_NAMES, phonetic_key, split_words
from app.zinecore.designation import parse_date, parse_designation, split_title
from app.zinecore.designation.titles import title_parts
from app.zinecore.text import fold
from app.zinecore.values.dates import year_range
from app.zinecore.values.languages import normalize_code
from app.zinecore.values.places import load_gazetteer, normalize_place

# "La" and "Die" are left out: "Slidell, LA" and "Die, Die, Die" are not inverted.
_INVERTED = re.compile(r"(?<=\S) ?, ?((?i:the|an?)|El|Los|Las|Les?|Der|Das)(?= ?$|[ ,:(#.])")
_SUBTITLE = re.compile(r"\.? ?$| ?[:(]| [-–—] ")

Rank = tuple[int, ...]

_MAX_NORMALIZED_LENGTH = 2000
_MAX_NAME_WORDS = 8
_NON_LATIN = re.compile("[\u0370-\u1dff\u2e80-\U0003ffff]")
_LEADING_ARTICLE = re.compile(r"^\W{0,3}(?:the|an?) (?=\S)", re.IGNORECASE)
_CATALOGERS_MARKS = re.compile(r"[\[\]]|[,;:/ ]$")
_NAME_QUALIFIER = re.compile(r"\([^()]*\)|, ?(?:[bd]\. ?)?\d{4}\??(?:-\d{0,4})?")
_SEVERAL_PLACES = re.compile(r"[;&/]| and ")
_EXACT_YEAR = re.compile(r"\d{4}(?!['’]?s)|['’]\d\d(?!s)")


class _ParsedDate(Struct, frozen=True):
    years: range
    is_exact: bool
    month: tuple[int, bool] | None
    day: int | None


def uninvert_title(title: str) -> str:
    """Make "Moth Diary, The #3" read "The Moth Diary #3", and leave "Moths, A Field Guide" alone.

    Readers see the result, so it guesses less than `move_article_to_front`, whose result is only
    compared.
    """
    if "," not in title:
        return title
    for found in _INVERTED.finditer(title):
        name, article, rest = title[: found.start()], found[1], title[found.end() :]
        if _SUBTITLE.match(rest) or title_parts(name + rest).before == name:
            article = article.capitalize() if article.islower() and name[0].isupper() else article
            return f"{article} {name}{rest}"
    return title


@lru_cache(maxsize=2048)
def split_name(title: str) -> tuple[str, str]:
    """Return a title's name, and the issue or subtitle that follows it, with its punctuation."""
    title = uninvert_title(title)
    parts = title_parts(title)
    name = (parts.before if parts.is_certain else title).partition(": ")[0]
    return (name, title[len(name) :]) if name and title.startswith(name) else (title, "")


def infer_series(title: str, issue: str) -> tuple[str, ...]:
    """Return the series title that a numbered issue implies. A one-off has none."""
    designation = parse_designation(issue) if issue else None
    if not (designation and designation.is_numbered):
        return ()
    parts = title_parts(title)
    # A bare number is part of the name unless it is this issue's: "Studio 9", no. 2.
    in_title = None if parts.is_certain else parse_designation(parts.issue)
    is_cut = parts.is_certain or (in_title is not None and in_title.number == designation.number)
    return (parts.before if is_cut else title,)


def infer_shared_series(title: str, others: Iterable[str], issue: str) -> tuple[str, ...]:
    """Infer the series title, without the subtitle if other titles show that it names this issue alone."""
    name, colon, _ = title.partition(":")
    names = {fold(series) for other in others for series in infer_series(other, issue)} if colon else set()
    return infer_series(name.strip() if fold(name) and fold(name) in names else title, issue)


def _text_key(value: str) -> str:
    """Return a value without case, accents, spaces and punctuation."""
    if len(value) > _MAX_NORMALIZED_LENGTH:
        return value.casefold()
    if _NON_LATIN.search(value):
        # Transliteration would take two words that sound alike for one.
        letters = "".join(filter(str.isalnum, unicodedata.normalize("NFKC", value).casefold()))
    else:
        letters = fold(value.replace("&", " and ")).replace(" ", "")
    return letters or value


def _text_form(value: str) -> Rank:
    """Rank by case (mixed, then lower, then capitals), then by no cataloger's marks, then by accents kept."""
    case = 0 if value.isupper() else 1 if value.islower() else 2
    return case, not _CATALOGERS_MARKS.search(value), not value.isascii()


class FieldRule(Struct, frozen=True, kw_only=True):
    """How the values of one field are compared. In each rank, higher is better."""

    key: Callable[[str], Hashable] = _text_key
    """Values with equal keys say the same."""
    form: Callable[[str], Rank] = _text_form
    """Chooses among values that say the same."""
    detail: Callable[[str], Rank] = lambda value: (len(_text_key(value)),)
    """Chooses among different values that are as well attested."""
    includes: Callable[[str, str], bool] | None = None
    """Whether the first value, which has the more detail, says all that the second does."""
    choose: Callable[[Mapping[str, set[str]]], str] | None = None
    """Picks the variant to show, given the libraries behind each. Without it, the fullest is shown."""


_DEFAULT_RULE = FieldRule()


def get_field_rule(field: str) -> FieldRule:
    return _FIELD_RULES.get(field, _DEFAULT_RULE)


@lru_cache(maxsize=2048)
def _title_key(title: str) -> str:
    return _text_key(_LEADING_ARTICLE.sub("", split_title(uninvert_title(title))[0]))


def _title_form(title: str) -> Rank:
    case, *rest = _text_form(title)
    return case, uninvert_title(title) == title, not split_title(title)[1], *rest


# Of two titles, the shorter is more often the zine's name, and the longer that name with a subtitle.
_TITLES = FieldRule(key=_title_key, form=_title_form, detail=lambda title: (-len(_title_key(title)),))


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


@lru_cache(maxsize=4096)
def _name_words(name: str) -> tuple[str, ...]:
    """Return the words and initials of a name, without life dates and words like "editor" and "Press"."""
    words = split_words(_NAME_QUALIFIER.sub(" ", name))
    return tuple(word for word in words if len(word) == 1 or word not in NOT_NAMES)


def _name_key(name: str) -> Hashable:
    sounds = sorted(phonetic_key(word) if len(word) > 3 else word for word in _name_words(name))
    return tuple(sounds) or _text_key(name)


def _name_detail(name: str) -> Rank:
    return len(words := _name_words(name)), sum(map(len, words))


def _name_includes(fuller: str, name: str) -> bool:
    """Say whether each word of a name is a word of the fuller name, or its initial or short form."""
    words, others = _name_words(name), list(_name_words(fuller))
    if len(others) > _MAX_NAME_WORDS:
        return False
    for word in sorted(words, key=len, reverse=True):
        may_be_short = len(words) > 1 and len(word) != 2
        key = phonetic_key(word)
        alike = [o for o in others if phonetic_key(o) == key or (may_be_short and o.startswith(word))]
        # "Quill, T. M." adds an initial to "Tamsin Quill", though it spells out less.
        alike = alike or [o for o in others if may_be_short and o == word[0]]
        if not alike:
            return False
        others.remove(min(alike, key=len))
    return bool(words)


def _name_form(name: str) -> Rank:
    case, *rest = _text_form(name)
    return case, "," not in name, not _NAME_QUALIFIER.search(name), *rest, len(name)


def _choose_name(libraries: Mapping[str, set[str]]) -> str:
    """Return the form of a name that most libraries give, or in a tie the one that tells less.

    A fuller form may come from an authority file, and makers object to names that their zines do not print.
    """
    forms: dict[tuple[str, ...], list[str]] = {}
    for name in sorted(libraries):
        forms.setdefault(tuple(sorted(_name_words(name))), []).append(name)

    def rank(spellings: list[str]) -> Rank:
        votes = len(set[str]().union(*(libraries[name] for name in spellings)))
        words, letters = _name_detail(spellings[0])
        # A group's name in full tells nothing about a person, and reads better than its acronym.
        is_group = not (read_name(spellings[0]).is_person or is_personal(_name_words(spellings[0])))
        return votes, not all(map(is_heading, spellings)), is_group, -words, -letters

    return max(max(forms.values(), key=rank), key=lambda name: (_name_form(name), len(libraries[name])))


_NAMES = FieldRule(
    key=_name_key, form=_name_form, detail=_name_detail, includes=_name_includes, choose=_choose_name
)


@lru_cache(maxsize=8192)
def _read_date(date: str) -> _ParsedDate:
    span, within = year_range(date), parse_date(date)
    return _ParsedDate(
        years=range(span[0], span[1] + 1) if span else range(0),
        is_exact=bool(span and _EXACT_YEAR.search(date)),
        month=(within.month, within.is_season) if within.month else None,
        day=within.day,
    )


def _date_key(date: str) -> Hashable:
    return parsed if (parsed := _read_date(date)).years else _text_key(date)


def _date_detail(date: str) -> Rank:
    parsed = _read_date(date)
    return parsed.is_exact, bool(parsed.years), bool(parsed.month), bool(parsed.day), -len(parsed.years)


def _date_includes(fuller: str, date: str) -> bool:
    exact, rough = _read_date(fuller), _read_date(date)
    if rough.day or not exact.years:
        return False
    if rough.month:
        return rough.month == exact.month and (not rough.years or rough.years[0] in exact.years)
    if rough.is_exact:
        return len(rough.years) == 1 and rough.years[0] in exact.years and bool(exact.month)
    return exact.years[0] in rough.years and exact.years[-1] in rough.years


def _date_form(date: str) -> Rank:
    """Rank a sure date above a guess, and "June-July 2015" above "June 2015"."""
    is_sure = "?" not in date and not date.lower().startswith("c")
    return is_sure, not _CATALOGERS_MARKS.search(date), len(fold(date).split()), *_text_form(date)


@lru_cache(maxsize=8192)
def _place_parts(place: str) -> tuple[str, ...]:
    """Return the town, state and country that a place implies. A list of places is kept whole."""
    parts = normalize_place(place).split(", ")
    if not parts[0] or _SEVERAL_PLACES.search(place):
        return (_text_key(place),)
    if region := load_gazetteer().region(parts[-1]):
        parts[-1:] = region.name, region.country
    return tuple(map(_text_key, parts))


def _publisher_includes(fuller: str, name: str) -> bool:
    """Also count an acronym towards the name that it stands for, with or without its small words."""
    words = split_words(fuller)
    acronyms = {"".join(word[0] for word in words if len(word) > shortest) for shortest in (0, 1, 3)}
    return _name_includes(fuller, name) or (name.isupper() and _text_key(name) in acronyms)


def _place_includes(fuller: str, place: str) -> bool:
    return set(_place_parts(place)) <= set(_place_parts(fuller))


_FIELD_RULES = {
    "title": _TITLES,
    "series_title": _TITLES,
    "alternative_title": _TITLES,
    "issue_designation": FieldRule(key=_issue_key, form=_issue_form, detail=_issue_detail),
    "creator": _NAMES,
    "contributor": _NAMES,
    "publisher": structs.replace(_NAMES, includes=_publisher_includes),
    "date": FieldRule(key=_date_key, form=_date_form, detail=_date_detail, includes=_date_includes),
    "language": FieldRule(key=normalize_code, form=lambda code: (code == normalize_code(code),)),
    "place_of_publication": FieldRule(
        key=_place_parts,
        form=lambda place: (place == normalize_place(place), *_text_form(place)),
        detail=lambda place: (len(_place_parts(place)),),
        includes=_place_includes,
    ),
    # Case and punctuation can be all that tells two addresses apart.
    "identifier": FieldRule(key=str),
}
