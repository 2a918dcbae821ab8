"""The six real exports, from empty to matched and searchable, beside the least that any catalog must do."""

import asyncio
import json
import time
from contextlib import ExitStack
from pathlib import Path
from statistics import mean

import asyncpg
import httpx
from python_calamine import CalamineWorkbook

from benchmarks.rig import COMMAND, EXPORTS, Rig, exports_folder, running, scratch_catalog, show


async def bare_import(rig: Rig, exports: Path) -> float:
    """Read with calamine, COPY into Postgres, and index every cell in Typesense."""
    connection = await asyncpg.connect(rig.endpoints.database_url)
    await connection.execute("CREATE TABLE bare (id bigserial PRIMARY KEY, member text, cells jsonb)")
    with rig.typesense() as typesense:
        schema = {"name": "bare", "fields": [{"name": "cells", "type": "string[]"}]}
        typesense.post("/collections", json=schema).raise_for_status()
        started = time.perf_counter()
        for code, name in EXPORTS.items():
            rows = CalamineWorkbook.from_path(exports / name).get_sheet_by_index(0).to_python()[1:]
            lines = [json.dumps({"cells": [str(cell) for cell in row if cell != ""]}) for row in rows]
            await connection.copy_records_to_table(
                "bare", columns=["member", "cells"], records=[(code, line) for line in lines]
            )
            typesense.post("/collections/bare/documents/import", content="\n".join(lines)).raise_for_status()
        seconds = time.perf_counter() - started
        typesense.delete("/collections/bare").raise_for_status()
    await connection.execute("DROP TABLE bare")
    await connection.close()
    return seconds


def measure(rig: Rig, exports: Path) -> None:
    """Leaves the exports loaded. The floor is timed before and after, since a machine's speed drifts."""
    rig.add_members(*EXPORTS)
    before = asyncio.run(bare_import(rig, exports))
    first = rig.import_exports(exports)
    floor = mean((before, asyncio.run(bare_import(rig, exports))))
    show("Import the six exports", first.seconds, floor, "s", f"at most 3.5; peak {first.peak_mib:.0f} MiB")
    show("Import them again", rig.import_exports(exports).seconds, first.seconds, "s", "at most 0.33")
    uploaded = _upload(exports, workers=None)
    show("Send them by API, against the command", uploaded, first.seconds, "s", "at most 1.2")
    show("The same with two workers, against one", _upload(exports, 2), _upload(exports, 1), "s", "under 1")


def _upload(exports: Path, workers: int | None) -> float:
    """Time the exports into a new catalog, under `serve` as it comes or with so many workers of their own."""
    with scratch_catalog() as rig, ExitStack() as stack:
        keys = rig.add_members(*EXPORTS)
        for _ in range(workers or 0):
            stack.enter_context(running([*COMMAND, "worker"], rig.environment))
        url = stack.enter_context(rig.serving(*(["--no-worker"] if workers else [])))
        started = time.perf_counter()
        for key, name in zip(keys, EXPORTS.values(), strict=True):
            with httpx.Client(base_url=url, headers={"Authorization": f"Bearer {key}"}, timeout=600) as api:
                files = {"file": (name, (exports / name).read_bytes())}
                answer = api.post("/api/imports?wait=true", files=files).raise_for_status()
                if answer.json()["state"] != "done":
                    raise SystemExit(f"{name} was not imported in time: {answer.text[:300]}")
        return time.perf_counter() - started


if __name__ == "__main__":
    folder = exports_folder(__doc__)
    with scratch_catalog() as scratch:
        measure(scratch, folder)
