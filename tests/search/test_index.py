import asyncio
import socket
from functools import partial

import pytest

from app.catalog.ingest import submit
from app.catalog.resolve.batches import BatchRunner
from app.catalog.waiting import poll_until
from app.catalog.worker import tasks
from app.catalog.worker.queue import drain, repeat_forever
from app.search.engines.client import SearchUnavailable, TypesenseClient
from app.search.index import indexer
from app.search.index.document import FIELDS, build_document
from app.search.index.indexer import Index
from app.search.query.models import Query
from app.search.searcher import Searcher
from app.store.union import zines
from app.zinecore.concepts.thesaurus import built_in_thesaurus
from tests.fixtures import member, record, send, withdraw


@pytest.fixture
def dead_url():
    """A port of our own on which nothing listens."""
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{reserved.getsockname()[1]}"


async def place(catalog, *records):
    """Make zines without indexing them."""
    await submit.submit(catalog, await member(catalog, "north"), list(records), fill=True)
    while await BatchRunner(catalog.pool).run_batch():
        pass


async def answer(catalog, q=""):
    results = await catalog.searcher.search(Query(q))
    return results.engine, results.count


async def own_collections(catalog):
    return [name for name in await catalog.engine.collections() if name.startswith(catalog.engine.alias)]


async def test_the_index_follows_changes_in_batches(catalog):
    assert await catalog.index.catch_up() == 0
    await place(catalog, *(record(str(n), issue=str(n)) for n in range(1, 4)))
    assert await catalog.index.mismatches() == [
        "The search index is behind the catalog. Run `zineunion worker`."
    ]
    assert [await catalog.index.catch_up(2) for _ in range(3)] == [2, 1, 0]
    assert await catalog.index.indexed_change() == await zines.get_last_change(catalog.pool)
    assert await catalog.index.mismatches() == []


async def test_old_words_and_facets_leave_the_index(catalog):
    await send(catalog, "north", record("a", subject=["bees", "hives"]), record("b", "Tidepost"))
    await send(catalog, "north", record("a", subject=["hives", "wasps"], date=["n.d."]))
    await withdraw(catalog, "north", "b")
    assert await answer(catalog, "bees") == await answer(catalog, "tidepost") == ("typesense", 0)
    results = await catalog.searcher.search(Query("hives", sort="date"))
    assert [entry.value for entry in results.facets["subject"]] == ["hives", "wasps"]
    assert results.facets["year"] == []
    assert await catalog.index.mismatches() == []


async def test_a_stale_index_shows_nothing_of_a_withdrawn_zine(catalog):
    await send(catalog, "north", record("a"))
    await submit.withdraw(catalog, await member(catalog, "north"), "a")
    await BatchRunner(catalog.pool).run_batch()
    results = await catalog.searcher.search(Query("moth"))
    assert (results.engine, results.hits, results.facets["creator"]) == ("typesense", [], [])
    assert await catalog.searcher.suggest("moth") == []


async def test_a_stale_index_shows_no_facet_value_that_was_seen_before_its_zine_went(catalog):
    async def makers():
        results = await catalog.searcher.search(Query("moth", per_page=1, sort="added"))
        return {entry.value for entry in results.facets["creator"]}

    await send(catalog, "north", record("a", creator="Odile Fenwick"))
    await send(catalog, "north", record("b", "Moth Dust", creator="Wren Alder"))
    assert await makers() == {"Odile Fenwick", "Wren Alder"}
    await submit.withdraw(catalog, await member(catalog, "north"), "b")
    await BatchRunner(catalog.pool).run_batch()
    assert await makers() == {"Odile Fenwick"}


async def test_the_empty_search_is_counted_again_after_a_change_and_after_it_is_indexed(catalog):
    await send(catalog, "north", record("a"))
    assert await answer(catalog) == ("typesense", 1)
    await place(catalog, record("b", "Tidepost"))
    assert await answer(catalog) == ("typesense", 1)
    await catalog.index.catch_up()
    assert await answer(catalog) == ("typesense", 2)


async def test_a_deleted_index_is_rebuilt_once_while_postgres_answers(catalog):
    await send(catalog, "north", record("a"))
    await catalog.engine.drop(await catalog.engine.aliased_collection())
    assert await answer(catalog) == ("postgres", 1)
    assert "missing" in (await catalog.index.mismatches())[0]
    workers = [Index(catalog.pool, catalog.engine) for _ in range(3)]
    assert sorted(await asyncio.gather(*(each.catch_up() for each in workers))) == [0, 0, 1]
    assert await answer(catalog) == ("typesense", 1)


async def test_an_index_of_another_schema_or_database_is_replaced(catalog, monkeypatch):
    await send(catalog, "north", record("a"))
    seen = [await catalog.engine.aliased_collection()]
    monkeypatch.setattr(indexer, "VERSION", "0123abcd")
    assert await catalog.index.catch_up() == 1
    seen += await own_collections(catalog)
    await catalog.pool.execute("UPDATE search_index SET collection = collection || '0'")
    assert await catalog.index.catch_up() == 1
    assert len({*seen, *await own_collections(catalog)}) == 3


async def test_reindex_drops_abandoned_collections_of_its_own_alias_only(catalog):
    await send(catalog, "north", record("a"))
    alias = catalog.engine.alias
    neighbour = f"{alias}-two.00000000.00000000"
    for name in (f"{alias}.00000000.00000000", neighbour):
        await catalog.engine.create(name, FIELDS)
    told = []
    assert await catalog.index.reindex(told.append) == 1
    assert told == [1]
    assert set(await own_collections(catalog)) == {neighbour, await catalog.engine.aliased_collection()}


async def test_search_answers_and_no_write_is_lost_during_a_reindex(catalog, monkeypatch):
    await send(catalog, "north", *(record(str(n), issue=str(n)) for n in range(1, 41)))
    monkeypatch.setattr(indexer, "BATCH", 1)
    begun = asyncio.Event()
    reindexing = asyncio.create_task(catalog.index.reindex(lambda count: begun.set()))
    await begun.wait()
    await send(catalog, "north", record("1", issue="1", subject=["bees"]), record("new", "Tidepost"))
    assert not reindexing.done()
    await withdraw(catalog, "north", "2")
    while not reindexing.done():
        assert (await answer(catalog))[1] == 40
    await reindexing
    assert await catalog.index.mismatches() == []
    assert await answer(catalog, "bees") == await answer(catalog, "tidepost") == ("typesense", 1)


async def test_reindex_leaves_out_an_invalid_record_and_the_check_names_it(catalog):
    bad, _ = await send(catalog, "north", record("a"), record("b", "Tidepost"))
    await catalog.pool.execute("""UPDATE zine SET record = '{"title": "Moth Hour"}' WHERE id = $1""", bad)
    assert await catalog.index.reindex() == 1
    assert await catalog.index.mismatches() == [f"{bad} is not in the search index."]


async def test_the_check_finds_altered_and_stray_documents(catalog):
    (union_id,) = await send(catalog, "north", record("a"))
    document = build_document(await zines.get(catalog.pool, union_id), built_in_thesaurus())
    altered = [document | {"makers": "nobody"}, document | {"id": "stray", "serial": 999}]
    await catalog.engine.upsert(await catalog.engine.aliased_collection(), altered)
    assert await catalog.index.mismatches() == [
        f"{union_id} differs in the search index.",
        "stray is in the search index but is no live zine.",
    ]


async def test_with_typesense_down_postgres_answers_and_the_index_waits(catalog, dead_url):
    await send(catalog, "north", record("a"))
    engine = TypesenseClient([dead_url], "key", catalog.engine.alias)
    assert not await engine.healthy()
    results = await Searcher(catalog.pool, engine).search(Query("moth"))
    assert (results.engine, results.count) == ("postgres", 1)
    with pytest.raises(SearchUnavailable, match="does not answer"):
        await Index(catalog.pool, engine).catch_up()
    await engine.close()


async def test_a_dead_node_is_passed_over(catalog, endpoints, dead_url):
    await send(catalog, "north", record("a"))
    engine = TypesenseClient(
        [dead_url, *endpoints.typesense_urls], endpoints.typesense_api_key, catalog.engine.alias
    )
    assert (await Searcher(catalog.pool, engine).search(Query("moth"))).engine == "typesense"
    await engine.close()


async def test_a_wrong_key_is_named_as_the_cause(catalog, endpoints):
    engine = TypesenseClient(endpoints.typesense_urls, "wrong", catalog.engine.alias)
    with pytest.raises(SearchUnavailable, match="TYPESENSE_API_KEY"):
        await Index(catalog.pool, engine).catch_up()
    await engine.close()


@pytest.fixture
async def far_behind(catalog):
    """An index that holds one zine, and has several batches of others to come."""
    await send(catalog, "south", record("old", "Kiln Notes"))
    await place(catalog, *(record(str(n), f"Ledger {n}x") for n in range(indexer.BATCH)))
    return await catalog.index.indexed_change()


async def test_a_sender_who_waits_does_not_wait_for_a_large_import(catalog, far_behind):
    south = await member(catalog, "south")
    placing = asyncio.create_task(
        repeat_forever("matching", BatchRunner(catalog.pool).run_batch, asyncio.Event())
    )
    sent = await submit.submit(catalog, south, record("new", "Tidepost"), wait=True)
    withdrawn = await submit.withdraw(catalog, south, "old", wait=True)
    placing.cancel()
    await asyncio.wait([placing])

    assert (sent.searchable, withdrawn.searchable) == (True, True)
    assert await catalog.index.indexed_change() == far_behind
    assert await answer(catalog) == await answer(catalog, "tidepost") == ("typesense", 1)
    await drain(catalog)
    assert await catalog.index.mismatches() == []


async def test_a_worker_indexes_a_single_record_before_a_large_import(catalog, far_behind, monkeypatch):
    monkeypatch.setattr(catalog.index, "catch_up", partial(catalog.index.catch_up, 0))
    await submit.submit(catalog, await member(catalog, "south"), record("new", "Tidepost"))

    async def is_found():
        return await answer(catalog, "tidepost") == ("typesense", 1)

    working = asyncio.create_task(tasks.run(catalog))
    was_found = await poll_until(is_found, 20)
    working.cancel()
    await asyncio.wait([working])
    assert was_found
    assert await catalog.index.indexed_change() == far_behind
