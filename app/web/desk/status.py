"""The pages on which an operator sees the queue, the index and the audit log, and takes a backup."""

import os
from datetime import UTC, datetime
from math import ceil
from typing import Annotated

from fastapi import Query, Request, Response
from fastapi.responses import StreamingResponse

from app.api.deps import CatalogDep
from app.api.routing import read_and_close
from app.catalog.admin import backup, monitoring, repairs
from app.catalog.admin.rematch import queue_rematch
from app.catalog.catalog import Catalog
from app.web.desk.deps import SignedInOperator
from app.web.desk.routing import WAIT_SECONDS, desk_router, redirect, render_desk
from app.web.downloads import attachment

router = desk_router("/status")

_ENTRIES_PER_PAGE = 100


@router.get("")
async def status_page(request: Request, _: SignedInOperator, catalog: CatalogDep, done: str = "") -> Response:
    return await _status_page(request, catalog, done=done)


@router.post("/check")
async def check(request: Request, _: SignedInOperator, catalog: CatalogDep) -> Response:
    return await _status_page(request, catalog, await monitoring.check_without_working(catalog, WAIT_SECONDS))


@router.post("/retry")
async def retry(key: SignedInOperator, catalog: CatalogDep) -> Response:
    await repairs.retry_set_aside(catalog.pool, key.holder)
    return redirect("/desk/status", done="retry")


@router.post("/reindex")
async def reindex(key: SignedInOperator, catalog: CatalogDep) -> Response:
    await repairs.queue_reindex(catalog, key.holder)
    return redirect("/desk/status", done="reindex")


@router.post("/rematch")
async def rematch(key: SignedInOperator, catalog: CatalogDep) -> Response:
    await queue_rematch(catalog.pool, key.holder)
    return redirect("/desk/status", done="rematch")


@router.post("/backup")
async def download_backup(key: SignedInOperator, catalog: CatalogDep) -> Response:
    name = f"zineunion-{datetime.now(UTC):%Y-%m-%d-%H%M}.backup"
    file = await backup.open_new_backup(catalog.pool, name, key.holder)
    headers = attachment(name) | {"Content-Length": str(os.fstat(file.fileno()).st_size)}
    return StreamingResponse(read_and_close(file), headers=headers, media_type="application/octet-stream")


@router.get("/audit")
async def audit_page(
    request: Request,
    _: SignedInOperator,
    catalog: CatalogDep,
    page: Annotated[int, Query(ge=1, le=100_000)] = 1,
) -> Response:
    offset = (page - 1) * _ENTRIES_PER_PAGE
    entries = await monitoring.list_audit_entries(catalog.pool, offset, _ENTRIES_PER_PAGE)
    pages = ceil(await monitoring.count_audit_entries(catalog.pool) / _ENTRIES_PER_PAGE)
    return render_desk(request, "audit.html", entries=entries, page=page, pages=pages)


async def _status_page(
    request: Request, catalog: Catalog, mismatches: list[str] | None = None, done: str = ""
) -> Response:
    return render_desk(
        request,
        "status.html",
        state=await monitoring.describe_status(catalog),
        set_aside=await monitoring.list_set_aside(catalog.pool),
        mismatches=mismatches,
        done=done,
    )
