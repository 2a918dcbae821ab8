"""`serve`: the web server, with workers as its child processes."""

import asyncio
import logging
import os
import socket
from datetime import timedelta
from typing import Annotated

import typer
import uvicorn
from asyncpg import ReadOnlySQLTransactionError

from app.catalog import waiting
from app.catalog.catalog import Catalog
from app.catalog.members import key_links
from app.catalog.types import OUTAGES, TimeLimits
from app.catalog.worker import queue
from app.cli.runner import exit_on_error, load_settings, on_stop_signal, run, say, say_if_rematch_is_due
from app.cli.worker_processes import run_workers
from app.runtime import service_log
from app.runtime.settings import Settings
from app.web.desk.key_links import link_address
from app.web.site import create_site
from app.zinecore.errors import CatalogError

log = logging.getLogger(__name__)


def serve(
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    host: Annotated[str, typer.Option(help="0.0.0.0 answers other machines too.")] = "127.0.0.1",
    with_worker: Annotated[
        bool,
        typer.Option(
            "--worker/--no-worker",
            help="Also run a worker, which imports, matches and indexes. "
            "Use --no-worker if you run `zineunion worker` separately.",
        ),
    ] = True,
) -> None:
    """Migrate, then run the API, the pages and a worker until Ctrl-C."""
    with exit_on_error():
        listener = _listen(host, port)
    run(
        lambda catalog: _serve(catalog, load_settings(), listener, with_worker),
        search=True,
        embed=True,
        limits=TimeLimits(),
    )


def _listen(host: str, port: int) -> socket.socket:
    """Take the port, so that a busy one is reported before any server starts."""
    try:
        family = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0][0]
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else error.strerror
        raise CatalogError(
            f"cannot listen on {host}:{port}: {cause}. Try another --port or --host."
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


async def _serve(catalog: Catalog, settings: Settings, listener: socket.socket, with_worker: bool) -> None:
    service_log.configure_logging()
    supervisor = asyncio.create_task(run_workers(catalog)) if with_worker else None
    try:
        app = create_site(catalog, settings)
        if catalog.engine and settings.typesense_url is None:
            await waiting.poll_until(
                catalog.engine.healthy, min(30, await queue.index_startup_seconds(catalog))
            )
        server = uvicorn.Server(
            uvicorn.Config(
                app,
                lifespan="off",
                log_level="warning",
                log_config=None,
                access_log=False,
                timeout_graceful_shutdown=5,
            )
        )
        # uvicorn raises the signal again once it has stopped, and by then there is nothing to interrupt.
        on_stop_signal(lambda: setattr(server, "should_exit", True))
        host, port = listener.getsockname()[:2]
        address = f"http://{f'[{host}]' if ':' in host else host}:{port}"
        say(f"zineunion is at {address} (Ctrl-C stops it)")
        await _say_first_operator_link(catalog, settings.base_url or address)
        await say_if_rematch_is_due(catalog)
        await server.serve([listener])
    finally:
        if supervisor:
            supervisor.cancel()
            await asyncio.wait([supervisor])


async def _say_first_operator_link(catalog: Catalog, base_url: str) -> None:
    """Print a link to an operator's key, if nobody has one. Readers are served even if that fails."""
    try:
        token = await key_links.add_first_operator_link(catalog.pool)
    except (*OUTAGES, ReadOnlySQLTransactionError) as error:
        log.warning("no link for a first operator could be made: %r", error)
        return
    if token:
        hours = key_links.OPERATOR_LINK_LIFETIME // timedelta(hours=1)
        say(
            f"This catalog has no operator. To become one, open this one-time link within {hours} hours:\n"
            f"{link_address(base_url, token)}"
        )
