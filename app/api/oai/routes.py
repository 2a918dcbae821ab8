"""The /oai route, and the envelope of every reply."""

from fastapi import APIRouter, Request

from app.api import xml
from app.api.deps import CatalogDep, UrisDep
from app.api.oai.arguments import TOKEN, VERBS, OaiError, check_arguments, echoed_arguments
from app.api.oai.repository import FORMATS, Repository
from app.api.routing import Route
from app.api.xml import XSI, XmlResponse, element, timestamp
from app.catalog.read import changes

router = APIRouter(prefix="/oai", tags=["Protocols"], route_class=Route)

_NAMESPACE = "http://www.openarchives.org/OAI/2.0/"
_ROOT = {"xmlns": _NAMESPACE, "xmlns:xsi": XSI, "xsi:schemaLocation": f"{_NAMESPACE} {_NAMESPACE}OAI-PMH.xsd"}
_ARGUMENTS = {
    "verb": f"One of {', '.join(VERBS)}.",
    "metadataPrefix": f"One of {', '.join(FORMATS)}.",
    "identifier": "oai:zineunion: and a Union ID.",
    "set": "A member's code.",
    "from": "The first day or second wanted, in UTC: 2024-05-31 or 2024-05-31T18:30:00Z.",
    "until": "The last day or second wanted.",
    TOKEN: "From the page before. It goes with the verb alone.",
}


@router.get("", response_class=XmlResponse, openapi_extra=xml.document_query(_ARGUMENTS))
@router.post("", response_class=XmlResponse, openapi_extra=xml.document_form(_ARGUMENTS), name="post_oai")
async def get_oai(request: Request, catalog: CatalogDep, uris: UrisDep) -> XmlResponse:
    """Answer an OAI-PMH 2.0 request. The protocol's errors come with status 200."""
    pairs = xml.read_arguments(request, await xml.read_short_body(request))
    # Taken before anything is read, so that a harvest from this responseDate has all that this reply lacks.
    now = await changes.safe_harvest_time(catalog.pool)
    echoed: dict[str, str] = {}
    try:
        arguments = check_arguments(pairs)
        echoed = echoed_arguments(arguments)
        async with changes.open_harvest(catalog.pool) as reader:
            answer = await Repository(reader, uris, request.app.state.settings, now).answer(arguments)
    except OaiError as error:
        answer = element("error", str(error), code=error.code)
        if error.code == "badArgument":
            echoed = {}
    head = element("responseDate", timestamp(now)), element("request", f"{uris.base}/oai", **echoed)
    return XmlResponse(element("OAI-PMH", *head, answer, **_ROOT))
