"""The `gaps` report: the issues that a library lacks in the series that it collects, and who holds them."""

from collections import defaultdict
from collections.abc import AsyncIterator, Mapping, Sequence

from msgspec import Struct

from app.catalog.read.lookup import public_sources_by_zine
from app.catalog.read.series import Issue, list_issues, list_ranges
from app.catalog.reports.collection import BATCH_SIZE, Library
from app.catalog.reports.copies import count_copies
from app.catalog.reports.lacking import find_lacking
from app.formats.writers.workbook import Cell
from app.store.database import Database
from app.store.membership import members
from app.store.membership.members import Member
from app.store.records import collections
from app.store.union import references
from app.store.union.identities import SeriesRow
from app.zinecore.display import full_title
from app.zinecore.record import Record

_HEADER = ("union_id", "title", "date", "held_by", "spare_copy_at", "series", "we_hold", "series_id")


class _Gaps(Struct, frozen=True):
    series: SeriesRow
    own: list[Issue]
    lacking: list[list[Issue]]


async def gap_rows(library: Library) -> AsyncIterator[Sequence[Sequence[Cell]]]:
    """Yield a line for each issue, in natural order. The series of which the library has most come first."""
    yield [_HEADER]
    db = library.db
    libraries = {member.code: member for member in await members.list_all(db)}
    found = sorted(
        await _find_gaps(db, library.member), key=lambda g: (-len(g.own), g.series.title, g.series.id)
    )
    spares = await _find_spares(
        db, [issue for gaps in found for same in gaps.lacking for issue in same], libraries
    )
    for gaps in found:
        held = _state_holdings(gaps.own)
        yield [
            [
                same[0].id,
                _title(same[0], gaps.series),
                "; ".join(same[0].date),
                "; ".join(sorted({libraries[code].name for issue in same for code in issue.held_by})),
                "; ".join(sorted({name for issue in same for name in spares.get(issue.id, ())})),
                gaps.series.title,
                held,
                gaps.series.id,
            ]
            for same in gaps.lacking
        ]


async def _find_gaps(db: Database, member: Member) -> list[_Gaps]:
    series_ids = {holding.series_id for holding in await collections.list_holdings(db, member.id)}
    shared = set(await collections.list_series_with_others(db, series_ids, member.code))
    shared.update(series.id for series in await references.list_with_splits(db, series_ids))
    # The library may have an issue in a namesake series that matching has kept apart from this one.
    namesakes = defaultdict[str, list[SeriesRow]](list)
    for series in await references.list_series(db, series_ids, ()):
        namesakes[series.title_key].append(series)
    groups = [group for group in namesakes.values() if any(series.id in shared for series in group)]
    found = []
    for start in range(0, len(groups), BATCH_SIZE):
        batch = groups[start : start + BATCH_SIZE]
        issues = await list_issues(db, [series for group in batch for series in group])
        for group in batch:
            own = {s.id: [issue for issue in issues[s.id] if member.code in issue.held_by] for s in group}
            anywhere = [issue for held in own.values() for issue in held]
            for series in group:
                others = [issue for issue in issues[series.id] if member.code not in issue.held_by]
                if others and (lacking := find_lacking(series.title, anywhere, others)):
                    found.append(_Gaps(series, own[series.id], lacking))
    return found


async def _find_spares(
    db: Database, issues: Sequence[Issue], libraries: Mapping[str, Member]
) -> dict[str, list[str]]:
    """Return by zine the names of the libraries that offer their spare copies and have more than one."""
    offering = [member for member in libraries.values() if member.details.offers_spare_copies]
    codes = {member.code for member in offering}
    found = await public_sources_by_zine(
        db, [issue.id for issue in issues if codes.intersection(issue.held_by)]
    )
    return {
        union_id: [m.name for m in offering if count_copies(s for s in records if s.member == m.code) > 1]
        for union_id, records in found.items()
    }


def _title(issue: Issue, series: SeriesRow) -> str:
    return full_title(
        Record(title=issue.title, series_title=(series.title,), issue_designation=issue.issue_designation)
    )


def _state_holdings(own: Sequence[Issue]) -> str:
    unnumbered = sum(issue.numbering is None for issue in own)
    return "; ".join([*list_ranges(own), *([f"{unnumbered} with no number"] if unnumbered else [])])
