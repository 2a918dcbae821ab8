"""What records and pages cost at two sizes of the generated catalog, and how well it is matched at each."""

import argparse
import csv
import traceback
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from math import comb
from statistics import mean

import psutil

from benchmarks import mixed, pages
from benchmarks.generator import write_catalog
from benchmarks.pages import Figure
from benchmarks.rig import Cost, Rig, scratch_catalog, show


def measure(
    small: int,
    large: int,
    *,
    mixed_at: int = mixed.RECORDS,
    mixed_seconds: float = mixed.SECONDS,
    export: bool = False,
    small_again: bool = False,
) -> None:
    """Print each figure as soon as it is known, and each of the large size beside that of the small."""

    def at_small_size() -> dict[str, float]:
        found = {}
        for case, value, unit, _ in _at_size(small, small, export):
            print(f"At {small:,}: {case}: {value:.2f} {unit}", flush=True)
            found[case] = value
        return found

    def compare(figure: Figure, *baselines: dict[str, float]) -> None:
        case, value, unit, target = figure
        if known := [each[case] for each in baselines if case in each]:
            show(case, value, mean(known), unit, target)
        else:
            print(f"{case}: {value:.2f} {unit}", flush=True)

    before, figures = at_small_size(), []
    print(f"At {large:,} against {small:,}:", flush=True)
    for figure in _at_size(large, small, export, mixed_at, mixed_seconds):
        compare(figure, before)
        figures.append(figure)
    if small_again:
        after = at_small_size()
        print(f"At {large:,} against the mean of both runs at {small:,}:")
        for figure in figures:
            compare(figure, before, after)


def _at_size(
    size: int, shared_rows: int, export: bool, mixed_at: int = 0, mixed_seconds: float = 0
) -> Iterator[Figure]:
    """The mixed load runs between two imports, as soon as the catalog has `mixed_at` records."""
    with scratch_catalog() as rig:
        files, costs, stored = write_catalog(rig.folder, size), [], 0
        rig.add_members(*files)
        for code, path in files.items():
            costs.append(cost := rig.cost("import", path, "--member", code))
            with path.open("rb") as file:
                added = sum(1 for _ in file) - 1
            stored += added
            print(
                f"Imported {stored:,} of {size:,}: {cost.seconds / added * 1e6:.0f} µs a record here, "
                f"in {cost.peak_mib:.0f} MiB",
                flush=True,
            )
            if stored - added < mixed_at <= stored:
                with _going_on_after_failure():
                    mixed.measure(rig, stored, mixed_seconds)
        yield from _per_record("Import", Cost.of_all(costs), size, "at most 1.2")
        with _going_on_after_failure():
            yield from pages.measure(rig, shared_rows)
        _show_quality(rig, files, size)
        _show_bytes(rig, size)
        for command in ("export", "reindex") if export else ():
            yield from _per_record(command.title(), rig.cost(command), size, "at most 1.5")


def _per_record(case: str, cost: Cost, size: int, target: str) -> Iterator[Figure]:
    yield Figure(f"{case}, each record", cost.seconds / size * 1e6, "µs", target)
    yield Figure(f"{case}, largest process", cost.peak_mib, "MiB", "under 300 MiB")


@contextmanager
def _going_on_after_failure() -> Iterator[None]:
    """Print an error and go on, since the catalog took long to import and has more to tell."""
    try:
        yield
    except Exception:
        print(f"FAILED: {traceback.format_exc()}", flush=True)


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
    """The few records that the other cases have added are counted too."""
    ((stored, records),) = rig.sql("SELECT pg_database_size(current_database()), count(*) FROM source_record")
    server = next(
        process
        for process in psutil.process_iter(["name", "cwd"])
        if process.info["name"].startswith("typesense") and str(rig.folder) in (process.info["cwd"] or "")
    )
    memory = server.memory_info().rss
    print(
        f"At {size:,}, bytes a record: {stored // records} in Postgres, "
        f"{memory // records} in Typesense's memory",
        flush=True,
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--small", type=int, default=100_000)
    parser.add_argument("--large", type=int, default=1_000_000)
    parser.add_argument("--mixed-at", type=int, default=mixed.RECORDS, help="records; 0 leaves the load out")
    parser.add_argument("--mixed-seconds", type=float, default=mixed.SECONDS)
    parser.add_argument("--export", action="store_true", help="also export and reindex at each size")
    parser.add_argument(
        "--small-again", action="store_true", help="repeat the small size at the end, since speeds drift"
    )
    measure(**vars(parser.parse_args()))
