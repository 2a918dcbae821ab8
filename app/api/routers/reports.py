"""Routes for what a library gets back from the catalog."""

from contextlib import ExitStack
from tempfile import TemporaryFile

from fastapi import Response
from fastapi.responses import StreamingResponse

from app.api.deps import CatalogDep, ManagedMember, UrisDep
from app.api.routing import new_router, read_and_close
from app.catalog import reports
from app.catalog.catalog import Catalog
from app.catalog.types import Member
from app.zinecore.identifiers import Uris

router = new_router("/api/members/{code}/reports", "Members")


@router.get(
    "/{name}.{suffix}",
    response_class=Response,
    responses={200: {"content": {media_type: {} for media_type in reports.MEDIA_TYPES.values()}}},
)
async def download_report(
    member: ManagedMember, name: reports.Name, suffix: reports.Suffix, catalog: CatalogDep, uris: UrisDep
) -> Response:
    """Download one of the library's reports. Only `catalog` comes as MARC 21, which is `mrc`."""
    return await report_response(catalog, member, name, suffix, uris)


async def report_response(
    catalog: Catalog,
    member: Member,
    name: reports.Name,
    suffix: reports.Suffix,
    uris: Uris,
    head: bytes = b"",
) -> Response:
    """Write the whole report before sending it, so that a slow reader holds no database connection."""
    with ExitStack() as on_error:
        file = on_error.enter_context(TemporaryFile())
        file.write(head)
        await reports.write_report(catalog.pool, member, name, suffix, uris, file)
        on_error.pop_all()
    headers = {
        "Content-Disposition": f'attachment; filename="{member.code}-{name}.{suffix}"',
        "Content-Length": str(file.tell()),
        "Cache-Control": "no-store",
    }
    return StreamingResponse(read_and_close(file), headers=headers, media_type=reports.MEDIA_TYPES[suffix])
