"""A list or a search as a file for a spreadsheet or a reference manager."""

from typing import Literal

from fastapi import Request, Response
from fastapi.responses import StreamingResponse

from app.api.deps import CatalogDep, UrisDep
from app.api.routers.search import SearchQuery
from app.catalog.read import export, search_export
from app.catalog.read.search import reword
from app.formats.writers.citations import BIBTEX, RIS
from app.formats.writers.spreadsheet import SPREADSHEET
from app.web.list_cookie import cache_headers
from app.web.lists import RequestedList
from app.web.rendering import HEADERS, page_router

router = page_router()

Suffix = Literal["csv", "ris", "bib"]

_WRITERS = {writer.suffix: writer for writer in (SPREADSHEET, RIS, BIBTEX)}


@router.get("/list.{format_name}")
async def download_list(
    request: Request, format_name: Suffix, listed: RequestedList, catalog: CatalogDep, uris: UrisDep
) -> Response:
    writer = _WRITERS[format_name]
    body = writer.many(await export.load_items(catalog.pool, listed.zines, writer, uris))
    headers = attachment(f"zine-list.{writer.suffix}") | cache_headers(request)
    return Response(body, headers=headers, media_type=writer.media_type)


@router.get("/search.{format_name}")
async def download_search(
    request: Request, format_name: Suffix, query: SearchQuery, catalog: CatalogDep, uris: UrisDep
) -> Response:
    """Stream the zines that a search finds. If there are too many, the file's name says so."""
    writer, limit = _WRITERS[format_name], search_export.MAX_ZINES
    count, batches = await search_export.find_batches(catalog.searcher, await reword(catalog, query))
    name = f"zines-first-{limit}-of-{count}" if count > limit else "zines"
    headers = attachment(f"{name}.{writer.suffix}") | {"X-Total-Count": str(count)}
    body = () if request.scope.get("is_head") else export.stream_batches(catalog.pool, batches, writer, uris)
    return StreamingResponse(body, headers=headers, media_type=writer.media_type)


def attachment(name: str) -> dict[str, str]:
    return HEADERS | {"Content-Disposition": f'attachment; filename="{name}"'}
