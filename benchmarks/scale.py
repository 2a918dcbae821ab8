"""Cost per record at two sizes of the generated catalog, and how well it is matched at each."""

import argparse
import asyncio
import csv
from collections import Counter
from collections.abc import Iterable
from math import comb
from statistics import mean

import asyncpg
import psutil

from benchmarks.generator import write_catalog
from benchmarks.rig import Cost, Rig, scratch_catalog, show


def measure(small: int, large: int) -> None:
    """The small size runs before and after the large one, since a machine's speed drifts in that time."""
    before, costs, after = _at_size(small), _at_size(large), _at_size(small)
    for case, cost in costs.items():
        each = cost.seconds / large * 1e6
        baseline = mean(run[case].seconds for run in (before, after)) / small * 1e6
        show(
            f"{case}, each of {large:,} and of {small:,}",
            each,
            baseline,
            "µs",
            f"at most 1.5; peak {cost.peak_mib:.0f} MiB",
        )


def _at_size(size: int) -> dict[str, Cost]:
    with scratch_catalog() as rig:
        files = write_catalog(rig.folder, size)
        rig.add_members(*files)
        costs = {
            "Import": Cost.of_all(rig.cost("import", path, "--member", code) for code, path in files.items())
        }
        _show_quality(rig, files, size)
        _show_bytes(rig, size)
        costs |= {"Export": rig.cost("export"), "Reindex": rig.cost("reindex")}
    print(
        f"At {size:,}: " + ", ".join(f"{case} {cost.seconds:.1f} s" for case, cost in costs.items()),
        flush=True,
    )
    return costs


def _show_quality(rig: Rig, members: Iterable[str], size: int) -> None:
    """Pair by pair. A generated Internal ID is "publication.issue.copy"."""
    rows = [
        row
        for code in members
        for row in list(csv.reader(rig.output("ids", "--member", code).splitlines()))[1:]
    ]
    for level, column, parts in (("issue", 1, 2), ("series", 2, 1)):
        pairs = [(row[column], ".".join(row[0].split(".")[:parts])) for row in rows]
        right, found, true = (
            sum(comb(n, 2) for n in Counter(keys).values()) for keys in (pairs, *zip(*pairs, strict=True))
        )
        print(
            f"At {size:,}, same {level}: precision {right / found:.4f}, recall {right / true:.4f}", flush=True
        )


def _show_bytes(rig: Rig, size: int) -> None:
    async def stored() -> int:
        connection = await asyncpg.connect(rig.endpoints.database_url)
        try:
            return int(await connection.fetchval("SELECT pg_database_size(current_database())"))
        finally:
            await connection.close()

    server = next(
        process
        for process in psutil.process_iter(["name", "cwd"])
        if process.info["name"].startswith("typesense") and str(rig.folder) in (process.info["cwd"] or "")
    )
    memory = server.memory_info().rss
    print(
        f"At {size:,}, bytes a record: {asyncio.run(stored()) // size} in Postgres, "
        f"{memory // size} in Typesense's memory",
        flush=True,
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--small", type=int, default=100_000)
    parser.add_argument("--large", type=int, default=1_000_000)
    measure(**vars(parser.parse_args()))
