"""Meilisearch with our searched fields and our facets. It returns whole records, and marks no words."""

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import httpx
import msgspec

from app.search.facets import RECORD_FACETS, year_range, zine_labels
from app.search.index.terms import SEARCHED_FIELDS
from app.search.query.models import FACETS
from app.store.union.zines import Zine
from app.zinecore.concepts.thesaurus import built_in_thesaurus
from benchmarks.rig import free_ports, listening
from benchmarks.wire import request

PROGRAM = "meilisearch"

_JSON = {"Content-Type": "application/json"}
_FACETS = [f"facet_{name}" for name in FACETS]
_SETTINGS = {
    "searchableAttributes": SEARCHED_FIELDS,
    "filterableAttributes": _FACETS,
    "faceting": {"maxValuesPerFacet": 25, "sortFacetValuesBy": {"*": "count"}},
}


@contextmanager
def serving(folder: Path, zines: list[Zine]) -> Iterator[tuple[str, float]]:
    """Yield its address, and the seconds that it took to index documents that were already built."""
    (port,) = free_ports(1)
    documents = msgspec.json.encode([*map(_document, zines)])
    command = [PROGRAM, "--no-analytics", f"--http-addr=127.0.0.1:{port}", "--log-level=WARN"]
    command += [f"--db-path={folder}/meilisearch", f"--dump-dir={folder}/dumps"]
    with listening(command, port, os.environ) as url, httpx.Client(base_url=url, timeout=60) as client:
        _wait_for_task(client, client.patch("/indexes/zines/settings", json=_SETTINGS))
        started = time.perf_counter()
        sent = client.post("/indexes/zines/documents?primaryKey=id", content=documents, headers=_JSON)
        _wait_for_task(client, sent)
        yield url, time.perf_counter() - started


def search(words: str) -> bytes:
    return request("/indexes/zines/search", msgspec.json.encode({"q": words, "facets": _FACETS}), _JSON)


def _document(zine: Zine) -> dict[str, Any]:
    thesaurus = built_in_thesaurus()
    return {
        **msgspec.to_builtins(zine.record),
        **{f"facet_{name}": list(zine_labels(zine, name, thesaurus).values()) for name in RECORD_FACETS},
        "facet_member": zine.held_by,
        "facet_year": list(year_range(zine.year_from, zine.year_to)),
    }


def _wait_for_task(client: httpx.Client, accepted: httpx.Response) -> None:
    address = f"/tasks/{accepted.raise_for_status().json()['taskUid']}"
    while (task := client.get(address).json())["status"] != "succeeded":
        if task["error"]:
            raise SystemExit(f"Meilisearch failed: {task['error']}")
        time.sleep(0.05)
