"""What the benchmarks share: a scratch catalog on real servers, and the six exports."""

import argparse
import asyncio
import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from dataclasses import astuple, dataclass, field
from pathlib import Path
from typing import Any, Self

import asyncpg
import httpx

from app.runtime.servers import Endpoints, servers
from app.runtime.settings import Settings

COMMAND = (sys.executable, "-m", "app.cli")

EXPORTS = {
    "abcnorio": "abcnorio-records2019.xlsx",
    "barnard": "barnard-records2019.xlsx",
    "carnegie": "carnegie-records2019.xlsx",
    "denver": "denver-records2019.xlsx",
    "qzap": "qzap-records-2019.xlsx",
    "bingham": "salliebingham-records2019.xls",
}
"""The catalogs that six libraries gave to ZineCat: github.com/zinecat/zinecat.org, commit cfe1c49."""


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_mib: float

    @classmethod
    def of_all(cls, costs: Iterable[Self]) -> Self:
        seconds, peaks = zip(*map(astuple, costs), strict=True)
        return cls(sum(seconds), max(peaks))


@dataclass(frozen=True)
class Rig:
    folder: Path
    endpoints: Endpoints
    variables: Mapping[str, str] = field(default_factory=dict)

    @property
    def environment(self) -> dict[str, str]:
        outside = dict.fromkeys(("DATABASE_URL", "TYPESENSE_URL", "TYPESENSE_API_KEY"), "")
        # One address sends all of a benchmark's load.
        own = {"ZINEUNION_DATA": str(self.folder / "data"), "ZINEUNION_RATE_LIMIT": "100000000"}
        return {**os.environ, **outside, **own, **self.variables}

    def typesense(self) -> httpx.Client:
        headers = {"X-TYPESENSE-API-KEY": self.endpoints.typesense_api_key}
        return httpx.Client(base_url=self.endpoints.typesense_urls[0], headers=headers, timeout=600)

    def sql(self, query: str, *arguments: object) -> list[Any]:
        async def fetch() -> list[Any]:
            connection = await asyncpg.connect(self.endpoints.database_url)
            try:
                return await connection.fetch(query, *arguments)
            finally:
                await connection.close()

        return asyncio.run(fetch())

    def output(self, *arguments: object) -> str:
        return subprocess.check_output([*COMMAND, *map(str, arguments)], env=self.environment, text=True)

    def cost(self, *arguments: object) -> Cost:
        """Run a command as a whole process, start-up and all."""
        command = [sys.executable, "-m", "benchmarks.timed", *COMMAND, *map(str, arguments)]
        done = subprocess.run(command, env=self.environment, capture_output=True, text=True, check=False)
        if done.returncode:
            raise SystemExit(done.stderr)
        return Cost(*map(float, done.stdout.split()))

    def add_members(self, *codes: str) -> list[str]:
        return [self.output("member", "add", code, "--name", code).strip() for code in codes]

    def import_exports(self, exports: Path) -> Cost:
        return Cost.of_all(
            self.cost("import", exports / name, "--member", code) for code, name in EXPORTS.items()
        )

    def serving(self, *options: str) -> AbstractContextManager[str]:
        (port,) = free_ports(1)
        return listening([*COMMAND, "serve", "--port", str(port), *options], port, self.environment)


def free_ports(count: int) -> list[int]:
    with ExitStack() as stack:
        sockets = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [taken.getsockname()[1] for taken in sockets]


@contextmanager
def running(command: list[str], environment: Mapping[str, str]) -> Iterator[subprocess.Popen[bytes]]:
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, env=environment, stdout=quiet, stderr=quiet) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextmanager
def listening(command: list[str], port: int, environment: Mapping[str, str]) -> Iterator[str]:
    """Gives a server's address once it answers."""
    url = f"http://127.0.0.1:{port}"
    with running(command, environment) as process:
        while True:
            with suppress(httpx.TransportError):
                httpx.get(f"{url}/healthz")
                break
            if process.poll() is not None:
                raise SystemExit(f"{command[2]} did not start")
            time.sleep(0.2)
        yield url


@contextmanager
def scratch_catalog() -> Iterator[Rig]:
    """An empty catalog whose servers are up and stay up, as they do under `serve`."""
    with (
        tempfile.TemporaryDirectory() as folder,
        servers(Settings(data=Path(folder) / "data")) as endpoints,
    ):
        rig = Rig(Path(folder), endpoints)
        rig.cost("reindex")
        yield rig


def exports_folder(description: str | None) -> Path:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("exports", type=Path, help="the folder with the six ZineCat exports")
    folder: Path = parser.parse_args().exports
    if absent := [name for name in EXPORTS.values() if not (folder / name).is_file()]:
        parser.error(f"{folder} lacks {absent[0]}")
    return folder


def show(case: str, ours: float, baseline: float, unit: str, target: str) -> None:
    print(
        f"{case:<50} {ours:9.2f} against {baseline:9.2f} {unit:<8} ratio {ours / baseline:5.2f}  ({target})",
        flush=True,
    )
