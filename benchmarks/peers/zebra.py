"""Zebra on our MARCXML export, through the DOM filter that Koha uses. It returns records unsorted."""

import os
import shutil
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode

import httpx

from benchmarks.rig import Rig, free_ports, listening
from benchmarks.wire import request

PROGRAM = "zebrasrv"


@contextmanager
def serving(scratch: Path, rig: Rig) -> Iterator[tuple[str, float]]:
    """Yield its address, and the seconds that it took to index a file that was already exported."""
    (port,) = free_ports(1)
    folder = Path(shutil.copytree(Path(__file__).with_name("zebra_config"), scratch / "zebra"))
    for file in folder.iterdir():
        file.write_text(file.read_text().replace("{folder}", str(folder)).replace("{port}", str(port)))
    (folder / "zines.xml").write_text(rig.output("export", "--format", "marcxml"))
    started = time.perf_counter()
    subprocess.run(["zebraidx", "-v", "none,fatal", "update", "zines.xml"], cwd=folder, check=True)
    seconds = time.perf_counter() - started
    command = [PROGRAM, "-v", "none,fatal", "-f", str(folder / "server.xml")]
    with listening(command, port, os.environ) as url:
        yield url, seconds


def search(words: str) -> bytes:
    """Return a request that both Zebra and our server take."""
    return request(_address(words))


def check_answers(url: str, queries: list[str]) -> None:
    """Stop unless it finds records. SRU reports a fault with status 200, and a fault is quick."""
    answers = [httpx.get(url + _address(words)).text for words in queries[:20]]
    if sum("<datafield" in answer for answer in answers) < len(answers) * 0.9:
        raise SystemExit(f"Zebra does not find the titles: {min(answers, key=len)}")


def _address(words: str) -> str:
    asked = {"version": "1.2", "operation": "searchRetrieve", "query": f'dc.title all "{words}"'}
    return f"/sru?{urlencode(asked | {'recordSchema': 'marcxml', 'maximumRecords': '10'})}"
