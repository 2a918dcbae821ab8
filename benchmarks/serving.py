"""A running catalog under readers and writers. It expects the six exports to be loaded."""

import asyncio
import json
import random
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from itertools import count, cycle
from statistics import median, quantiles
from urllib.parse import urlencode

from app.catalog.catalog import open_catalog
from app.search.engines.typesense import page_search
from app.search.query.models import FACETS, Query
from app.search.query.plan import QueryPlan
from app.store.union import zines
from app.store.union.zines import Zine
from benchmarks.generator import write_catalog
from benchmarks.rig import COMMAND, Rig, free_ports, listening, show
from benchmarks.wire import Wire, request, requests_a_second, time_in_turns

_QUERIES = 1000
_FACET_VALUES = 25
# Of five libraries, whose first is imported.
_BULK_ROWS = 100_000
# A case, its address, and the path of the title search that is its baseline.
_WHOLE_CATALOG = (
    ("The empty search by series", "/api/search?group=series", "/api/search"),
    ("The empty search's page", "/?q=", "/"),
    ("The home page", "/", "/"),
)


async def load_zines(rig: Rig) -> list[Zine]:
    """Return the live zines in an order that does not depend on their IDs."""
    async with open_catalog(rig.endpoints.database_url) as catalog:
        every = [zine async for batch in zines.stream_live(catalog.pool) for zine in batch]
    return sorted(every, key=lambda zine: (zine.publication, zine.sort_key))


def _draw(rig: Rig) -> tuple[list[Zine], list[bytes]]:
    """Random zines, and for each a faceted search for its title in Typesense's own terms."""
    at = rig.endpoints
    drawn = random.Random(1).sample(asyncio.run(load_zines(rig)), _QUERIES)
    path, key = "/multi_search?collection=zines", {"X-TYPESENSE-API-KEY": at.typesense_api_key}
    counted = {"facet_by": ",".join(FACETS), "max_facet_values": _FACET_VALUES}
    searches = (page_search(QueryPlan.from_query(Query(zine.publication))) | counted for zine in drawn)
    return drawn, [request(path, json.dumps({"searches": [search]}).encode(), key) for search in searches]


def p95(times: Sequence[float]) -> float:
    return quantiles(times, n=20)[-1]


def measure(rig: Rig) -> None:
    drawn, straight = _draw(rig)
    searches = [request(f"/api/search?{urlencode({'q': zine.publication})}") for zine in drawn]
    key, _ = rig.add_members("posting", "bulk")
    with rig.serving() as url:
        at_rest = _search(url, searches, rig.endpoints.typesense_urls[0], straight)
        _fetch(rig, url, [request(f"/api/zines/{zine.id}.jsonld") for zine in drawn])
        post = _poster(url, key, drawn)
        _browse(url, drawn, post)
        _write(rig, url, post, searches, at_rest)


def _search(url: str, searches: list[bytes], typesense_url: str, straight: list[bytes]) -> float:
    """In turns, after a warm-up on queries that are not timed."""
    times = time_in_turns((url, searches), (typesense_url, straight))
    our_times, their_times = (each[_QUERIES // 5 :] for each in times)
    show("Faceted search, p50", median(our_times), median(their_times), "ms", "at most 1.5")
    show("Faceted search, p95", p95(our_times), p95(their_times), "ms", "at most 1.5")
    return p95(our_times)


def _browse(url: str, drawn: list[Zine], post: Callable[[], float]) -> None:
    """Time what counts the whole catalog, both for the first reader after a change and for later ones."""
    wire = Wire(url)
    for case, address, path in _WHOLE_CATALOG:
        titles = [request(f"{path}?{urlencode({'q': zine.publication})}") for zine in drawn[:100]]
        wire.milliseconds(whole := request(address))
        later, by_title = map(median, time_in_turns((url, [whole] * len(titles)), (url, titles)))
        show(case, later, by_title, "ms", "at most 3")
        firsts = []
        for _ in range(3):
            post()
            firsts.append(wire.milliseconds(whole))
        show(f"{case}, after a change", median(firsts), by_title, "ms", "at most 3")


def _fetch(rig: Rig, url: str, fetches: list[bytes]) -> None:
    (port,) = free_ports(1)
    command = [sys.executable, "-m", "benchmarks.bare_api", rig.endpoints.database_url, str(port)]
    with listening(command, port, rig.environment) as bare:
        turns = [[requests_a_second(at, fetches, 32, 2) for at in (url, bare)] for _ in range(4)]
    ours, theirs = map(median, zip(*turns[1:], strict=True))
    show("GET a zine as JSON-LD, 32 connections", ours, theirs, "a second", "at least 0.7")


def _poster(url: str, key: str, drawn: list[Zine]) -> Callable[[], float]:
    """Return a function that sends a new record, and gives the milliseconds until it is searchable."""
    numbers, titles = count(), cycle(drawn)

    def post() -> float:
        record = {
            "id": str(number := next(numbers)),
            "title": next(titles).publication,
            "issue_designation": str(number),
        }
        headers = {"Authorization": f"Bearer {key}"}
        # A new connection, since the server closes one that stays idle while other cases run.
        wire = Wire(url)
        with wire.socket:
            return wire.milliseconds(
                request("/api/records?wait=true&fill=true", json.dumps(record).encode(), headers)
            )

    return post


def _write(rig: Rig, url: str, post: Callable[[], float], searches: list[bytes], at_rest: float) -> None:
    file = next(iter(write_catalog(rig.folder, _BULK_ROWS).values()))
    post_at_rest = p95([post() for _ in range(100)])
    show("POST until searchable, p95", post_at_rest, 1000, "ms", "at most 1")

    command = [*COMMAND, "import", str(file), "--member", "bulk"]
    wire, queries, posts, times = Wire(url), cycle(searches), [], []
    with subprocess.Popen(command, env=rig.environment, stderr=subprocess.DEVNULL) as bulk:
        while bulk.poll() is None:
            posts.append(post())
            for _ in range(15):
                times.append(wire.milliseconds(next(queries)))
                time.sleep(0.01)
    if bulk.returncode:
        raise SystemExit("The bulk import failed.")
    show("POST until searchable in a bulk import, p95", p95(posts), post_at_rest, "ms", "at most 4")
    show("Search in a bulk import, p95", p95(times), at_rest, "ms", "at most 3")
