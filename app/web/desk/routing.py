"""The router, rendering and error handling that every page of the desk shares."""

from collections.abc import Callable, Coroutine
from typing import Any
from urllib.parse import quote, urlencode

import msgspec
from fastapi import APIRouter, Depends, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import HTMLResponse, RedirectResponse
from fastapi.routing import APIRoute
from starlette.exceptions import HTTPException

from app.api import problems
from app.catalog.admin.pending import Pending
from app.web.desk.deps import SignedOut, checked_form, cookie_token, csrf_token, signed_in
from app.web.rendering import render
from app.zinecore.errors import CatalogError

WAIT_SECONDS = 3.0
"""Seconds that a page waits for the worker, before it says that the work is under way."""


def render_desk(request: Request, template: str, status: int = 200, **values: Any) -> HTMLResponse:
    """Render a template of templates/desk, which also gets `key`, `pending` and `csrf`."""
    desk = {
        "key": getattr(request.state, "key", None),
        "pending": getattr(request.state, "pending", Pending()),
        "csrf": csrf_token(cookie_token(request)),
    }
    return render(request, f"desk/{template}", status, {}, **desk | values)


def redirect(path: str, **parameters: object) -> Response:
    return RedirectResponse(f"{path}?{urlencode(parameters)}" if parameters else path, 303)


class _DeskRoute(APIRoute):
    """A route that is never cached, shows errors as desk pages, and checks the form of every POST."""

    def __init__(self, path: str, endpoint: Callable[..., Any], **options: Any) -> None:
        if "POST" in (options.get("methods") or ()):
            options["dependencies"] = [*(options.get("dependencies") or ()), Depends(checked_form)]
        super().__init__(path, endpoint, **options)

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def handler(request: Request) -> Response:
            try:
                response = await handle(request)
            except SignedOut:
                response = _redirect_to_sign_in(request)
            except (HTTPException, RequestValidationError, CatalogError) as error:
                response = await _problem_page(request, error)
            response.headers["Cache-Control"] = "no-store"
            return response

        return handler


def desk_router(prefix: str = "", *, needs_session: bool = True) -> APIRouter:
    return APIRouter(
        prefix=f"/desk{prefix}",
        dependencies=[Depends(signed_in)] if needs_session else [],
        route_class=_DeskRoute,
        include_in_schema=False,
    )


def _redirect_to_sign_in(request: Request) -> Response:
    path, query = quote(request.scope["path"]), request.url.query
    if request.method == "POST":
        return redirect("/desk/sign-in", ended="yes")
    if path == "/desk":
        return redirect("/desk/sign-in")
    return redirect("/desk/sign-in", next=f"{path}?{query}" if query else path)


async def _problem_page(request: Request, error: Exception) -> Response:
    response = await problems.handle_exception(request, error)
    if response.media_type != problems.MEDIA_TYPE:
        return response
    problem = msgspec.json.decode(response.body, type=problems.Problem)
    return render_desk(request, "problem.html", problem.status, problem=problem)
