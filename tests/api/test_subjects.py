"""One catalog is shared by each test's assertions. `tests/zinecore/concepts/` has the variety."""

from app.catalog.curation import vocabularies
from app.catalog.worker import queue
from app.formats.skos import read_vocabulary
from app.search.query.models import Query
from app.search.searcher import Searcher
from app.store.union import tallies
from tests.fixtures import joined, record, send

SHELF = """ID,Title,Subject,Genre
1,Alder,Riot grrrl movement--Ohio--20th century; personal zines; oversize; Harbor Zine Library,
2,Birch,punk/poltics; comics,Magazines
3,Cedar,millers,
"""
MOTHS = """@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix : <https://example.org/> .
:a skos:prefLabel "Insects" ; skos:altLabel "hexapods" ; skos:narrower :b .
:b skos:prefLabel "Lepidoptera" .
:c skos:prefLabel "Moths" ; skos:altLabel "millers" ; skos:broader :b .
"""


async def test_subjects_are_concepts_in_records_filters_and_the_tree(client, catalog, tmp_path):
    async def get(path, **parameters):
        return (await client.get(path, params=parameters)).raise_for_status().json()

    async def found(**filters):
        query = Query(filters={name: [value] for name, value in filters.items()})
        answers = [await searcher.search(query) for searcher in (catalog.searcher, fallback)]
        assert [answer.engine for answer in answers] == ["typesense", "postgres"]
        assert answers[0].hits == answers[1].hits
        return "".join(hit.zine.record.title[0] for hit in answers[0].hits)

    fallback = Searcher(catalog.pool, None)
    sent = await client.post(
        "/api/imports?wait=true",
        files={"file": ("shelf.csv", SHELF)},
        headers=await joined(catalog, "harbor"),
    )
    sent.raise_for_status()
    posted = record("d", "Dogwood", subject=["riotgrrl", "perzines"], genre=["zine"])
    await send(catalog, "north", posted)
    alder, birch, cedar, dogwood = (await get("/api/search", sort="title"))["results"]

    assert (alder["subject"], alder["genre"]) == (["Riot grrrl"], ["perzine"])
    assert alder["coverage"] == ["Ohio", "20th century"]
    assert (birch["subject"], birch["genre"]) == (["Punk", "Politics", "Comics"], ["magazine", "comic"])
    assert (dogwood["subject"], dogwood["genre"]) == (posted["subject"], posted["genre"])
    sources = await get(f"/api/zines/{birch['id']}/sources")
    assert sources["results"][0]["subject"] == ["punk/poltics", "comics"]
    assert [value["basis"] for value in sources["provenance"]["genre"]] == ["stated", "inferred"]

    assert await found(subject="riot grrl") == await found(genre="Personal zines") == "AD"
    assert await found(subject="perzine") == "AD"
    assert await found(subject="Punk culture") == "ABD"
    assert await found(subject="Punk--Ohio") == "A"
    assert await found(genre="periodicals") == "B"
    assert (await client.get("/api/search", params={"subject": ["cats/dogs"] * 20})).status_code == 422

    punk = await get("/api/subjects", concept="punk culture")
    assert (punk["label"], punk["count"]) == ("Punk", 3)
    assert punk["results"] == [{"label": "Riot grrrl", "count": 2, "narrower": []}]
    counts = [await searcher.count_facet(Query(), "subject") for searcher in (fallback, catalog.searcher)]
    assert counts[0] == counts[1] == await tallies.get(catalog.pool, "subject")
    assert "Subcultures" in (await client.get("/subjects")).text
    assert "/?genre=perzine" in (await client.get("/subjects?field=genre")).text
    assert (await client.get("/subjects?concept=nothing")).status_code == 404

    (path := tmp_path / "moths.ttl").write_text(MOTHS)
    await vocabularies.load(catalog.pool, read_vocabulary("AnchorArchiveSubjects", path), "a test")
    await queue.drain(catalog)
    assert (await get(f"/api/zines/{cedar['id']}"))["subject"] == ["Moths"]
    assert (await found(subject="hexapods"), await found(subject="Subcultures")) == ("C", "")
    assert [(top["label"], top["count"]) for top in (await get("/api/subjects"))["results"]] == [
        ("Insects", 1)
    ]
    assert await catalog.index.mismatches() == []

    await vocabularies.reset(catalog.pool, "subjects", "a test")
    await queue.drain(catalog)
    assert (await found(subject="hexapods"), await found(subject="Subcultures")) == ("", "ABD")
