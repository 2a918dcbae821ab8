"""The counts and selections of zines that the pages show."""

from collections import Counter
from collections.abc import Collection, Sequence

from msgspec import Struct

from app.catalog.catalog import Catalog
from app.catalog.read import series
from app.search.query.models import MAX_DEPTH
from app.store.database import Database, snapshot
from app.store.union import references, search_scan, tallies, zines
from app.store.union.zines import HolderCount, Zine


class LibraryOverview(Struct, frozen=True):
    """How many zines a library holds, how many it shares with each other, and some that only it holds."""

    size: int
    overlaps: list[tuple[str, int]]
    """The other libraries' codes, with the most zines in common first."""
    unique_count: int
    unique_zines: list[Zine]


class SeriesCard(Struct, frozen=True):
    """A series in brief, with the counts that its own page gives."""

    id: str
    title: str
    year_from: int | None
    year_to: int | None
    issue_count: int
    issues_by_library: list[tuple[str, int]]
    """Each holder's code, with the most issues first. One that lists only a run has none."""


async def describe_library(catalog: Catalog, code: str, page: int, per_page: int) -> LibraryOverview:
    """Return a library's kept counts, and a page by title of the zines that only it holds."""
    offset = (min(page, MAX_DEPTH // per_page) - 1) * per_page
    async with snapshot(catalog.pool) as db:
        return LibraryOverview(
            size=(await tallies.get(db, "member")).get(code, 0),
            overlaps=list((await tallies.get_overlaps(db, code)).items()),
            unique_count=(await tallies.get(db, "held alone")).get(code, 0),
            unique_zines=await zines.get_live(
                db, await search_scan.list_held_alone(db, code, offset, per_page)
            ),
        )


async def count_zines_by_library(catalog: Catalog) -> dict[str, int]:
    return await tallies.get(catalog.pool, "member")


async def describe_series(db: Database, series_ids: Collection[str]) -> dict[str, SeriesCard]:
    """Return the series' cards. Only one that has split zines needs its records read."""
    if not series_ids:
        return {}
    overviews = await zines.get_series_overviews(db, list(series_ids))
    counts = await zines.count_by_holders(db, series_ids)
    for row in await references.list_with_splits(db, series_ids):
        grid = await series.describe_series(db, row)
        counts[row.id] = [HolderCount(row.id, i.is_run, i.held_by, 1) for i in (*grid.issues, *grid.runs)]
    return {
        key: SeriesCard(key, each.title, each.year_from, each.year_to, *_count_issues(counts[key]))
        for key, each in overviews.items()
    }


async def count_zines(db: Database) -> int:
    return await zines.count(db)


async def list_live_zines(db: Database, union_ids: Sequence[str]) -> list[Zine]:
    """Return those of the zines that have been neither merged away nor withdrawn."""
    return await zines.get_live(db, union_ids)


async def list_featured_zines(db: Database, limit: int) -> list[Zine]:
    """Return recently changed zines that many libraries hold, one from each series."""
    return await zines.list_recently_shared(db, limit)


def _count_issues(counts: Sequence[HolderCount]) -> tuple[int, list[tuple[str, int]]]:
    by_library = Counter[str]()
    for count in counts:
        by_library.update(dict.fromkeys(count.held_by, 0 if count.is_run else count.zines))
    return sum(count.zines for count in counts if not count.is_run), _most_first(by_library)


def _most_first(counts: dict[str, int]) -> list[tuple[str, int]]:
    return sorted(counts.items(), key=lambda item: (-item[1], item[0]))
