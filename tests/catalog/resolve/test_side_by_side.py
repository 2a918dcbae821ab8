"""Workers that look ahead without the lock must end where one worker would."""

import asyncio

import pytest

from app.catalog.admin.monitoring import check
from app.catalog.curation import decisions
from app.catalog.ingest import submit
from app.catalog.members import departure
from app.catalog.privacy import redactions as privacy
from app.catalog.resolve import batches, pipeline
from app.catalog.resolve.batches import BatchRunner
from app.catalog.resolve.pipeline import plan_ahead
from app.catalog.worker import queue
from app.catalog.worker import tasks as duties
from app.store.curation.redactions import RedactionRequest
from app.store.database import transaction
from app.store.records import sources
from app.store.union import identities, jobs, zines
from tests.fixtures import ids_of, member, record, send

ISSUES = 30


async def queue_issues(catalog, code):
    sent = [record(str(n), issue=str(n)) for n in range(1, ISSUES + 1)]
    await submit.submit(catalog, await member(catalog, code), sent)


@pytest.fixture
def place_after(unindexed):
    """Look ahead for a record, let something else happen, and only then place it. Gives its zine."""

    async def place_after(sent, meanwhile):
        north = await member(unindexed, "north")
        await submit.submit(unindexed, north, [sent])
        await unindexed.pool.execute("DELETE FROM job")
        changed = [(await sources.get_fingerprints(unindexed.pool, north.id, [sent["id"]]))[sent["id"]].id]
        async with transaction(unindexed.pool) as db:
            plan = await plan_ahead(db, changed)
            await meanwhile()
            async with identities.sole_writer(db) as clock:
                await pipeline.resolve(db, clock, changed, plan)
        assert await check(unindexed) == []
        return await zines.get(unindexed.pool, (await ids_of(unindexed, "north", sent["id"])).union_id)

    return place_after


async def test_a_twin_that_is_placed_meanwhile_is_found(unindexed, place_after):
    zine = await place_after(record("a", issue="1"), lambda: send(unindexed, "south", record("b", issue="1")))
    assert (zine.held_by, await zines.count(unindexed.pool)) == (("north", "south"), 1)


async def test_a_neighbour_that_is_edited_meanwhile_is_read_anew(unindexed, place_after):
    await send(unindexed, "south", record("b", issue="1", subject=["moths"]))
    edited = record("b", issue="1", subject=["lamps"])
    zine = await place_after(record("a", issue="1"), lambda: send(unindexed, "south", edited))
    assert set(zine.record.subject) == {"insomnia", "lamps"}


async def test_the_newest_version_is_placed(unindexed, place_after):
    zine = await place_after(record("a"), lambda: send(unindexed, "north", record("a", "Tidepost")))
    assert zine.record.title == "Tidepost"


async def test_a_name_that_is_taken_out_meanwhile_stays_out(unindexed, place_after):
    wish = RedactionRequest(kind="name", name="Odile Fenwick")
    zine = await place_after(record("a"), lambda: privacy.redact(unindexed, wish, "a test"))
    assert zine.record.creator == ("Anonymous",)


async def test_a_merge_that_is_made_meanwhile_stands(unindexed, place_after):
    one, two = await send(unindexed, "south", record("b", issue="1"), record("c", issue="2"))
    await place_after(
        record("a", issue="3"), lambda: decisions.merge(unindexed.pool, one, two, "One.", "a test")
    )
    assert await zines.count(unindexed.pool) == 2


@pytest.fixture
def held_back(monkeypatch):
    """Each worker that has looked ahead reports it, and waits to be let go on."""
    looked, go_on = asyncio.Queue(), asyncio.Event()

    async def plan_and_wait(db, changed):
        plan = await plan_ahead(db, changed)
        looked.put_nowait(changed)
        await go_on.wait()
        return plan

    monkeypatch.setattr(batches, "plan_ahead", plan_and_wait)
    return looked, go_on


async def test_two_workers_look_ahead_at_once_and_mint_one_id_for_each_zine(unindexed, held_back):
    looked, go_on = held_back
    for code in ("north", "south"):
        await queue_issues(unindexed, code)
    async with asyncio.timeout(20), asyncio.TaskGroup() as workers:
        shares = []
        for _ in range(2):
            workers.create_task(BatchRunner(unindexed.pool).run_batch(ISSUES))
            shares.append(await looked.get())
        go_on.set()
    assert shares[0].isdisjoint(shares[1])
    assert await unindexed.pool.fetchval("SELECT count(*) FROM zine") == ISSUES
    assert await unindexed.pool.fetchval("SELECT count(*) FROM attempt") == 0
    assert await check(unindexed) == []


async def test_a_member_can_leave_while_a_worker_holds_its_jobs(unindexed, held_back):
    looked, go_on = held_back
    await queue_issues(unindexed, "north")
    async with asyncio.timeout(20), asyncio.TaskGroup() as tasks:
        tasks.create_task(BatchRunner(unindexed.pool).run_batch())
        await looked.get()
        tasks.create_task(departure._erase(unindexed.pool, await member(unindexed, "north"), "a test"))
        while not await unindexed.pool.fetchval("SELECT count(*) FROM pg_locks WHERE NOT granted"):
            await asyncio.sleep(0.01)
        go_on.set()
    await queue.drain(unindexed)
    assert (await zines.count(unindexed.pool), await jobs.count_waiting(unindexed.pool)) == (0, 0)


async def test_one_record_is_placed_while_its_worker_is_busy_with_a_file(unindexed, held_back):
    looked, _ = held_back
    many = [record(str(n), issue=str(n)) for n in range(200)]
    await submit.submit(unindexed, await member(unindexed, "north"), many)
    async with asyncio.timeout(20), asyncio.TaskGroup() as tasks:
        working = tasks.create_task(duties.run(unindexed))
        await looked.get()
        sent = await submit.submit(unindexed, await member(unindexed, "south"), record("a"), wait=True)
        working.cancel()
    assert sent.results[0].union_id
    assert await jobs.count_waiting(unindexed.pool) == len(many)


async def test_a_file_s_batches_are_small_while_records_are_being_posted(unindexed):
    many = [record(str(n), issue=str(n)) for n in range(300)]
    await submit.submit(unindexed, await member(unindexed, "north"), many)
    runner = BatchRunner(unindexed.pool)
    sizes = [len(await runner.run_batch(60))]
    await submit.submit(unindexed, await member(unindexed, "south"), record("a"))
    sizes += [len(await runner.run_batch(60)) for _ in range(2)]
    await unindexed.pool.execute("UPDATE clock SET posted_at = posted_at - interval '1 minute'")
    assert [*sizes, len(await runner.run_batch(60))] == [60, 1, 40, 60]
