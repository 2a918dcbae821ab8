"""The `zineunion` command. A subcommand's module is loaded only when it is called, so `--help` is quick."""

import gc
import pkgutil
from collections.abc import Iterator, Mapping
from typing import Any

import typer
from typer.core import TyperGroup

# Each subcommand's function or group of commands, and its line in `zineunion --help`.
SUBCOMMANDS = {
    "serve": ("serve:serve", "Run the API, the pages and a worker."),
    "worker": ("worker:run_worker", "Run a worker alone."),
    "audit": ("admin:show_audit", "List who did what as CSV, the newest first."),
    "import": ("imports:import_file", "Import a file."),
    "imports": ("imports:list_imports", "List a member's imports, the newest first, as CSV."),
    "undo": ("imports:undo", "Take an import back as a whole."),
    "demo": ("imports:load_demo", "Load three small invented libraries."),
    "export": ("exports:export_catalog", "Write the whole catalog to stdout."),
    "ids": ("exports:export_ids", "Write a member's IDs as CSV."),
    "report": ("reports:write_report", "Write one of a member's reports, such as its gaps."),
    "backup": ("admin:back_up", "Write the whole catalog to one file."),
    "restore": ("admin:restore", "Put a backup in the place of this catalog."),
    "reindex": ("admin:reindex", "Build the search index anew."),
    "rematch": ("admin:rematch", "Match every record anew, as after an upgrade."),
    "check": ("admin:check", "Compare IDs, records and index."),
    "member": ("members:member_commands", "Add, change, list and remove member libraries."),
    "key": ("members:key_commands", "Issue, list, rotate and revoke API keys."),
    "curate": ("curation:commands", "Review doubtful pairs; merge, split and undo."),
    "correction": ("corrections:commands", "Correct a value of a canonical record, and undo that."),
    "privacy": ("privacy:commands", "Take a name, a field or a zine out of public view."),
    "harvest": ("harvest:commands", "Harvest members' feeds: OAI-PMH, or a file at a URL."),
    "vocab": ("vocabularies:commands", "Load and list vocabularies, and set authority URIs."),
}


class _LazyCommands(Mapping[str, Any]):
    """The subcommands by name, each imported as it is looked up."""

    def __getitem__(self, name: str) -> Any:
        path, summary = SUBCOMMANDS[name]
        target = pkgutil.resolve_name(f"{__name__}.{path}")
        parent = typer.Typer(rich_markup_mode=None)
        if isinstance(target, typer.Typer):
            parent.add_typer(target, name=name, help=summary)
        else:
            parent.command(name)(target)
        return typer.main.get_group(parent).commands[name]

    def __iter__(self) -> Iterator[str]:
        return iter(SUBCOMMANDS)

    def __len__(self) -> int:
        return len(SUBCOMMANDS)


class _LazyGroup(TyperGroup):
    def __init__(self, **options: Any) -> None:
        options["commands"] = _LazyCommands()
        super().__init__(**options)

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        with formatter.section("Commands"):
            formatter.write_dl([(name, summary) for name, (_, summary) in SUBCOMMANDS.items()])


cli = typer.Typer(
    cls=_LazyGroup,
    callback=lambda: None,  # Typer makes no group that has neither commands nor a callback.
    help="A union catalog for zine libraries.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)


def main() -> None:
    # Loading modules and working on a batch make many objects and almost no cycles.
    gc.set_threshold(100_000, 20, 20)
    cli(prog_name="zineunion")
