"""Routers whose routes take and return msgspec structs, as FastAPI's own do Pydantic models."""

import inspect
from collections.abc import Awaitable, Callable, Iterator
from functools import cached_property, wraps
from typing import IO, Annotated, Any, Generic, TypeVar, get_args, get_origin

import msgspec
from fastapi import APIRouter, Depends, Response, params
from fastapi.routing import APIRoute
from starlette.routing import Match
from starlette.types import Scope

from app.api.bodies import JsonBody, to_struct
from app.api.openapi import content, request_body
from app.api.plain_calls import Handler, shortcut

T = TypeVar("T")

_CHUNK_BYTES = 1 << 20


class Listing(msgspec.Struct, Generic[T], frozen=True):
    results: list[T]


class Page(msgspec.Struct, Generic[T], frozen=True):
    count: int
    next: str | None
    previous: str | None
    results: list[T]


class JsonResponse(Response):
    media_type = "application/json"

    def render(self, content: object) -> bytes:
        return msgspec.json.encode(content)


def read_and_close(file: IO[bytes]) -> Iterator[bytes]:
    """Yield a temporary file from its start, as the body of a download. Closing it erases it."""
    with file:
        file.seek(0)
        while chunk := file.read(_CHUNK_BYTES):
            yield chunk


def new_router(prefix: str = "", tag: str = "") -> APIRouter:
    """Return a router whose routes may use structs. `tag` is their heading on the OpenAPI page."""
    return Router(prefix=prefix, tags=[tag] if tag else None, route_class=_StructRoute)


class Router(APIRouter):
    """Declines at a glance a path that none of its routes can match, since FastAPI tries each in turn."""

    @cached_property
    def _beginnings(self) -> tuple[str, ...]:
        return tuple(getattr(route, "path", "").partition("{")[0] for route in self.routes)

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        if scope.get("root_path") or scope["path"].startswith(self._beginnings):
            return super().matches(scope)
        return Match.NONE, {}


class Route(APIRoute):
    """Calls its endpoint by the `shortcut`, if that returns a finished response."""

    def get_route_handler(self) -> Handler:
        general, returned = super().get_route_handler(), inspect.signature(self.endpoint).return_annotation
        is_finished = isinstance(returned, type) and issubclass(returned, Response)
        return shortcut(self.dependant, general) if is_finished else general


class _StructRoute(Route):
    """Reads a struct parameter from the body, encodes a returned struct, and documents both."""

    def __init__(self, path: str, endpoint: Callable[..., Any], **options: Any) -> None:
        signature = inspect.signature(endpoint)
        parameters = dict(signature.parameters)
        for name, parameter in parameters.items():
            kind, marker = _unwrap(parameter.annotation)
            if _is_struct(kind) and not isinstance(marker, params.Depends):
                example = marker.examples[0] if marker and marker.examples else None
                options["openapi_extra"] = request_body(kind, example) | (options.get("openapi_extra") or {})
                parameters[name] = parameter.replace(annotation=Annotated[kind, Depends(_body_reader(kind))])
        if _is_struct(returned := signature.return_annotation):
            status = options.get("status_code") or 200
            options["response_model"] = None
            options["responses"] = {status: content(returned), **(options.get("responses") or {})}
            endpoint, returned = _encode_result(endpoint, status), Response
        endpoint.__signature__ = inspect.Signature([*parameters.values()], return_annotation=returned)  # type: ignore[attr-defined]
        super().__init__(path, endpoint, **options)


def _unwrap(annotation: Any) -> tuple[Any, ...]:
    """Return the type and the FastAPI marker of `Annotated[type, marker]`, or a bare type and None."""
    return get_args(annotation)[:2] if get_origin(annotation) is Annotated else (annotation, None)


def _is_struct(annotation: Any) -> bool:
    origin = get_origin(annotation) or annotation
    return isinstance(origin, type) and issubclass(origin, msgspec.Struct)


def _body_reader(struct_type: type[T]) -> Callable[[object], Awaitable[T]]:
    async def read(body: JsonBody) -> T:
        return to_struct(body, struct_type)

    return read


def _encode_result(endpoint: Callable[..., Awaitable[object]], status: int) -> Callable[..., Any]:
    @wraps(endpoint)
    async def encode(**arguments: Any) -> Response:
        return JsonResponse(await endpoint(**arguments), status)

    return encode
