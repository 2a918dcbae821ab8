"""Fills a canonical record's stand-ins where there is evidence. A new inference goes in `_INFERENCES`."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from app.matching.canonical.clean import clean_field
from app.matching.canonical.fields import get_field_rule, split_name
from app.matching.canonical.reconcile import MemberRecord, is_kept_as_sent
from app.matching.canonical.rules import load_rules
from app.matching.canonical.series import SeriesFacts
from app.zinecore.designation import parse_designation
from app.zinecore.overrides import CanonicalRecord
from app.zinecore.record import Record, is_stand_in, real_values
from app.zinecore.values.languages import read_languages

_MAX_ISSUE_TO_YEAR = 60
_MAX_RESPELLED_LENGTH = 500


class _Inference(NamedTuple):
    field: str
    reason: str
    find: Callable[[Record, SeriesFacts], tuple[str, ...]]


_INFERENCES = (
    _Inference("creator", "from the other issues", lambda record, series: series.creator),
    _Inference("date", "from a note", lambda record, series: _year_in_notes(record)),
    _Inference("date", "from the issue's designation", lambda record, series: _year_of_issue(record)),
    _Inference("language", "from a note", lambda record, series: _languages_in_notes(record)),
    _Inference("language", "from the other issues", lambda record, series: series.language),
)


def infer_values(
    canonical: CanonicalRecord, records: Sequence[MemberRecord], series: SeriesFacts
) -> CanonicalRecord:
    """Return the record with each value that can be inferred, marked as such."""
    for field, reason, find in _INFERENCES:
        if _is_open(field, canonical.record, records) and (values := find(canonical.record, series)):
            canonical = canonical.override(field, values, "inferred", reason)
    if series.spellings and not is_kept_as_sent(records):
        for field in ("title", "series_title"):
            typed = canonical.record.values(field)
            if (titles := tuple(_respell(title, series) for title in typed)) != typed:
                canonical = canonical.override(field, titles, "inferred", "from another record's capitals")
    return canonical


def may_draw_on_series(records: Sequence[MemberRecord], series: SeriesFacts) -> bool:
    """Return False only if the series has nothing for a zine, which is quicker to learn than its record."""
    if series.spellings:
        return True
    return any(
        not any(_states(given, field) for given in records)
        for field in ("creator", "language")
        if getattr(series, field)
    )


def _states(given: MemberRecord, field: str) -> bool:
    return any(not is_stand_in(field, value) for value in clean_field(given.record, field))


def _is_open(field: str, record: Record, records: Sequence[MemberRecord]) -> bool:
    """Say whether a field holds a stand-in that neither a redaction nor a library's own POST put there."""
    if real_values(record, field) or any(field in given.withheld for given in records):
        return False
    return not is_kept_as_sent(records) or field in records[0].filled


def _respell(title: str, series: SeriesFacts) -> str:
    if not title.islower():
        return title
    name, rest = split_name(title)
    respelled = series.spellings.get(get_field_rule("title").key(name), name) + rest
    return respelled if len(respelled) <= _MAX_RESPELLED_LENGTH else title


def _languages_in_notes(record: Record) -> tuple[str, ...]:
    for found in filter(None, map(load_rules().language_in_note.match, record.public_notes)):
        codes, not_understood = read_languages(found[1])
        if codes and not not_understood:
            return codes
    return ()


def _year_of_issue(record: Record) -> tuple[str, ...]:
    return tuple(load_rules().year_in_issue.findall(record.issue_designation)[:1])


def _year_in_notes(record: Record) -> tuple[str, ...]:
    """Return the year of publication that the notes give, unless they give several."""
    years = {
        found[1] + "?" * bool(found[2])
        for note in record.public_notes
        for pattern in load_rules().years_in_notes
        for found in pattern.finditer(note)
        if not _names_another_issue(
            note[max(0, found.start(1) - _MAX_ISSUE_TO_YEAR) : found.start(1)], record
        )
    }
    return tuple(years) if len(years) == 1 else ()


def _names_another_issue(text: str, record: Record) -> bool:
    own = parse_designation(record.issue_designation)
    named = load_rules().issue_in_note.findall(text)
    return bool(own and own.is_numbered and named and int(named[-1]) not in own.numbers)
