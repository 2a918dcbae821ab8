"""Agent IDs follow the rules of Union IDs, and agents keep no name that the public may not see."""

import asyncio

import pytest

from app.catalog.admin.monitoring import check
from app.catalog.admin.rematch import queue_rematch
from app.catalog.errors import Gone, Moved
from app.catalog.ingest import submit
from app.catalog.members import departure
from app.catalog.privacy import redactions
from app.catalog.read import agents
from app.catalog.resolve.agents.credits import StoredCredit
from app.catalog.resolve.agents.neighbourhood import load_credit_neighbourhood
from app.catalog.resolve.batches import BatchRunner
from app.catalog.worker import queue
from app.store.curation.redactions import RedactionRequest
from app.store.union import credits
from tests.fixtures import member, record, send, withdraw


@pytest.fixture
async def catalog(unindexed):
    yield unindexed
    assert await check(unindexed) == []


async def credit(catalog, id, title, name, code="harbor"):
    """Send a record, and give its creator's agent ID."""
    (union_id,) = await send(catalog, code, record(id, title, creator=name))
    (agent,) = await agents.list_zine_agents(catalog.pool, union_id)
    return agent.id


async def leads_to(catalog, agent_id):
    try:
        return (await agents.find_agent(catalog.pool, agent_id)).display_name
    except Moved as moved:
        return moved.new_id
    except Gone:
        return None


async def stored_text(catalog):
    rows = await catalog.pool.fetch("SELECT a::text FROM agent a UNION ALL SELECT c::text FROM credit c")
    return str([row[0] for row in rows]).lower()


async def test_an_agent_id_outlives_typos_merges_and_withdrawals_and_never_changes_hands(catalog):
    odile = await credit(catalog, "a", "Moth Hour", "Odile Fenwik")
    assert await credit(catalog, "a", "Moth Hour", "Fenwick, Odile") == odile

    wendell = await credit(catalog, "a", "Moth Hour", "Wendell Prue")
    assert wendell != odile and await leads_to(catalog, odile) is None
    assert await credit(catalog, "a", "Moth Hour", "Odile Fenwick") == odile

    younger = await credit(catalog, "b", "Tidepost", "Odile")
    assert younger != odile
    assert await credit(catalog, "b", "Tidepost", "Odile Fenwick") == odile
    assert await leads_to(catalog, younger) == odile
    assert await credit(catalog, "b", "Tidepost", "Odile") == younger

    await withdraw(catalog, "harbor", "a")
    assert await leads_to(catalog, odile) is None
    meanwhile = await credit(catalog, "c", "Kiln Notes", "Odile Fenwick")
    assert await credit(catalog, "a", "Moth Hour", "Odile Fenwick") == odile
    assert await leads_to(catalog, meanwhile) == odile

    before = await stored_text(catalog)
    await queue_rematch(catalog.pool, "a test")
    await queue.drain(catalog)
    assert await stored_text(catalog) == before


async def test_a_redaction_and_a_departure_leave_no_name_behind(catalog):
    sent = [record(str(issue), issue=str(issue)) for issue in (1, 2)]
    _, second = await send(catalog, "harbor", *sent)
    (odile,) = await agents.list_zine_agents(catalog.pool, second)

    wish = RedactionRequest(kind="name", name="Odile Fenwick", replacement="O. F.", within=second)
    await redactions.redact(catalog, wish, "a test")
    assert odile.id not in [agent.id for agent in await agents.list_zine_agents(catalog.pool, second)]

    wish = RedactionRequest(kind="name", name="Odile Fenwick", replacement="Juniper Moth")
    await redactions.redact(catalog, wish, "a test")
    assert await leads_to(catalog, odile.id) is None and "fenwick" not in await stored_text(catalog)
    assert (await agents.page_agents(catalog.pool, "Juniper Moth", 0, 10))[1] == 1

    for number in await catalog.pool.fetch("SELECT id FROM redaction"):
        await redactions.lift(catalog, number[0], "a test")
    assert await agents.list_zine_agents(catalog.pool, second) == [odile]

    await departure.remove_member(catalog.pool, await member(catalog, "harbor"), "a test")
    assert await leads_to(catalog, odile.id) is None and "odile" not in await stored_text(catalog)
    assert await catalog.pool.fetchval("SELECT count(*) FROM credit") == 0


async def test_workers_side_by_side_mint_one_id_for_one_maker(catalog):
    titles = ("Moth Hour", "Tidepost", "Kiln Notes", "Gravel Choir")
    await submit.submit(catalog, await member(catalog, "harbor"), [record(title, title) for title in titles])
    await asyncio.gather(*(BatchRunner(catalog.pool).run_batch(1) for _ in titles))
    await queue.drain(catalog)
    (minted,) = await catalog.pool.fetch("SELECT id FROM agent")
    assert len(await agents.list_agent_zines(catalog.pool, minted["id"])) == len(titles)


async def test_check_finds_an_agent_without_credits(unindexed):
    odile = await credit(unindexed, "a", "Moth Hour", "Odile Fenwick")
    await unindexed.pool.execute("DELETE FROM credit")
    no_credit, other_agents = await check(unindexed)
    assert no_credit == f"agent {odile} is live but has no credit" and "other agents" in other_agents


async def test_a_change_loads_the_like_names_and_not_all_that_share_a_key(catalog):
    names = ("Odile Vanterpool", "Odile Vanterpol", "Odile Vanderhoef", "Odina Vanderhoef")
    titles = ("Moth Hour", "Gravel Choir", "Tin Ear", "Lake Effect")
    for number, (title, name) in enumerate(zip(titles, names, strict=True)):
        await credit(catalog, str(number), title, name)
    source_ids = [row[0] for row in await catalog.pool.fetch("SELECT id FROM source_record ORDER BY id")]
    first, _, third, _ = await credits.list_by_sources(catalog.pool, StoredCredit, source_ids)
    assert set(first.keys) & set(third.keys)
    loaded = await load_credit_neighbourhood(catalog.pool, {first.id: first}, [first])
    assert {row.name for row in loaded.credits.values()} == set(names[:2])
