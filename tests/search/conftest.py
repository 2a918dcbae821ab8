import pytest

from app.search.query.models import Query
from app.search.searcher import Searcher
from app.store.union import tokens


@pytest.fixture(params=["typesense", "postgres"])
def engine_name(request):
    return request.param


@pytest.fixture
def searcher(catalog, engine_name):
    return catalog.searcher if engine_name == "typesense" else Searcher(catalog.pool, None)


@pytest.fixture
def search(catalog, searcher, engine_name):
    """Each test that uses it runs on both engines. A silent fallback would hide a fault, so it fails."""

    async def run(q="", **options):
        await tokens.index_waiting(catalog.pool)
        results = await searcher.search(Query(q, **options))
        assert results.engine == engine_name
        return results

    return run


@pytest.fixture
def found(search):
    """The hits as "Title" or "Title issue"."""

    async def run(q="", **options):
        hits = (await search(q, **options)).hits
        return [f"{hit.zine.publication} {hit.zine.record.issue_designation}".strip() for hit in hits]

    return run
