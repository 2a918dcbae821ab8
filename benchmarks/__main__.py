"""Every case beside its baseline, in one run. The large catalog comes last, and takes the longest."""

import subprocess
import sys
import time
from statistics import median

from benchmarks import importing, peers, scale, scale_out, serving
from benchmarks.rig import COMMAND, exports_folder, scratch_catalog, show


def milliseconds(*command: str) -> float:
    started = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return (time.perf_counter() - started) * 1000


exports = exports_folder(__doc__)
turns = [
    (milliseconds(*COMMAND, "--help"), milliseconds(sys.executable, "-c", "import typer")) for _ in range(11)
]
show("zineunion --help", *map(median, zip(*turns, strict=True)), "ms", "at most 3")

with scratch_catalog() as rig:
    importing.measure(rig, exports)
    subprocess.run([sys.executable, "-m", "benchmarks.search_quality"], env=rig.environment, check=False)
    peers.measure(rig)
    serving.measure(rig)
scale_out.measure()
scale.measure(100_000, 1_000_000)
