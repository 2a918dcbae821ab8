"""What a title tells the canonical record: its reading order and its series."""

import re
from collections.abc import Iterable

from app.zinecore.designation import parse_designation
from app.zinecore.text import fold
from app.zinecore.titles import title_parts

# "La" and "Die" are left out: "Slidell, LA" and "Die, Die, Die" are not inverted.
_INVERTED = re.compile(r"(?<=\S) ?, ?((?i:the|an?)|El|Los|Las|Les?|Der|Das)(?= ?$|[ ,:(#.])")
_SUBTITLE = re.compile(r"\.? ?$| ?[:(]| [-–—] ")


def in_reading_order(title: str) -> str:
    """Make "Moth Diary, The #3" read "The Moth Diary #3", and leave "Moths, A Field Guide" alone.

    Readers see the result, so it guesses less than `titles.turn_round`, which is only compared.
    """
    if "," not in title:
        return title
    for found in _INVERTED.finditer(title):
        name, article, rest = title[: found.start()], found[1], title[found.end() :]
        if _SUBTITLE.match(rest) or title_parts(name + rest).before == name:
            article = article.capitalize() if article.islower() and name[0].isupper() else article
            return f"{article} {name}{rest}"
    return title


def series_of(title: str, issue: str) -> tuple[str, ...]:
    """The publication that a numbered issue belongs to. A one-off has none."""
    designation = parse_designation(issue) if issue else None
    if not (designation and designation.is_numbered):
        return ()
    parts = title_parts(title)
    # A bare number is part of the name unless it is this issue's: "Studio 9", no. 2.
    in_title = None if parts.is_certain else parse_designation(parts.issue)
    is_cut = parts.is_certain or (in_title is not None and in_title.number == designation.number)
    return (parts.before if is_cut else title,)


def shared_series(title: str, others: Iterable[str], issue: str) -> tuple[str, ...]:
    """The same, where other titles show that what follows the colon names this issue alone."""
    name, colon, _ = title.partition(":")
    names = {fold(series) for other in others for series in series_of(other, issue)} if colon else set()
    return series_of(name.strip() if fold(name) and fold(name) in names else title, issue)
