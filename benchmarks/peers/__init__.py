"""Our index and our searches beside Meilisearch's and Zebra's, on the same zines in the same run.

The peers do no matching, so their indexing stands beside `reindex` and not beside an import.
"""

import asyncio
import random
import shutil
import tempfile
from pathlib import Path
from statistics import median
from urllib.parse import urlencode

from app.store.union.zines import Zine
from benchmarks.peers import meilisearch, zebra
from benchmarks.rig import Rig, show
from benchmarks.serving import load_zines, p95
from benchmarks.wire import request, time_in_turns

_QUERIES = 400
_WARM_UP = 100


def measure(rig: Rig) -> None:
    zines = asyncio.run(load_zines(rig))
    queries = _draw_queries(zines)
    reindex = rig.cost("reindex").seconds
    with rig.serving() as url, tempfile.TemporaryDirectory() as scratch:
        if _is_installed(meilisearch.PROGRAM, "micromamba install -c conda-forge meilisearch"):
            with meilisearch.serving(Path(scratch), zines) as (peer, seconds):
                show("reindex, against Meilisearch", reindex, seconds, "s", "under 1")
                ours = [request(f"/api/search?{urlencode({'q': query})}") for query in queries]
                times = time_in_turns((url, ours), (peer, [*map(meilisearch.search, queries)]))
                _show_times("Faceted search, against Meilisearch", times, "under 1")
        if _is_installed(zebra.PROGRAM, "apt-get install idzebra-2.0"):
            with zebra.serving(Path(scratch), rig) as (peer, seconds):
                show("reindex, against Zebra", reindex, seconds, "s", "under 1")
                searches = [*map(zebra.search, queries)]
                zebra.check_answers(peer, queries)
                times = time_in_turns((url, searches), (peer, searches))
                _show_times("SRU title search, against Zebra", times, "at most 1.5")


def _draw_queries(zines: list[Zine]) -> list[str]:
    """Return different searches, each for the first one or two plain words of a random zine's title."""
    chance, queries = random.Random(1), dict[str, None]()
    for zine in chance.sample(zines, len(zines)):
        words = [word for word in zine.publication.lower().split() if word.isascii() and word.isalpha()]
        if words := [word for word in words if len(word) > 2 and word not in ("the", "and")]:
            queries[" ".join(words[: chance.randint(1, 2)])] = None
    return list(queries)[: _WARM_UP + _QUERIES]


def _is_installed(program: str, command: str) -> bool:
    if not (found := shutil.which(program)):
        print(f"{program} is not on the PATH, so it is skipped. To get it: {command}", flush=True)
    return bool(found)


def _show_times(case: str, times: list[list[float]], target: str) -> None:
    ours, theirs = (each[_WARM_UP:] for each in times)
    show(f"{case}, p50", median(ours), median(theirs), "ms", target)
    show(f"{case}, p95", p95(ours), p95(theirs), "ms", target)
