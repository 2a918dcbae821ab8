from collections import Counter
from itertools import permutations

from app.catalog.admin.monitoring import check
from app.catalog.curation import decisions
from app.catalog.members import departure
from app.catalog.privacy import redactions
from app.catalog.read import browse, overviews
from app.catalog.worker import queue
from app.store.union import tallies, zines
from tests.fixtures import member, record, send, withdraw

CODES = ("attic", "harbor", "north")


async def assert_counts_are_true(catalog):
    await queue.drain(catalog)
    live = [zine async for batch in zines.stream_live(catalog.pool) for zine in batch]
    sizes = Counter(code for zine in live for code in zine.held_by)
    pairs = Counter(pair for zine in live for pair in permutations(zine.held_by, 2))
    assert await overviews.count_zines_by_library(catalog) == sizes
    for code in CODES:
        shown = await overviews.describe_library(catalog, code, 1, 48)
        alone = sorted((z for z in live if z.held_by == (code,)), key=lambda z: (z.publication, z.sort_key))
        assert (shown.size, shown.unique_count, shown.unique_zines) == (sizes[code], len(alone), alone)
        assert dict(shown.overlaps) == {other: n for (one, other), n in pairs.items() if one == code}
    spans = [range(zine.year_from, (zine.year_to or zine.year_from) + 1) for zine in live]
    decades = Counter(start for span in spans for start in {year // 10 * 10 for year in span})
    assert {decade.start: decade.count for decade in await browse.count_decades(catalog)} == decades
    assert await tallies.get(catalog.pool, "year") == Counter(str(year) for span in spans for year in span)
    assert await check(catalog) == []


async def test_kept_counts_equal_true_counts_after_every_kind_of_change(unindexed):
    catalog = unindexed
    almanac = record("2", "Quillwort Almanac", creator="Bram Teller", date=["1998/2001"])
    shared, older = await send(catalog, "attic", record("1", issue="3"), almanac)
    _, newer = await send(
        catalog, "harbor", record("1", issue="3"), record("2", "Salt Diary", creator="Io Marsh")
    )
    await send(catalog, "north", record("1", issue="3"), record("2", issue="4"), record("3", issue="10"))
    assert await tallies.get_overlaps(catalog.pool, "attic") == {"harbor": 1, "north": 1}
    await assert_counts_are_true(catalog)

    merge = await decisions.merge(catalog.pool, older, newer, "", "a curator")
    assert await tallies.get_overlaps(catalog.pool, "attic") == {"harbor": 2, "north": 1}
    await assert_counts_are_true(catalog)

    await decisions.undo(catalog.pool, merge.decision.id, "a curator")
    await assert_counts_are_true(catalog)
    assert await tallies.get_overlaps(catalog.pool, "attic") == {"harbor": 1, "north": 1}

    await withdraw(catalog, "north", "1")
    await assert_counts_are_true(catalog)

    await redactions.redact(catalog, redactions.RedactionRequest(kind="takedown", within=shared), "a curator")
    await assert_counts_are_true(catalog)
    assert await tallies.get_overlaps(catalog.pool, "attic") == {}

    await departure.remove_member(catalog.pool, await member(catalog, "harbor"), "a test")
    await assert_counts_are_true(catalog)
    assert await catalog.pool.fetch("SELECT FROM tally WHERE name || key LIKE '%harbor%'") == []


async def test_check_finds_a_wrong_count(unindexed):
    await send(unindexed, "attic", record("1"))
    await unindexed.pool.execute("UPDATE tally SET zines = 2 WHERE name = 'member'")
    assert await check(unindexed) == ["the tally of member attic is wrong"]
