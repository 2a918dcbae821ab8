"""`worker`: the process that matches, indexes, harvests and imports uploads in the background."""

import asyncio
from contextlib import suppress
from typing import Annotated

import typer

from app.catalog.catalog import Catalog
from app.catalog.worker import tasks
from app.cli.runner import cancel_when_parent_exits, lower_priority, on_stop_signal, run
from app.runtime import service_log


def run_worker(
    follow_parent: Annotated[bool, typer.Option(hidden=True)] = False,
    match_only: Annotated[bool, typer.Option(hidden=True)] = False,
) -> None:
    """Run a worker alone. Any number can share one catalog."""
    run(
        lambda catalog: _work(catalog, follow_parent, match_only), search=not match_only, embed=not match_only
    )


async def _work(catalog: Catalog, is_child: bool, match_only: bool) -> None:
    service_log.configure_logging()
    lower_priority()
    working = asyncio.create_task((tasks.match_files if match_only else tasks.run)(catalog))
    on_stop_signal(working.cancel)
    if is_child:
        cancel_when_parent_exits()
    with suppress(asyncio.CancelledError):
        await working
