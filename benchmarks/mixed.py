"""Readers search and browse a generated catalog, while one library imports files and others post records.

The load is open: each request is sent at its appointed time, and is timed from then, however late the
answers before it are.
"""

import argparse
import asyncio
import random
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import count, cycle, islice
from statistics import median
from typing import Any
from urllib.parse import urlencode

import httpx

from benchmarks.generator import LIBRARIES, rows, write_catalog, write_file
from benchmarks.rig import Rig, scratch_catalog
from benchmarks.watching import settled_server, wait_until_idle

RECORDS = 315_000
"""Ten times the six real exports."""
SECONDS = 60
READS_A_SECOND = 8

_POSTS_A_SECOND = 1
_FILE_ROWS = 5000
_DRAWN = 2000
_POST = "POST until searchable"
_UPLOAD = "Upload"


class _Load:
    """Sends requests, and keeps the times of the right answers and the causes of the others."""

    def __init__(self, client: httpx.AsyncClient) -> None:
        self.client = client
        self.times = defaultdict[str, list[float]](list)
        self.errors = Counter[str]()
        self.imported = 0

    async def offer(
        self, requests: Iterator[tuple[str, httpx.Request]], rate: float, seconds: float
    ) -> float:
        """Send requests at a fixed rate, and return how many a second were rightly answered."""
        started = time.perf_counter()
        async with asyncio.TaskGroup() as tasks:
            sent = []
            for number, (kind, request) in enumerate(islice(requests, round(rate * seconds))):
                due = started + number / rate
                await asyncio.sleep(due - time.perf_counter())
                sent.append(tasks.create_task(self._time(kind, request, due)))
        return sum(task.result() for task in sent) / max(seconds, time.perf_counter() - started)

    async def import_files(self, files: Iterator[bytes], key: str, seconds: float) -> None:
        """Upload one file after another until the time is up."""
        deadline, client = time.perf_counter() + seconds, self.client
        while time.perf_counter() < deadline:
            path = "/api/imports?wait=true&name=shelf.csv"
            request = client.build_request("POST", path, content=next(files), headers=_signed(key))
            while (answer := await self._send(_UPLOAD, request)) and answer.json()["state"] != "done":
                if (state := answer.json()["state"]) not in ("queued", "running"):
                    self.errors[f"{_UPLOAD}: {state}"] += 1
                    return
                await asyncio.sleep(1)
                path = f"/api/imports/{answer.json()['id']}"
                request = client.build_request("GET", path, headers=_signed(key))
            if answer is None:
                return
            self.imported += _FILE_ROWS

    async def _time(self, kind: str, request: httpx.Request, due: float) -> bool:
        answer = await self._send(kind, request)
        if answer:
            self.times[kind].append((time.perf_counter() - due) * 1000)
        return answer is not None

    async def _send(self, kind: str, request: httpx.Request) -> httpx.Response | None:
        try:
            answer = await self.client.send(request)
        except httpx.HTTPError as error:
            self.errors[f"{kind}: {type(error).__name__}"] += 1
            return None
        # 202 is no error for a file, but says that a posted record was not searchable in time.
        if answer.status_code == 200 or (kind, answer.status_code) == (_UPLOAD, 202):
            return answer
        self.errors[f"{kind}: {answer.status_code}"] += 1
        return None


def measure(rig: Rig, records: int, seconds: float = SECONDS, rate: float = READS_A_SECOND) -> None:
    """Put the load on a catalog that holds this many generated records. It adds records of its own."""
    importer, *posters = rig.add_members("importing", "posting-1", "posting-2")
    # Union IDs are random, so the first ones are a fair sample.
    query = """SELECT id, series_id, publication, agent_ids[1] AS agent_id, held_by[1] AS code FROM zine
               WHERE state = 'live' AND agent_ids <> '{}' ORDER BY id LIMIT $1"""
    drawn = rig.sql(query, _DRAWN)

    async def run(url: str) -> tuple[_Load, float, float]:
        # The server closes a connection that is idle for five seconds, so the client must do so first.
        limits = httpx.Limits(max_connections=500, keepalive_expiry=2)
        async with httpx.AsyncClient(
            base_url=url, timeout=120, limits=limits, follow_redirects=True
        ) as client:
            reads = _reads(client, drawn)
            await _Load(client).offer(reads, rate, min(seconds, 3))
            load = _Load(client)
            read, posted, _ = await asyncio.gather(
                load.offer(reads, rate, seconds),
                load.offer(_posts(client, drawn, posters), _POSTS_A_SECOND, seconds),
                load.import_files(_files(rig), importer, seconds),
            )
        return load, read, posted

    with settled_server(rig) as server:
        load, read, posted = asyncio.run(run(server.url))
        print(
            f"Mixed load on {records:,} records for {seconds:.0f} s: "
            f"{read:.1f} of {rate:g} reads a second held, "
            f"{posted:.1f} of {_POSTS_A_SECOND} POSTs a second, and {load.imported:,} records imported"
        )
        for kind, times in sorted(load.times.items()):
            p95 = sorted(times)[len(times) * 95 // 100]
            print(f"  {kind:<24} {len(times):5} answers, p50 {median(times):7.1f} ms, p95 {p95:7.1f} ms")
        print(f"  Errors: {dict(load.errors) or 'none'} (there must be none)")
        print(f"  Largest process: {server.peak_mib:.0f} MiB (under 300 MiB)", flush=True)
        # Work that was left over would be charged to whatever is timed next.
        wait_until_idle(rig)


def _reads(client: httpx.AsyncClient, drawn: list[Any]) -> Iterator[tuple[str, httpx.Request]]:
    chance = random.Random(1)
    for zine in cycle(drawn):
        search = urlencode({"q": zine["publication"]})
        paths = {
            "Search API": f"/api/search?{search}",
            "Search page": f"/?{search}",
            "A zine's page": f"/zines/{zine['id']}",
            "A series' page": f"/series/{zine['series_id']}",
            "A library's page": f"/libraries/{zine['code']}",
            "A maker's page": f"/makers/{zine['agent_id']}",
        }
        ((kind, path),) = chance.choices(list(paths.items()), weights=(3, 2, 2, 1, 1, 1))
        yield kind, client.build_request("GET", path)


def _posts(
    client: httpx.AsyncClient, drawn: list[Any], keys: list[str]
) -> Iterator[tuple[str, httpx.Request]]:
    """New issues under titles that the catalog has, so that each is matched against a real neighbourhood."""
    for number, zine, key in zip(count(1), cycle(drawn[::-1]), cycle(keys)):
        record = {"id": str(number), "title": zine["publication"], "issue_designation": str(500 + number)}
        path = "/api/records?wait=true&fill=true"
        yield _POST, client.build_request("POST", path, json=record, headers=_signed(key))


def _files(rig: Rig) -> Iterator[bytes]:
    """Files of zines that the catalog lacks."""
    others = rows(seed=2)
    while True:
        yield write_file(rig.folder / "shelf.csv", islice(others, _FILE_ROWS)).read_bytes()


def _signed(key: str) -> dict[str, str]:
    return {"Authorization": f"Bearer {key}"}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=RECORDS)
    parser.add_argument("--seconds", type=float, default=SECONDS)
    parser.add_argument("--rate", type=float, default=READS_A_SECOND, help="reads a second")
    options = parser.parse_args()
    with scratch_catalog() as scratch:
        scratch.add_members(*LIBRARIES)
        for code, file in write_catalog(scratch.folder, options.records).items():
            scratch.cost("import", file, "--member", code)
        measure(scratch, options.records, options.seconds, options.rate)
