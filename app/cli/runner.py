"""What every command shares: opening the catalog, writing output, and failing in one line."""

import asyncio
import gc
import os
import signal
import sys
from collections.abc import AsyncGenerator, Awaitable, Callable, Iterable, Iterator
from contextlib import aclosing, contextmanager
from functools import partial
from typing import Annotated, BinaryIO, NoReturn, TypeVar

import typer
from asyncpg import PostgresError
from msgspec import Struct
from msgspec.structs import astuple
from rich.console import Console
from rich.progress import Progress, TaskID

from app.catalog.admin.rematch import is_rematch_due
from app.catalog.catalog import Catalog, open_catalog
from app.catalog.types import OUTAGES, TimeLimits
from app.catalog.worker import queue
from app.formats.crosswalks import mapping
from app.formats.safe_csv import csv_lines
from app.runtime.servers import servers
from app.runtime.settings import Settings
from app.zinecore.errors import CatalogError

# uvicorn installs uvloop wherever it runs, which is not on Windows.
try:
    from uvloop import new_event_loop
except ImportError:
    from asyncio import new_event_loop  # type: ignore[assignment]

T = TypeVar("T")

MemberOption = Annotated[str, typer.Option("--member", metavar="CODE", help="The member library's code.")]
Id = Annotated[
    str, typer.Argument(help="A Union ID or a series ID, or where the command says so an agent's ID.")
]
Reason = Annotated[str, typer.Option(help="Why, for the log.")]


def say(message: str) -> None:
    """Print a message to stderr, without any character that could control a terminal."""
    print("".join(c if c.isprintable() or c == "\n" else " " for c in message), file=sys.stderr, flush=True)


def fail(message: str) -> NoReturn:
    say(f"zineunion: {message}")
    raise typer.Exit(1)


@contextmanager
def exit_on_error() -> Iterator[None]:
    """Turn an error that the user can act on into one line and exit status 1."""
    try:
        yield
    except CatalogError as error:
        fail(str(error))
    except BrokenPipeError:
        raise
    except OSError as error:
        fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))


def actor() -> str:
    """Return the name that the audit log gives whoever runs a command."""
    return f"{os.environ.get('USER') or 'an operator'} (command line)"


def load_settings() -> Settings:
    with exit_on_error():
        return Settings.from_environment()


def run(
    command: Callable[[Catalog], Awaitable[T]],
    *,
    search: bool = False,
    embed: bool = False,
    limits: TimeLimits | None = None,
) -> T:
    """Start whichever servers are needed and not running, run the command, and stop them again."""
    settings = load_settings()
    with exit_on_error(), servers(settings, search=search) as endpoints:

        async def open_and_run() -> T:
            async with open_catalog(
                endpoints.database_url,
                endpoints.typesense_urls,
                endpoints.typesense_api_key,
                settings.index_name,
                limits=limits,
                embedding_model=settings.embedding_model if embed else None,
            ) as catalog:
                return await command(catalog)

        # What is loaded by now stays, so the garbage collector need not walk it again.
        gc.freeze()
        try:
            with asyncio.Runner(loop_factory=new_event_loop) as runner:
                return runner.run(open_and_run())
        except (*OUTAGES, PostgresError) as error:
            if isinstance(error, BrokenPipeError) or getattr(error, "filename", None):
                raise
            fail(f"stopped, with nothing half stored: {str(error).partition(chr(10))[0] or repr(error)}")


def lower_priority() -> None:
    """Leave the processor to the API whenever it needs it.

    Linux often weighs niceness only within a session, so a child that calls this must not begin its own.
    """
    if hasattr(os, "nice"):
        os.nice(10)


def cancel_when_parent_exits(pipe: int = 0) -> None:
    """Cancel the current task when a pipe from the parent closes, which it does however the parent ends."""
    loop, task = asyncio.get_running_loop(), asyncio.current_task()
    assert task

    def on_parent_exit() -> None:
        loop.remove_reader(pipe)
        task.cancel()

    loop.add_reader(pipe, on_parent_exit)


async def write_stream(chunks: AsyncGenerator[bytes, None], into: BinaryIO | None = None) -> None:
    """Write the chunks to a file, or else to stdout."""
    into = into or sys.stdout.buffer
    async with aclosing(chunks):
        async for chunk in chunks:
            into.write(chunk)
    into.flush()


def write_table(kind: type[Struct], rows: Iterable[Struct]) -> None:
    """Write structs to stdout as CSV, under their field names."""
    write_rows(kind.__struct_fields__, map(astuple, rows))


def write_rows(header: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    sys.stdout.buffer.write(csv_lines([header, *rows]))


def parse_pairs(option: str, given: Iterable[str] | None) -> dict[str, list[str]]:
    """Return the values of a repeated FIELD=VALUE option, by field."""
    with exit_on_error():
        return mapping.parse_pairs(option, given or ())


@contextmanager
def progress_bars() -> Iterator[Callable[[str, int, int | None], None]]:
    """Yield a progress callback, which draws a bar for each stage, or in a log prints a line as it begins."""
    if not sys.stderr.isatty():
        begun = set[str]()

        def announce(stage: str, done: int, total: int | None) -> None:
            if stage not in begun:
                begun.add(stage)
                say(f"{stage}...")

        yield announce
        return

    with Progress(console=Console(stderr=True)) as bars:
        tasks: dict[str, TaskID] = {}

        def advance(stage: str, done: int, total: int | None) -> None:
            if stage not in tasks:
                tasks[stage] = bars.add_task(stage)
            bars.update(tasks[stage], completed=done, total=total)

        yield advance


async def drain_with_progress(catalog: Catalog) -> None:
    """Match and index all that is queued, with a progress bar."""
    with progress_bars() as bar:
        await queue.drain(catalog, partial(bar, "Matching"))


async def say_if_rematch_is_due(catalog: Catalog) -> None:
    if await is_rematch_due(catalog.pool):
        say(
            "This catalog was matched by the rules of an earlier release. `zineunion rematch --dry-run` "
            "lists what the present rules would change, and `zineunion rematch` applies them."
        )


def on_stop_signal(stop: Callable[[], object]) -> None:
    """Have Ctrl-C and SIGTERM call `stop`."""
    for number in (signal.SIGINT, signal.SIGTERM):
        asyncio.get_running_loop().add_signal_handler(number, stop)
