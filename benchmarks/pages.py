"""How long the pages, the search without Typesense and a library's report take in a generated catalog."""

import json
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice
from statistics import median, quantiles
from typing import NamedTuple
from urllib.parse import urlencode

from benchmarks.generator import LIBRARIES, draw_titles, rows, write_file
from benchmarks.rig import Rig
from benchmarks.watching import settled_server
from benchmarks.wire import Wire, request

_ADDED_RECORDS = 12_000
_REQUESTS = 200
_WARM_UP = 20
_CHANGES = 15
_FLAT = "at most 2"
_UNBOUND = "no target"


class Figure(NamedTuple):
    case: str
    value: float
    unit: str
    target: str


def measure(rig: Rig, shared_rows: int) -> Iterator[Figure]:
    """Add a library, serve with Typesense switched off, and yield each figure as soon as it is known.

    The library's records and the queries come from the first `shared_rows`, so every size has the same.
    """
    (key,) = rig.add_members("added")
    # Every other row, so that it lacks issues which the others hold.
    every_other = islice(rows(), 0, min(shared_rows, 2 * _ADDED_RECORDS), 2)
    rig.cost("import", write_file(rig.folder / "added.csv", every_other), "--member", "added")
    signed, numbers = {"Authorization": f"Bearer {key}"}, count()
    titles = draw_titles(shared_rows, _REQUESTS + _WARM_UP)
    makers = rig.sql("SELECT id FROM agent WHERE state = 'live' ORDER BY id LIMIT $1", _REQUESTS + _WARM_UP)

    with settled_server(replace(rig, variables={**rig.variables, "TYPESENSE_URL": "none"})) as server:

        def time_each(paths: list[str], warm_up: int) -> list[float]:
            wire = Wire(server.url)
            return [wire.milliseconds(request(path, headers=signed)) for path in paths][warm_up:]

        def time_after_changes(paths: list[str]) -> Iterator[float]:
            wire = Wire(server.url)
            for path, number in zip(paths[:_CHANGES], numbers, strict=False):
                record = json.dumps({"id": f"posted-{number}", "title": f"Posted Notice {number}"})
                wire.milliseconds(request("/api/records?wait=true&fill=true", record.encode(), signed))
                yield wire.milliseconds(request(path, headers=signed))

        for case, paths, target in (
            ("A library's page", [f"/libraries/{code}" for code in LIBRARIES] * _WARM_UP, _FLAT),
            ("A maker's page", [f"/makers/{maker[0]}" for maker in makers], _FLAT),
            ("Fallback search for a title", list(map(_search, titles)), _FLAT),
            ("The list of libraries", ["/libraries"] * 2 * _WARM_UP, _UNBOUND),
            ("The home page", ["/"] * 2 * _WARM_UP, _UNBOUND),
        ):
            times = time_each(paths, _WARM_UP)
            yield Figure(f"{case}, p50", median(times), "ms", target)
            yield Figure(f"{case}, p95", quantiles(times, n=20)[-1], "ms", target)
            yield Figure(f"{case} after a change, p50", median(time_after_changes(paths)), "ms", target)

        common = time_each([_search("Untitled")] * 4, 1)
        yield Figure("Fallback search for a common word", median(common), "ms", "grows with its hits")
        gaps = time_each(["/api/members/added/reports/gaps.csv"] * 4, 1)
        yield Figure("The gaps of an added library", median(gaps), "ms", _UNBOUND)
    yield Figure("Largest process while serving", server.peak_mib, "MiB", "under 300 MiB")


def _search(text: str) -> str:
    return f"/api/search?{urlencode({'q': text})}"
