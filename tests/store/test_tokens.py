import pytest

from app.catalog.admin.monitoring import check
from app.catalog.ingest import submit
from app.search.query.models import Query
from app.store.union import tokens
from tests.fixtures import member, record, send


async def count(catalog, q):
    return (await catalog.searcher.search(Query(q))).count


async def test_a_zine_is_found_before_and_after_the_worker_indexes_it(unindexed):
    catalog = unindexed
    await send(catalog, "attic", record("1", abstract="Quillwort"), record("2", "Tidepost"))
    assert await count(catalog, "quillwort") == 1
    assert [await tokens.index_waiting(catalog.pool) for _ in range(2)] == [2, 0]
    assert await count(catalog, "quillwort") == 1

    await send(catalog, "attic", record("1", abstract="Sundew"))
    assert await catalog.pool.fetch("SELECT FROM zine_tokens WHERE tokens::text LIKE '%quillwort%'") == []
    for waiting in (1, 0):
        assert [await count(catalog, q) for q in ("quillwort", "sundew", "tidep", "tidepots")] == [0, 1, 1, 1]
        assert await tokens.index_waiting(catalog.pool) == waiting
    assert await check(catalog) == []


async def test_matching_comes_before_indexing(unindexed):
    await send(unindexed, "attic", record("1"))
    await submit.submit(unindexed, await member(unindexed, "attic"), record("2", "Tidepost"))
    assert await tokens.index_waiting(unindexed.pool) == 0


@pytest.mark.parametrize(
    "filler", ["ab" * 2000, " ".join(f"w{n}x" for n in range(12_000))], ids=["word", "text"]
)
async def test_a_zine_with_more_than_the_index_holds_is_found(unindexed, filler):
    await send(
        unindexed,
        "attic",
        record("1", abstract=f"{filler} quillwort", table_of_contents=filler.replace("x", "y")),
    )
    assert await tokens.index_waiting(unindexed.pool) == 1
    assert [await count(unindexed, q) for q in ("quillwort", "sundew")] == [1, 0]


async def test_check_finds_wrong_tokens(unindexed):
    (union_id,) = await send(unindexed, "attic", record("1"))
    await unindexed.pool.execute("UPDATE zine_tokens SET tokens = 'sundew'")
    assert await check(unindexed) == [f"zine {union_id} is indexed in Postgres by other words than it has"]
