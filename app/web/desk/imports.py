"""The pages on which a member sends a file, checks how it was read, imports it and can undo that."""

import re
from collections.abc import Mapping, Sequence
from typing import Annotated

from fastapi import Depends, HTTPException, Path, Request, Response
from fastapi.responses import StreamingResponse
from msgspec import structs
from starlette.datastructures import UploadFile

from app.api.deps import CatalogDep
from app.catalog.catalog import Catalog
from app.catalog.ingest import imports, uploads
from app.catalog.members import membership
from app.catalog.read import export
from app.catalog.types import Import, Member, Options, ReportLine
from app.web.desk.deps import CheckedForm, SignedIn, SignedInMember, form_text, form_texts
from app.web.desk.record_form import LABELS
from app.web.desk.routing import WAIT_SECONDS, desk_router, redirect, render_desk
from app.zinecore.record import REPEATABLE

router = desk_router("/imports")

_MAX_REPORT_LINES = 100

FieldMap = Mapping[str, Sequence[str]]

COLUMN_LABELS = LABELS | {
    "status": "Status: leave out what is withdrawn, lost or private",
    "held": "Held: leave out where it says no",
    "public": "Public: leave out where it says no",
    "suppressed": "Hidden: leave out where it says yes",
}

# The reader's messages end in advice for the command line, where the desk has a control instead.
_REWORDINGS = {
    r" Choose another with --sheet\.| Say which one it is: --map .*": "",
    r': leave out "--sheet"': "",
    r"--replace": "replacing your records",
    r"^known by its header$|^ignored, as mapped$|^as mapped$": "",
    r"^(ignored, )?as mapped before$": "as you chose last time",
    r"^the library's own business$": "looks like the library's own business",
    r"^another column is mapped to .*": "you chose another column for this",
}


async def _own_import(
    member: SignedInMember, import_id: Annotated[int, Path(ge=1, lt=2**62)], catalog: CatalogDep
) -> Import:
    return await imports.get_status(catalog.pool, member, import_id)


OwnImport = Annotated[Import, Depends(_own_import)]


@router.get("")
async def imports_page(request: Request, member: SignedInMember, catalog: CatalogDep) -> Response:
    jobs = await imports.list_imports(catalog.pool, member, 200)
    newest = {job.file_name: job.id for job in reversed(jobs)}
    # Each correction of a column is a dry run of its own, and only the last is of interest.
    jobs = [job for job in jobs if not job.options.dry_run or newest[job.file_name] == job.id]
    return render_desk(request, "imports.html", jobs=jobs)


@router.post("")
async def send_file(member: SignedInMember, form: CheckedForm, catalog: CatalogDep) -> Response:
    if not (isinstance(file := form.get("file"), UploadFile) and file.filename):
        raise HTTPException(422, "No file came with the form. Go back and choose one.")
    job = await uploads.queue_file(catalog.pool, member, file.file, file.filename, Options(dry_run=True))
    return await _redirect_to_import(catalog, member, job)


@router.get("/{import_id}")
async def import_page(
    request: Request, member: SignedInMember, job: OwnImport, catalog: CatalogDep, again: bool = False
) -> Response:
    if job.state in uploads.UNFINISHED_STATES:
        return render_desk(request, "import_progress.html", job=job)
    if job.state == "unconfirmed" or (job.state == "previewed" and job.options.replace):
        return render_desk(request, "import_replace.html", job=job)
    if job.state == "failed":
        failure = await uploads.get_failure(catalog.pool, job)
        values = await uploads.sample_columns(catalog.pool, member, job) if failure.title_candidates else {}
        return render_desk(
            request, "import_failed.html", job=job, failure=failure, values=values, reword=reword
        )
    is_preview = job.state == "previewed"
    return render_desk(
        request,
        "import_preview.html" if is_preview else "import_report.html",
        job=job,
        again=again,
        values=await uploads.sample_columns(catalog.pool, member, job) if is_preview else {},
        lines=await _report_excerpt(catalog, job),
        labels=COLUMN_LABELS,
        names=await membership.names_by_code(catalog.pool),
        reword=reword,
    )


@router.post("/{import_id}/check")
async def check_again(
    member: SignedInMember, job: OwnImport, form: CheckedForm, catalog: CatalogDep
) -> Response:
    options = _dry_run_options(member, job, form)
    job = await uploads.queue_again(catalog.pool, member, job.id, options)
    return await _redirect_to_import(catalog, member, job)


@router.post("/{import_id}/publish")
async def publish(member: SignedInMember, job: OwnImport, form: CheckedForm, catalog: CatalogDep) -> Response:
    """Import the file if the volunteer has seen its preview with these options, or else preview it."""
    options = _dry_run_options(member, job, form)
    is_reread = (options.mapping, options.sheet) != (job.options.mapping, job.options.sheet)
    if not is_reread:
        replace = bool(form_text(form, "replace"))
        is_seen = job.state == "previewed" and job.options.replace >= replace
        options = structs.replace(options, dry_run=not is_seen, replace=replace, confirm=is_seen and replace)
    job = await uploads.queue_again(catalog.pool, member, job.id, options)
    return await _redirect_to_import(catalog, member, job, is_reread)


@router.get("/{import_id}/report.csv")
async def download_report(job: OwnImport, catalog: CatalogDep) -> Response:
    headers = {"Content-Disposition": f'attachment; filename="report-{job.id}.csv"'}
    return StreamingResponse(export.stream_import_report(catalog.pool, job.id), 200, headers, "text/csv")


@router.get("/{import_id}/undo")
async def undo_page(request: Request, job: OwnImport) -> Response:
    if job.state not in ("done", "matching"):
        return redirect(f"/desk/imports/{job.id}")
    return render_desk(request, "import_undo.html", job=job)


@router.post("/{import_id}/undo")
async def undo(member: SignedInMember, key: SignedIn, job: OwnImport, catalog: CatalogDep) -> Response:
    await imports.undo(catalog.pool, member, job.id, key.holder)
    return redirect(f"/desk/imports/{job.id}")


def correct_mapping(
    earlier: FieldMap, remembered: FieldMap, changes: Mapping[str, str]
) -> dict[str, list[str]]:
    """Return the mapping after `changes`, each of which gives a column its field.

    A list gains the column. Any other field takes it in place of the one that it had.
    """
    mapping = {field: [name for name in names if name not in changes] for field, names in earlier.items()}
    for field in dict.fromkeys(changes.values()):
        kept = mapping.get(field) or remembered.get(field, ()) if field in (*REPEATABLE, "ignore") else ()
        chosen = [name for name, its_field in changes.items() if its_field == field]
        mapping[field] = [name for name in kept if name not in changes] + chosen
    return {field: names for field, names in mapping.items() if names}


def reword(message: str) -> str:
    """Return a reader's message in words that suit a page."""
    for pattern, words in _REWORDINGS.items():
        message = re.sub(pattern, words, message)
    return message


def _dry_run_options(member: Member, job: Import, form: CheckedForm) -> Options:
    """Return the import's options with the form's corrections. Another sheet starts afresh."""
    sheet = form_text(form, "sheet") or job.options.sheet
    if sheet != job.options.sheet:
        return Options(job.options.profile, sheet, dry_run=True)
    chosen = zip(form_texts(form, "column"), form_texts(form, "field"), strict=False)
    changes = {column: field for column, field in chosen if field}
    present = {column.name for column in job.outcome.columns} if job.outcome else set()
    remembered = {
        field: [name for name in names if name in present] for field, names in member.mapping.items()
    }
    mapping = correct_mapping(job.options.mapping, remembered, changes) if changes else job.options.mapping
    return Options(job.options.profile, sheet, mapping, dry_run=True)


async def _redirect_to_import(catalog: Catalog, member: Member, job: Import, again: bool = False) -> Response:
    await uploads.finishes_within(catalog.pool, member, job.id, WAIT_SECONDS)
    return redirect(f"/desk/imports/{job.id}{'?again=yes' if again else ''}")


async def _report_excerpt(catalog: Catalog, job: Import) -> dict[bool, tuple[int, list[ReportLine]]]:
    """Return how many rows have a message and the first of them, by whether they were rejected."""
    found: dict[bool, tuple[int, list[ReportLine]]] = {True: (0, []), False: (0, [])}
    async for batch in imports.read_report(catalog.pool, job.id):
        for rejected, (count, first) in found.items():
            lines = [line for line in batch if line.message and (line.status == "rejected") == rejected]
            found[rejected] = (count + len(lines), (first + lines)[:_MAX_REPORT_LINES])
    return found
