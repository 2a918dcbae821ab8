"""Parses issue designations, however they are written: "#3", "three", "vol. 2 no. 1", "Summer 1996"."""

import re
from functools import lru_cache

from msgspec import Struct

from app.zinecore.designation import numbering as n
from app.zinecore.designation.titles import split_title
from app.zinecore.text import fold

__all__ = ["IssueDesignation", "natural_key", "parse_date", "parse_designation", "split_title"]


class IssueDesignation(Struct, frozen=True, kw_only=True, omit_defaults=True, gc=False):
    """What a designation says. Whatever it leaves out is None or empty."""

    volume: int | None = None
    number: int | None = None
    last: int | None = None
    """Where a combined issue ends: 8 in "7/8"."""
    part: str = ""
    """What sets it apart from the plain number: ".5" in "3.5", "a" in "5a", "part 2", "supplement"."""
    whole_number: int | None = None
    """The count from the very first issue: 30 in "vol. 3 no. 7 (30)"."""
    year: int | None = None
    month: int | None = None
    """From 1 to 12. A season counts as its first full month."""
    day: int | None = None
    is_season: bool = False
    name: str = ""
    """Any other words, folded: "rock" in "6 (The Rock Issue)"."""

    @property
    def is_numbered(self) -> bool:
        return self.number is not None or self.volume is not None or self.part.startswith("part")

    @property
    def numbers(self) -> range:
        """Return the numbers that this issue fills in a series: 7 and 8 for "7/8", but none for "3.5"."""
        if self.number is None or self.part.startswith("."):
            return range(0)
        return range(self.number, (self.last or self.number) + 1)


_BLANK = IssueDesignation()
_MAX_LENGTH = 200
_ISO_DATE = re.compile(rf"\b({n.YEAR})-(0[1-9]|1[0-2])(?:-([0-3]\d))?(?!\d)")
_SLASHED_DATE = re.compile(rf"\b(0?[1-9]|1[0-2])/(?:([0-3]?\d)/)?({n.YEAR})\b")
_WORDED_DATE = re.compile(
    rf"(?:^([0-3]?\d) (?={n.any_of(n.MONTHS)}\b))?\b({n.PERIOD})\b\.?(?: ?[-/&] ?{n.PERIOD}\b\.?)*"
    rf"(?: ([0-3]?\d)(?:st|nd|rd|th)?\b(?=,? {n.YEAR}))?"
    rf"(?:,? ?(?:of |de )?({n.YEAR}|'\d\d|[06-9]\d)\b(?:[-/]\d\d(?:\d\d)?\b)?)?"
)
_YEAR = re.compile(rf"(?<![\d#.])(?<!# )(?<!no\. )(?<!no )\b({n.YEAR})\b(?:[-/]\d\d(?:\d\d)?\b)?")
_VOLUME = re.compile(rf"{n.VOLUME_LABEL} ?#? ?(\d{{1,6}})(?!\d)(?:\.(?=\d))?")
_PART = re.compile(rf"\b{n.PART_WORD}\.? ?#?(\d{{1,4}}|[a-d])\b")
_VOLUME_SLASH = re.compile(r"^(\d{1,4}) ?/+ ?#?(?:(?=(\d{1,6}))|\?*$)")
_NUMBER = (
    r"(?P<number>\d{1,6}|(?=\.\d))(?!\d)(?P<part>\.\d+|[-.]?[a-z]\b(?!['.] ?\w)| \d/\d\b)?"
    r"(?:(?: ?(?:[-/&+,]|and) ?)++#?(?P<last>\d{1,6})\b(?!\.\d))*"
)
_LABELLED = re.compile(rf"{n.ISSUE_LABEL}[ #:]*{_NUMBER}")
_LEADING = re.compile(rf"^[ ,;:/(*]*{_NUMBER}(?![a-z])")
_WHOLE = re.compile(r"(?:#|\(|whole (?:no\.?|number)) ?(\d{1,6})\b(?!/)")
_COMPANION = re.compile(r"\b(?:supplement|insert|addendum|mini|bonus|special|extra|sampler|catalog(?:ue)?)\b")
_FILLER = re.compile(r"\b(?:the|issues?|no|number|vol|volume|double|whole)\b")
_NOTHING = frozenset(
    {"", "n a", "na", "n d", "nd", "none", "unknown", "unnumbered", "various", "one off", "one shot", "only"}
)


@lru_cache(maxsize=8192)
def parse_designation(text: str) -> IssueDesignation | None:
    """Parse a designation, or return None if it says nothing, as "?" and "n/a" do."""
    rest = n.numbers_to_digits(text[:_MAX_LENGTH])
    date, rest = _split_date(rest)
    volume = number = last = whole = None
    parts = []
    if (found := _VOLUME.search(rest)) or (
        (found := _VOLUME_SLASH.match(rest)) and int(found[2] or 0) != int(found[1]) + 1
    ):
        volume, rest = int(found[1]), _without(rest, found)
    if found := _PART.search(rest):
        parts.append(f"part {found[1]}")
        rest = _without(rest, found)
    if found := _LEADING.match(rest) or _LABELLED.search(rest):
        number, rest = int(found["number"] or 0), _without(rest, found)
        if end := found["last"]:
            # "20-1" is short for "20-21".
            short = int(str(number)[: -len(end)] + end)
            last = int(end) if int(end) > number else short if short == number + 1 else None
            parts += [] if last else [end]
        if mark := found["part"]:
            parts.insert(0, mark if mark[-1].isdigit() and mark[0] == "." else fold(mark))
        if found := _COMPANION.search(rest[: found.start()]) or _COMPANION.fullmatch(fold(rest)):
            parts.append(found[0])
        if volume is not None and (found := _WHOLE.search(rest)):
            whole, rest = int(found[1]), _without(rest, found)
    name = " ".join(_FILLER.sub("", fold(rest)).split())
    designation = IssueDesignation(
        volume=volume,
        number=number,
        last=last,
        part=" ".join(parts),
        whole_number=whole,
        year=date.year,
        month=date.month,
        day=date.day,
        is_season=date.is_season,
        name="" if name in _NOTHING else name,
    )
    return None if designation == _BLANK else designation


@lru_cache(maxsize=8192)
def parse_date(text: str) -> IssueDesignation:
    """Return the year, month or season, and day in a date, for an issue that is known by them."""
    return _split_date(text[:_MAX_LENGTH].lower().replace("’", "'"))[0]


def natural_key(designation: str, date: str = "") -> str:
    """Return an ASCII sort key: numbered issues by volume and number, then dated ones, then the rest."""
    issue = parse_designation(designation) or _BLANK
    when = issue if issue.year else parse_date(date)
    month = issue if issue.month else when
    day = f"{when.year or 9999:04}{month.month or 0:02}{month.day or 0:02}"
    name = _padded(issue.name)[:40]
    if issue.is_numbered:
        return f"1{issue.volume or 0:06}{issue.number or 0:06}{_part_key(issue)} {day}{name}"
    return f"2{day}{name}" if when.year or issue.month else f"3{name or '~'}"


def _part_key(issue: IssueDesignation) -> str:
    # A fraction sorts as a decimal, so 3.25 comes before 3.5.
    part = issue.part if issue.part.startswith(".") else _padded(issue.part)
    return f"{fold(part).replace(' ', '-')}{f'!{issue.last:06}' if issue.last else ''}"


def _padded(text: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(6), text)


def _without(text: str, found: re.Match[str]) -> str:
    return f"{text[: found.start()]} {text[found.end() :]}"


def _split_date(text: str) -> tuple[IssueDesignation, str]:
    """Return the date in a text, and the text without it."""
    if found := _ISO_DATE.search(text):
        year, month, day = found.groups()
    elif found := _SLASHED_DATE.search(text):
        month, day, year = found.groups()
    elif found := _WORDED_DATE.search(text):
        return _worded_date(found, _without(text, found))
    elif found := _YEAR.search(text):
        return IssueDesignation(year=int(found[1])), _without(text, found)
    else:
        return _BLANK, text
    date = IssueDesignation(year=int(year), month=int(month), day=int(day) if day else None)
    return date, _without(text, found)


def _worded_date(found: re.Match[str], rest: str) -> tuple[IssueDesignation, str]:
    year = int(found[4].lstrip("'")) if found[4] else None
    if year is not None and year < 100:
        year += 1900 if year >= 40 else 2000
    if year is None and (elsewhere := _YEAR.search(rest)):
        year, rest = int(elsewhere[1]), _without(rest, elsewhere)
    day = found[1] or found[3]
    month = n.MONTHS.get(found[2]) or n.SEASONS[found[2]]
    return IssueDesignation(
        year=year, month=month, day=int(day) if day else None, is_season=found[2] in n.SEASONS
    ), rest
