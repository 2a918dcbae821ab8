"""A series as a grid: its issues in natural order, the libraries that hold each, and the gaps."""

from collections.abc import Iterable, Sequence

from msgspec import Struct, structs

from app.catalog.read.relations import Relation, find_relations
from app.matching.canonical.reconcile import MemberRecord, reconcile
from app.matching.relations.references import read_halves
from app.matching.relations.targets import DescribedSeries, DescribedZine, is_same_title
from app.store.database import Database
from app.store.union import references, zines
from app.store.union.identities import SeriesRow
from app.store.union.zines import Zine
from app.zinecore.designation import natural_key
from app.zinecore.designation.gaps import find_gaps
from app.zinecore.designation.ranges import IssueRange, fold_ranges, read_range
from app.zinecore.record import Record, real_values


class RelatedSeries(Struct, frozen=True):
    """A publication under an earlier or a later title."""

    id: str
    title: str


class OtherHalf(Struct, frozen=True):
    """What a split zine is in its other series."""

    id: str
    """Its Union ID there, which is another one only if the halves are cataloged apart."""
    series_id: str
    title: str
    issue_designation: str


class Issue(Struct, frozen=True):
    """One zine of a series. A run is a record for the serial as a whole."""

    id: str
    title: str
    issue_designation: str
    date: tuple[str, ...]
    is_run: bool
    held_by: tuple[str, ...]
    """The libraries that list it, or that list a split zine which they say includes it."""
    split_with: tuple[OtherHalf, ...]

    @property
    def numbering(self) -> IssueRange | None:
        return read_range(self.issue_designation, self.date[0] if self.date else "")


class HoldingsStatement(Struct, frozen=True):
    """What one library holds of a series. `ranges` are such as "#1–5" and "Vol. 2, #1–4"."""

    member: str
    count: int
    """Its issues, numbered or not. Runs do not count."""
    ranges: list[str]
    unnumbered: int
    has_run: bool


class Gap(Struct, frozen=True):
    """An issue that the numbering implies and no library holds."""

    volume: int | None
    number: int
    before: str
    """The Union ID of the next issue that is held."""


class Series(Struct, frozen=True):
    """The issues and runs of one publication.

    If it is narrowed to one library, `held_elsewhere` has the issues that only other libraries hold.
    """

    id: str
    title: str
    creator: list[str]
    held_by: list[str]
    issues: list[Issue]
    runs: list[Issue]
    gaps: list[Gap]
    continues: list[RelatedSeries]
    continued_by: list[RelatedSeries]
    holdings: list[HoldingsStatement]
    held_elsewhere: list[Issue] = []


async def describe_series(db: Database, series: SeriesRow) -> Series:
    """Return a series with its issues in natural order, its runs, its gaps and its other titles."""
    held = await zines.list_by_series(db, series.id)
    relations = await find_relations(db, series)
    rows = _to_issues(series, held, relations)
    issues = sorted((row for row in rows.values() if not row.is_run), key=_sort_key)
    changes = [_earlier_and_later(relation) for relation in relations if relation.reference.kind != "split"]
    held_by = sorted({member for row in rows.values() for member in row.held_by})
    return Series(
        id=series.id,
        title=series.title,
        creator=_rank_creators(held),
        held_by=held_by,
        issues=issues,
        runs=[row for row in rows.values() if row.is_run],
        gaps=_place_gaps(issues),
        continues=_to_related(earlier for earlier, later in changes if later.id == series.id),
        continued_by=_to_related(later for earlier, later in changes if earlier.id == series.id),
        holdings=[_state_holdings(member, rows.values()) for member in held_by],
    )


async def list_issues(db: Database, several: Sequence[SeriesRow]) -> dict[str, list[Issue]]:
    """Return the issues and runs of many series in natural order, with the holders that their pages show."""
    held: dict[str | None, list[Zine]] = {series.id: [] for series in several}
    for zine in await zines.list_by_series(db, *(series.id for series in several)):
        held[zine.series_id].append(zine)
    named = {series.id for series in await references.list_with_splits(db, [s.id for s in several])}
    found = {}
    for series in several:
        relations = await find_relations(db, series) if series.id in named else ()
        found[series.id] = sorted(_to_issues(series, held[series.id], relations).values(), key=_sort_key)
    return found


def narrow_to_library(series: Series, code: str) -> Series:
    """Return the series with one library's issues and runs. The gaps are still those that nobody fills."""
    return structs.replace(
        series,
        issues=[issue for issue in series.issues if code in issue.held_by],
        runs=[run for run in series.runs if code in run.held_by],
        held_elsewhere=[issue for issue in series.issues if code not in issue.held_by],
    )


def list_ranges(issues: Iterable[Issue]) -> list[str]:
    """Return the numbered ones among the issues as ranges, such as "#1–5"."""
    return [folded.label for folded in fold_ranges(filter(None, (issue.numbering for issue in issues)))]


def _state_holdings(code: str, rows: Iterable[Issue]) -> HoldingsStatement:
    held = [row for row in rows if code in row.held_by]
    issues = [row for row in held if not row.is_run]
    unnumbered = sum(issue.numbering is None for issue in issues)
    return HoldingsStatement(code, len(issues), list_ranges(issues), unnumbered, len(held) > len(issues))


def _to_issues(series: SeriesRow, held: Iterable[Zine], relations: Sequence[Relation]) -> dict[str, Issue]:
    rows = {zine.id: _to_issue(zine, series.title) for zine in held}
    for relation in _splits(relations):
        if relation.series.id == series.id:
            _mark_own_split(rows, relation)
        else:
            _add_split_from_other_series(rows, relation)
    return rows


def _splits(relations: Sequence[Relation]) -> list[Relation]:
    """Return the splits. If a zine names a series both with a number and without, the number counts."""
    splits = [relation for relation in relations if relation.reference.kind == "split"]
    numbered = {(split.zine.id, split.target.series.id) for split in splits if split.reference.issue}
    return [s for s in splits if s.reference.issue or (s.zine.id, s.target.series.id) not in numbered]


def _mark_own_split(rows: dict[str, Issue], relation: Relation) -> None:
    """Mark the row of the zine that states a split."""
    zine, other, half = relation.zine, relation.target.series, relation.target.other_half
    issue = _issue_in(half.record, other.title) if half else relation.reference.issue
    if row := rows.get(zine.id):
        rows[zine.id] = _with_half(row, OtherHalf((half or zine).id, other.id, other.title, issue))


def _add_split_from_other_series(rows: dict[str, Issue], relation: Relation) -> None:
    """Mark the row of the issue that another series' zine includes. If it has none, that zine is the row."""
    zine, other, half = relation.zine, relation.series, relation.target.other_half
    row = rows.get((half or zine).id) or structs.replace(
        _to_issue(zine, other.title), issue_designation=relation.reference.issue, is_run=False
    )
    # Whoever says that their copy includes this issue holds it. The reverse takes a statement of its own.
    row = structs.replace(row, held_by=tuple(sorted({*row.held_by, *zine.held_by})))
    issue = _issue_in(zine.record, other.title)
    rows[row.id] = _with_half(row, OtherHalf(zine.id, other.id, other.title, issue))


def _with_half(row: Issue, half: OtherHalf) -> Issue:
    """Return the row with this half. Of several mentions of one series, the most exact stays."""
    halves = sorted((*row.split_with, half), key=lambda h: (h.title, h.id != row.id, h.issue_designation))
    return structs.replace(row, split_with=tuple({h.series_id: h for h in halves}.values()))


def _earlier_and_later(relation: Relation) -> tuple[DescribedSeries, DescribedSeries]:
    pair = (relation.series, relation.target.series)
    return pair if relation.reference.kind == "continued_by" else pair[::-1]


def _to_related(found: Iterable[DescribedSeries]) -> list[RelatedSeries]:
    return list(dict.fromkeys(RelatedSeries(series.id, series.title) for series in found))


def _rank_creators(held: Sequence[Zine]) -> list[str]:
    """Return the creators, the most often named first, by the rules that derive a canonical record."""
    records = [
        MemberRecord(zine.id, "", Record(title=zine.publication, creator=zine.record.creator))
        for zine in held
    ]
    return list(real_values(reconcile(records), "creator")) if held else []


def _to_issue(zine: Zine | DescribedZine, series_title: str) -> Issue:
    record, date = zine.record, real_values(zine.record, "date")
    return Issue(zine.id, record.title, _issue_in(record, series_title), date, zine.is_run, zine.held_by, ())


def _issue_in(record: Record, series_title: str) -> str:
    """Return a zine's designation in one series. "Moth Hour #3 / Gravel Choir #7" has another in each."""
    stated = (half.issue for half in read_halves(record) if is_same_title(half.title, series_title))
    return next(stated, "") or record.issue_designation


def _sort_key(issue: Issue) -> str:
    return natural_key(issue.issue_designation, issue.date[0] if issue.date else "")


def _place_gaps(issues: Sequence[Issue]) -> list[Gap]:
    """Return each missing number with the issue that follows it."""
    numbered = [(numbering, issue.id) for issue in issues if (numbering := issue.numbering)]
    by_number = {(n.volume, n.first): id for n, id in reversed(numbered) if not n.counts_volumes}
    by_number = {(None, n.whole_number): id for n, id in numbered if n.whole_number} | by_number
    gaps = []
    for gap in find_gaps(numbering for numbering, _ in numbered):
        following = min(first for volume, first in by_number if volume == gap.volume and first > gap.last)
        gaps += [Gap(gap.volume, number, by_number[gap.volume, following]) for number in gap.numbers]
    return gaps
