"""`report`: what a library gets back from the catalog."""

import sys
from typing import Annotated

import typer

from app.catalog import reports
from app.catalog.catalog import Catalog
from app.catalog.members import membership
from app.cli.runner import MemberOption, fail, load_settings, run
from app.zinecore.identifiers import LOCAL_BASE, Uris


def write_report(
    name: Annotated[reports.Name, typer.Argument(help="Which report.")],
    member: MemberOption,
    suffix: Annotated[
        reports.Suffix, typer.Option("--format", help="Only the catalog comes as MARC 21, which is mrc.")
    ] = "csv",
) -> None:
    """Write one of a library's reports to stdout."""
    if suffix != "csv" and sys.stdout.isatty():
        fail(f"That is not text. Send it to a file: add > {name}.{suffix} to the command.")
    uris = Uris(load_settings().base_url or LOCAL_BASE)

    async def command(catalog: Catalog) -> None:
        owner = await membership.find(catalog.pool, member)
        await reports.write_report(catalog.pool, owner, name, suffix, uris, sys.stdout.buffer)
        sys.stdout.buffer.flush()

    run(command)
