"""A library's reports, and its choice to offer its spare copies."""

from codecs import BOM_UTF8

from fastapi import Request, Response

from app.api.deps import CatalogDep, UrisDep
from app.api.routers.reports import report_response
from app.catalog import reports
from app.catalog.members import membership
from app.web.desk.deps import CheckedForm, SignedIn, SignedInMember
from app.web.desk.routing import desk_router, redirect, render_desk

router = desk_router("/reports")


@router.get("")
async def reports_page(request: Request, member: SignedInMember, saved: bool = False) -> Response:
    return render_desk(request, "reports.html", library=member, saved=saved)


@router.get("/{name}.{suffix}")
async def download_report(
    member: SignedInMember, name: reports.Name, suffix: reports.Suffix, catalog: CatalogDep, uris: UrisDep
) -> Response:
    # Without the byte order mark, Excel garbles every accent. The API has none, since it trips up scripts.
    return await report_response(catalog, member, name, suffix, uris, BOM_UTF8 if suffix == "csv" else b"")


@router.post("")
async def offer_spare_copies(
    key: SignedIn, member: SignedInMember, form: CheckedForm, catalog: CatalogDep
) -> Response:
    changes = {"offers_spare_copies": "offer" in form}
    await membership.update_member(
        catalog.pool, member.code, key.holder, defaults=None, changes=changes, seen=None
    )
    return redirect("/desk/reports", saved="yes")
