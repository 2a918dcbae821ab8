"""Tells the publication from the issue, wherever a record puts each."""

import re
from functools import lru_cache

from msgspec import Struct, structs

from app.matching.features import imprint
from app.matching.features.titles import Title, TitleMatch, match_titles, move_article_to_front, read_title
from app.zinecore.designation import IssueDesignation, parse_designation
from app.zinecore.designation.titles import TitleParts, is_likely_issue, split_title, title_parts

_YEAR = re.compile(r"\d{4}")


class Reading(Struct, frozen=True, gc=False):
    """One way to split a record's title and issue fields into a publication and an issue."""

    publication: str
    issue: str
    edition: str
    title: Title
    designation: IssueDesignation | None
    is_bare_number: bool


def find_readings(title: str, issue: str, series_titles: tuple[str, ...]) -> list[Reading]:
    """Return the one or two ways to read a record as a publication and an issue, the likelier first."""
    title, parts, title_edition = _tidy_title(title)
    issue, issue_edition = _tidy_issue(_own_half(title, issue))
    pairs = _with_stated_issue(title, parts, issue) if issue else _with_issue_in_title(title, parts)
    if series_titles:
        pairs = _within_series(pairs, series_titles[0])
    return [
        _build_reading(*pair, issue_edition or title_edition, not (issue or parts.is_certain))
        for pair in pairs
    ]


@lru_cache(maxsize=2048)
def _tidy_title(written: str) -> tuple[str, TitleParts, str]:
    """Return the title without its edition statement, the parts of that title, and the edition."""
    title, edition = imprint.split_edition(" ".join(written.split()))
    title = move_article_to_front(title or written)
    return title, title_parts(title), edition


@lru_cache(maxsize=8192)
def _tidy_issue(written: str) -> tuple[str, str]:
    """Return the issue without its edition statement, or "" if it is only a printing, and the edition."""
    issue, edition = imprint.split_edition(written.strip())
    designation = parse_designation(issue)
    is_issue = designation and (designation.is_numbered or not imprint.PRINTING.search(designation.name))
    return issue if is_issue else "", edition


def _own_half(title: str, issue: str) -> str:
    """Return this title's issue out of a split zine's designation, such as "Moth #3 / Gravel Choir #7"."""
    for name, number in map(split_title, issue.split(" / ") if " / " in issue else ()):
        if number and match_titles(read_title(name), read_title(title)) >= TitleMatch.MISSPELLED:
            return number
    return issue


def _build_reading(publication: str, issue: str, edition: str, is_bare_number: bool) -> Reading:
    title, designation = read_title(publication), parse_designation(issue)
    if designation and not designation.is_numbered and not (designation.month and designation.year):
        # "Moth Diary", issue "Winter Coats", is elsewhere "Moth Diary: Winter Coats".
        title = structs.replace(title, subtitle=read_title(issue).key)
    return Reading(publication, issue, edition, title, designation, is_bare_number)


def _within_series(readings: list[tuple[str, str]], series_title: str) -> list[tuple[str, str]]:
    """Return the (publication, issue) readings of a record that also states a series title."""
    title, issue = readings[0]
    series, series_issue = split_title(move_article_to_front(" ".join(series_title.split())))
    if match_titles(read_title(series), read_title(title)) >= TitleMatch.MISSPELLED:
        return readings if issue or not series_issue else [(title, series_issue)]
    if not issue and (alone := parse_designation(title)) and not alone.name:
        return [(series, title)]
    if not issue or series_issue not in ("", issue):
        # Without the issue's own number, it is as likely a publisher's line of unrelated pamphlets.
        return readings
    own_title = title.removeprefix(series).lstrip(" :,-")
    return [(f"{series}: {own_title}", issue), readings[0]]


def _with_issue_in_title(title: str, parts: TitleParts) -> list[tuple[str, str]]:
    """Return the (publication, issue) readings of a record whose issue field is empty."""
    if not parts.issue:
        return [(title, "")]
    cut, whole = (move_article_to_front(parts.title), parts.issue), (title, "")
    if parts.is_certain:
        # "Moth Sketch Book 2" may be no. 2 of "Moth Sketch Book".
        label, _, number = parts.issue.partition(" ")
        return [cut, (f"{cut[0]} {label}", number)] if label.lower() == "book" and not parts.after else [cut]
    if is_likely_issue(parts):
        return [cut, whole]
    return [whole] if _YEAR.match(parts.issue) else [whole, cut]


def _with_stated_issue(title: str, parts: TitleParts, issue: str) -> list[tuple[str, str]]:
    """Return the (publication, issue) readings of a record whose title may repeat or extend its issue."""
    if not (in_title := parse_designation(parts.issue)) or not (stated := parse_designation(issue)):
        return [(title, issue)]
    cut = move_article_to_front(parts.title)
    if not parts.is_certain:
        repeated = (in_title.number, in_title.part) == (stated.number, stated.part) and stated.is_numbered
        return [(cut, issue), (title, issue)] if repeated else [(title, issue)]
    if stated.number is None and in_title.is_numbered and stated.volume is None:
        return [(cut, f"{parts.issue}, {issue}")]
    if (stated.volume is None) != (in_title.volume is None) and None in (stated.number, in_title.number):
        first, second = (issue, parts.issue) if in_title.volume is None else (parts.issue, issue)
        repeated = {stated.volume, stated.number} == {in_title.volume, in_title.number}
        return [(cut, issue if repeated else f"{first} {second}")]
    return [(cut, issue)]
