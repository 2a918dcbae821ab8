"""Finds what is probably wrong in one record: in itself, or beside other libraries' records of its zine."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, zip_longest
from typing import Literal

from msgspec import Struct
from rapidfuzz.distance import OSA

from app.catalog.reports.borrowing import stated
from app.matching.agents.names import read_name
from app.matching.features.frequency import EVERYDAY, zipf
from app.matching.features.makers import MakerMatch, match_makers, read_makers
from app.store.records.collections import Spelling
from app.store.records.sources import SourceRecord
from app.zinecore.record import Record, real_values
from app.zinecore.values.dates import read_date, year_range
from app.zinecore.values.places import load_gazetteer

Kind = Literal[
    "not imported", "shared ID", "impossible date", "not understood", "wrong column", "name", "disagreement"
]


class Fault(Struct, frozen=True, gc=False):
    kind: Kind
    column: str
    """The file's own column, or else a field, which the report turns into one."""
    value: str
    """What is wrong, as it was read."""
    message: str
    suggestion: str = ""


_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|spring|summer|fall|autumn|winter)[a-z]*\.?"
_NUMBER = r"\d[\d. /]*\s?(?:\"|in\.?|cm\.?)?"
_SHAPES = {
    "a date": re.compile(
        rf"(?:{_MONTH},? (?:\d\d?,? )?|\d\d?/(?:\d\d?/)?)?(?:19|20)\d\d(?:-\d\d-\d\d)?", re.I
    ),
    "a size": re.compile(rf"{_NUMBER} ?[x×] ?{_NUMBER}", re.I),
    "a number of pages": re.compile(r"\d+ ?(?:pages|pgs|pp)\.?", re.I),
    "an issue number": re.compile(r"(?:(?:#|no\.? ?|issue #?|vol\.? ?)\d{1,3}[, ]*){1,2}", re.I),
    "a place": re.compile(r"[A-Z][a-z]+(?: [A-Z][a-z]+)?, (?P<region>[A-Z]{2})"),
}
_MISPLACED = {
    "creator": tuple(_SHAPES),
    "publisher": tuple(_SHAPES),
    "place_of_publication": ("a date", "a size", "a number of pages", "an issue number"),
    "genre": tuple(_SHAPES),
    "number_of_pages": ("a date", "a size", "a place"),
    "physical_dimensions": ("a date", "a place"),
    "issue_designation": ("a size", "a number of pages", "a place"),
}
"""The shapes that a field's values never have."""

_NOTE = re.compile(r'(?:(?P<column>[^"]+?): )?(?P<message>(?:"(?P<value>.*)" )?.*)', re.S)
# A reprinted pamphlet may be dated as its original is, but an issue of a zine is not.
_FIRST_LIKELY_YEAR, _FIRST_LIKELY_YEAR_OF_ISSUE = 1800, 1900
_MIN_TYPO_LENGTH = 4


def read_note(note: str, record: Record) -> Fault | None:
    """Return the fault that a reader's note tells of, or None if the reader has put it right."""
    found = _NOTE.fullmatch(note)
    assert found
    column, message, value = found["column"] or "", found["message"], found["value"] or ""
    if " was read as " in message or " counts for its source" in message:
        return None
    # "English, sort of" is a remark, and the language was read.
    if "not a language" in message and real_values(record, "language"):
        return None
    is_date = "possible date" in message
    if " is not " in message and (shape := _shape_of(value)) and not (is_date and shape == "a date"):
        return Fault("wrong column", column, value, f'"{value}" looks like {shape}')
    return Fault("impossible date" if is_date else "not understood", column, value, message)


def find_in_record(record: Record) -> Iterator[Fault]:
    first_likely = _FIRST_LIKELY_YEAR_OF_ISSUE if record.issue_designation else _FIRST_LIKELY_YEAR
    for date in real_values(record, "date"):
        years = year_range(date)
        if read_date(date)[1] or (years and years[1] < first_likely):
            yield Fault("impossible date", "date", date, f'"{date}" is not a possible date for a zine')
    for field, shapes in _MISPLACED.items():
        for value in record.values(field):
            if (shape := _shape_of(value)) in shapes:
                yield Fault("wrong column", field, value, f'"{value}" looks like {shape}')


def find_typos(spellings: Sequence[Spelling], member_id: int) -> Iterator[tuple[int, Fault]]:
    """Yield a library's records that spell one agent's name a letter or two away from the usual way."""
    uses = defaultdict[tuple[str, ...], Counter[int]](Counter)
    for spelling in spellings:
        uses[read_name(spelling.name).words][spelling.member_id] += len(spelling.source_ids)
    by_use = sorted(spellings, key=lambda s: (-uses[read_name(s.name).words].total(), -len(s.source_ids)))
    for own in (spelling for spelling in spellings if spelling.member_id == member_id):
        words = read_name(own.name).words
        for usual in by_use:
            right = read_name(usual.name).words
            if (pair := _find_slip(words, right)) and _outweighs(uses[right], uses[words], member_id, *pair):
                message = f'"{own.name}" may be a typo: {uses[right].total()} records have "{usual.name}"'
                yield from (
                    (key, Fault("name", "creator", own.name, message, usual.name)) for key in own.source_ids
                )
                break


def find_disagreements(own: SourceRecord, others: Sequence[SourceRecord]) -> Iterator[Fault]:
    """Yield each field in which two or more libraries agree with one another, and none with this record.

    Where only one other library differs, the mistake is as likely to be theirs.
    """
    mine, theirs = stated(own), [(source, stated(source)) for source in others]
    for field, agree in (("date", _dates_agree), ("creator", _makers_agree)):
        stating = [(source, record) for source, record in theirs if record.values(field)]
        records = [record for _, record in stating]
        if (
            mine.values(field)
            and len({source.member for source, _ in stating}) > 1
            and not any(agree(mine, record) for record in records)
            and all(agree(a, b) for a, b in combinations(records, 2))
        ):
            names = " and ".join(dict.fromkeys(source.member_name for source, _ in stating))
            ours, value = ("; ".join(record.values(field)) for record in (mine, records[0]))
            yield Fault(
                "disagreement",
                field,
                mine.values(field)[0],
                f'we have "{ours}", but {names} have "{value}"',
                value,
            )


@lru_cache(maxsize=8192)
def _shape_of(value: str) -> str:
    for shape, pattern in _SHAPES.items():
        if found := pattern.fullmatch(value[:100]):
            # "Vane, OJ" is a name.
            return shape if shape != "a place" or load_gazetteer().region(found["region"]) else ""
    return ""


def _find_slip(words: tuple[str, ...], right: tuple[str, ...]) -> tuple[str, str] | None:
    """Return the one word in which two names differ, both ways, if a slip could explain it."""
    differing = [(a, b) for a, b in zip_longest(words, right, fillvalue="") if a != b]
    if len(differing) != 1:
        return None
    [(word, other)] = differing
    # Chris is short for Christy, and a press is Productions on one cover and Production on the next.
    is_short = abs(len(word) - len(other)) > 1 and (word.startswith(other) or other.startswith(word))
    is_plural = word.removesuffix("s") == other.removesuffix("s") and min(zipf(word), zipf(other)) >= EVERYDAY
    if is_short or is_plural or max(len(word), len(other)) < _MIN_TYPO_LENGTH:
        return None
    return (word, other) if OSA.distance(word, other) <= (1 if len(other) < 6 else 2) else None


def _outweighs(usual: Counter[int], own: Counter[int], member_id: int, word: str, other: str) -> bool:
    """Say whether the usual spelling is likely to be right, given each library's uses of the two.

    A library copies a name down from row to row, so many records from one are still only one witness.
    """
    if usual.total() < 2 * own.total() or len(usual) < len(own):
        return False
    if len(usual) > 1 and len(usual) > len(own):
        return True
    return zipf(word) <= zipf(other) if member_id in usual else zipf(word) == 0


def _dates_agree(a: Record, b: Record) -> bool:
    first, second = year_range(a.date[0]), year_range(b.date[0])
    return not (first and second) or (first[0] <= second[1] and second[0] <= first[1])


def _makers_agree(a: Record, b: Record) -> bool:
    first, second = (read_makers(r.creator + r.contributor, r.publisher, "") for r in (a, b))
    return match_makers(first, second) != MakerMatch.OTHER_PEOPLE
