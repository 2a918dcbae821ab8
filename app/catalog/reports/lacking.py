"""Decides which issues of a series a library lacks, though libraries number and date issues differently.

An issue that is wrongly listed sends a volunteer after a zine that is on their own shelf, so a doubtful
one is left out.
"""

from collections.abc import Sequence

from msgspec import Struct

from app.catalog.read.series import Issue
from app.zinecore.designation import parse_date, parse_designation
from app.zinecore.designation.ranges import IssueRange
from app.zinecore.designation.titles import title_parts
from app.zinecore.text import fold
from app.zinecore.values.dates import Years, year_range

# A library that lacks more issues than this for each that it holds does not collect the series.
_MAX_LACKED_PER_HELD = 15
# How many issues must be lacking for each of the library's own records that could be one of them.
_MIN_LACKED_PER_DOUBT = 10
# One library's Spring is another's March to May, and a bimonthly is dated by either month.
_NEAR_MONTHS = 2


class _Reading(Struct, frozen=True, gc=False):
    """What tells one issue from another."""

    issue: Issue
    numbering: IssueRange | None
    years: Years | None
    month: int | None
    is_season: bool
    name: frozenset[str]
    """The words of its title and its designation that the series' title does not have."""


def find_lacking(series_title: str, own: Sequence[Issue], others: Sequence[Issue]) -> list[list[Issue]]:
    """Return the issues that the library lacks, each with the other zines that have the same number.

    A library with a record for the whole run has not said which issues it has, so it lacks none.
    """
    if not own or any(issue.is_run for issue in own):
        return []
    words = frozenset(fold(series_title).split())
    held = [_read(issue, words) for issue in own]
    lacking: dict[object, list[_Reading]] = {}
    for other in (_read(issue, words) for issue in others if not issue.is_run):
        if _is_known(other) and not any(_is_same(mine, other) for mine in held):
            lacking.setdefault(other.numbering or other.issue.id, []).append(other)
    if len(lacking) > len(own) * _MAX_LACKED_PER_HELD:
        return []
    doubts = dict.fromkeys(lacking, 0.0)
    for mine in held:
        # It can be only one of these, so each gets a share of the doubt.
        possible = [key for key, alike in lacking.items() if all(_may_be(mine, other) for other in alike)]
        for key in possible:
            doubts[key] += 1 / len(possible)
    return [
        [other.issue for other in alike]
        for key, alike in lacking.items()
        if doubts[key] * _MIN_LACKED_PER_DOUBT <= 1
    ]


def _read(issue: Issue, series_words: frozenset[str]) -> _Reading:
    date = issue.date[0] if issue.date else ""
    designation = parse_designation(issue.issue_designation)
    when = designation if designation and designation.month else parse_date(date)
    year = designation.year if designation else None
    title = title_parts(issue.title)
    name = fold(issue.title.replace(title.issue, " ") if title.issue else issue.title).split()
    name += designation.name.split() if designation else []
    years = (year, year) if year else year_range(date)
    return _Reading(issue, issue.numbering, years, when.month, when.is_season, frozenset(name) - series_words)


def _is_known(issue: _Reading) -> bool:
    """Say whether an issue could be asked for: by its number, its month or a name of its own."""
    return bool(issue.numbering or (issue.years and issue.month) or len(issue.name) > 1)


def _is_same(mine: _Reading, other: _Reading) -> bool:
    a, b = mine.numbering, other.numbering
    if not (a and b):
        return False
    if set(a.whole_numbers) & set(b.whole_numbers):
        return True
    if a.part.startswith(".") or b.part.startswith("."):
        return (a.first, a.part) == (b.first, b.part)
    # "Vol. 3" may be "#3", and it may be any issue of the third volume.
    if (a.counts_volumes and a.first == b.volume) or (b.counts_volumes and b.first == a.volume):
        return True
    in_volume = a.volume == b.volume or None in (a.volume, b.volume)
    return in_volume and bool(set(a.numbers) & set(b.numbers))


def _may_be(mine: _Reading, other: _Reading) -> bool:
    """Say whether nothing shows that the two differ."""
    a, b = mine.numbering, other.numbering
    if a and b and (a.volume is None) == (b.volume is None):
        return False
    if a and b and a.whole_numbers and b.whole_numbers:
        return False
    if mine.name and other.name and mine.name.isdisjoint(other.name):
        return False
    if not (mine.years and other.years):
        return True
    if mine.years[0] > other.years[1] or other.years[0] > mine.years[1]:
        return False
    if not (mine.month and other.month):
        return True
    is_exact = mine.is_season == other.is_season
    return abs(mine.month - other.month) <= (0 if is_exact else _NEAR_MONTHS)
