"""The /sru route, and the envelope of every reply."""

from fastapi import APIRouter, Request

from app.api import xml
from app.api.deps import CatalogDep, UrisDep
from app.api.routing import Route
from app.api.sru.diagnostics import Diagnostic
from app.api.sru.parameters import PACKINGS, PARAMETERS, VERSIONS, Parameters, read_soap_arguments
from app.api.sru.responses import render_explain, render_search
from app.api.xml import XmlResponse, element

router = APIRouter(prefix="/sru", tags=["Protocols"], route_class=Route)

_SRW = {"xmlns:zs": "http://www.loc.gov/zing/srw/"}
_SOAP = {"xmlns:soap": "http://schemas.xmlsoap.org/soap/envelope/"}


@router.get("", response_class=XmlResponse, openapi_extra=xml.document_query(PARAMETERS))
@router.post("", response_class=XmlResponse, openapi_extra=xml.document_form(PARAMETERS), name="post_sru")
async def get_sru(request: Request, catalog: CatalogDep, uris: UrisDep) -> XmlResponse:
    """Answer an SRU 1.2 or 1.1 request. The protocol's diagnostics come with status 200."""
    body, name = await xml.read_short_body(request), request.app.state.settings.catalog_name
    is_soap = "xml" in request.headers.get("Content-Type", "") and bool(body)
    operation, version = "explain", VERSIONS[-1]
    try:
        pairs = [
            pair
            for pair in (read_soap_arguments(body) if is_soap else xml.read_arguments(request, body))
            if pair[1]
        ]
        given = dict(pairs)
        operation = given.get("operation", "searchRetrieve" if "query" in given else "explain")
        version = given["version"] if given.get("version") in VERSIONS else version
        parameters = Parameters.parse(operation, pairs)
        if operation == "explain":
            content = [render_explain(name, uris, parameters.packing)]
        else:
            content = await render_search(catalog, uris, parameters)
    except Diagnostic as diagnostic:
        if operation == "searchRetrieve":
            content = [element("zs:numberOfRecords", 0), diagnostic.to_xml()]
        elif operation == "scan":
            content = [diagnostic.to_xml()]
        else:
            operation, content = "explain", [render_explain(name, uris, PACKINGS[0]), diagnostic.to_xml()]
    reply = element(f"zs:{operation}Response", element("zs:version", version), *content, **_SRW)
    return XmlResponse(element("soap:Envelope", element("soap:Body", reply), **_SOAP) if is_soap else reply)
