"""`member` and `key`: member libraries and their API keys."""

import sys
from enum import StrEnum
from typing import Annotated

import typer

from app.catalog.catalog import Catalog
from app.catalog.members import access, departure, membership
from app.catalog.members.details import from_texts
from app.catalog.read.views import Library
from app.catalog.types import Key
from app.catalog.worker import queue
from app.cli.runner import actor, parse_pairs, run, say, write_stream, write_table

member_commands = typer.Typer(no_args_is_help=True)

Code = Annotated[str, typer.Argument(help="Lower-case letters, digits and hyphens.")]
Place = Annotated[str | None, typer.Option(help="The town that it is in.")]
Url = Annotated[str | None, typer.Option(help="Its web site.")]
Visiting = Annotated[str | None, typer.Option(help="How a reader gets to see the zines.")]

key_commands = typer.Typer(no_args_is_help=True)

KeyId = Annotated[str, typer.Argument(metavar="ID", help="The eight characters after zu_ in the key.")]


@member_commands.command()
def add(
    code: Code,
    name: Annotated[str, typer.Option(help="The library's name.")],
    place: Place = None,
    url: Url = None,
    visiting: Visiting = None,
) -> None:
    """Add a library and print its API key, which is shown only this once."""
    details = {"place": place, "url": url, "visiting": visiting}
    print(run(lambda catalog: membership.add_member(catalog.pool, code, name, actor(), **details)))


@member_commands.command("set")
def change(
    code: Code,
    name: Annotated[str | None, typer.Option(help="The library's name.")] = None,
    place: Place = None,
    url: Url = None,
    visiting: Visiting = None,
    kind: Annotated[str | None, typer.Option(help="Such as zine-library, archive or distro.")] = None,
    address: Annotated[str | None, typer.Option(help="Its public street or postal address.")] = None,
    hours: Annotated[str | None, typer.Option(help="When it is open.")] = None,
    lends: Annotated[str | None, typer.Option(metavar="yes|no", help="Whether it lends zines.")] = None,
    takes_donations: Annotated[
        str | None, typer.Option(metavar="yes|no", help="Whether it takes zines.")
    ] = None,
    how_to_donate: Annotated[str | None, typer.Option(help="Which zines it wants, and how.")] = None,
    offers_spares: Annotated[
        str | None, typer.Option(metavar="yes|no", help="Whether others' gaps reports show its spare copies.")
    ] = None,
    active: Annotated[str | None, typer.Option(metavar="yes|no", help="Whether it is still running.")] = None,
    note: Annotated[list[str] | None, typer.Option(help="A note for readers. Repeat it for more.")] = None,
    external_id: Annotated[
        list[str] | None, typer.Option(metavar="SYSTEM=ID", help="Its ID elsewhere.")
    ] = None,
    link: Annotated[
        list[str] | None, typer.Option(metavar="TYPE=URL", help="A link besides its web site.")
    ] = None,
    default: Annotated[
        list[str] | None,
        typer.Option(metavar="FIELD=VALUE", help="Use this where a row lacks the field. FIELD= removes it."),
    ] = None,
) -> None:
    """Change a library's details or its defaults. An empty value removes a detail."""
    defaults = parse_pairs("--default", default)
    lists = {"notes": note, "external_ids": external_id, "external_uris": link}
    texts = {
        "kind": kind,
        "address": address,
        "hours": hours,
        "lends": lends,
        "submission_allowed": takes_donations,
        "submission_notes": how_to_donate,
        "offers_spare_copies": offers_spares,
        "is_active": active,
        **{field: "\n".join(values) for field, values in lists.items() if values},
    }
    changes = from_texts({field: text for field, text in texts.items() if text is not None})
    details = {"name": name, "place": place, "url": url, "visiting": visiting}
    run(
        lambda catalog: membership.update_member(
            catalog.pool, code, actor(), defaults=defaults, changes=changes, seen=None, **details
        )
    )


@member_commands.command("list")
def list_members() -> None:
    """List the libraries, as CSV."""
    write_table(Library, run(lambda catalog: membership.list_libraries(catalog.pool)))


@member_commands.command()
def download(code: Code) -> None:
    """Write all that a library has sent to stdout: a line of JSON for each version of each record."""

    async def command(catalog: Catalog) -> None:
        member = await membership.find(catalog.pool, code)
        await departure.record_download(catalog.pool, member, actor())
        await write_stream(departure.export_versions(catalog.pool, member))

    run(command)


@member_commands.command()
def remove(
    code: Code,
    confirm: Annotated[str, typer.Option(metavar="CODE", help="The code again. There is no undo.")] = "",
) -> None:
    """Erase a library with its records, versions, imports, feed and keys. If cut short, run it again."""
    if not confirm and sys.stdin.isatty():
        confirm = typer.prompt(f"This erases all that {code} has sent. To go on, type its code", err=True)

    async def command(catalog: Catalog) -> None:
        member = await membership.find(catalog.pool, code)
        departure.require_confirmation(member, confirm, "--confirm ")
        removed = await departure.remove_member(catalog.pool, member, actor())
        say(f"{code} has left. Records erased: {removed.records_erased:,}.")
        if not await queue.drain(catalog):
            say("Typesense did not answer. The index will catch up when a worker next reaches it.")

    run(command, search=True)


class Role(StrEnum):
    member = "member"
    curator = "curator"
    operator = "operator"


@key_commands.command("add")
def add_key(
    role: Annotated[Role, typer.Option()] = Role.member,
    member: Annotated[
        str | None, typer.Option(metavar="CODE", help="The library that it writes for.")
    ] = None,
    label: Annotated[str, typer.Option(help="Whose it is. The log uses this name.")] = "",
) -> None:
    """Print a new key, which is shown only this once."""

    async def command(catalog: Catalog) -> str:
        owner = await membership.find(catalog.pool, member) if member else None
        return await access.issue_key(catalog.pool, role.value, owner, label, actor())

    print(run(command))


@key_commands.command("list")
def list_keys(
    member: Annotated[str | None, typer.Option(metavar="CODE", help="Only this library's.")] = None,
) -> None:
    """List the keys as CSV, by ID. The keys themselves are not kept."""

    async def command(catalog: Catalog) -> list[Key]:
        code = (await membership.find(catalog.pool, member)).code if member else None
        return await access.list_keys(catalog.pool, code)

    write_table(Key, run(command))


@key_commands.command()
def rotate(key_id: KeyId) -> None:
    """Revoke a key, and print one with the same role, member and label."""

    async def command(catalog: Catalog) -> str:
        return await access.rotate_key(catalog.pool, await access.find_key(catalog.pool, key_id), actor())

    print(run(command))


@key_commands.command()
def revoke(key_id: KeyId) -> None:
    """Revoke a key at once."""

    async def command(catalog: Catalog) -> None:
        await access.revoke_key(catalog.pool, await access.find_key(catalog.pool, key_id), actor())

    run(command)
    say(f"Key {key_id} is revoked.")
