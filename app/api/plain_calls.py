"""Calls a route that takes only its request and single values from its URL, by a plan that is made once.

FastAPI inspects every parameter anew for each request, which takes longer than reading a zine. The fields
that validate are still FastAPI's own, and any request that they refuse is left to FastAPI to answer.
"""

import inspect
from collections.abc import Callable, Coroutine, Iterator, Mapping
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from fastapi import Request, Response
from fastapi.dependencies.models import Dependant

Handler = Callable[[Request], Coroutine[Any, Any, Response]]

_SINGLE_VALUES = (str, int, bool, type(None))


def shortcut(endpoint: Dependant, general: Handler) -> Handler:
    """Return a quicker handler for the endpoint, or `general` if the endpoint needs more than it can do."""
    # A dependency that is named twice is called once, and always before those that need it.
    steps = list({step.call: step for step in _in_order(endpoint)}.values())
    if not all(map(_is_plain, _in_order(endpoint))):
        return general

    async def handle(request: Request) -> Response:
        arguments = [_read_arguments(step, request) for step in steps]
        if None in arguments or request.app.dependency_overrides:
            return await general(request)
        results: dict[object, Any] = {}
        for step, given in zip(steps, arguments, strict=True):
            assert step.call and given is not None
            needed = {str(each.name): results[each.call] for each in step.dependencies}
            results[step.call] = await step.call(**given, **needed)
        response: Response = results[endpoint.call]
        return response

    return handle


def _in_order(dependant: Dependant) -> Iterator[Dependant]:
    for dependency in dependant.dependencies:
        yield from _in_order(dependency)
    yield dependant


def _is_plain(step: Dependant) -> bool:
    fields = (*step.path_params, *step.query_params)
    supplied = {step.request_param_name, *(f.name for f in fields), *(d.name for d in step.dependencies)}
    return (
        inspect.iscoroutinefunction(step.call)
        and step.use_cache
        and all(each.name for each in step.dependencies)
        and supplied.issuperset(inspect.signature(step.call).parameters)
        and all(_is_single(field.field_info.annotation) for field in fields)
    )


def _is_single(annotation: Any) -> bool:
    """Return whether the type is text, a whole number, a boolean, a `Literal` or a choice among those."""
    if (origin := get_origin(annotation)) is Literal:
        return True
    if origin is Annotated:
        return _is_single(get_args(annotation)[0])
    if origin in (Union, UnionType):
        return all(map(_is_single, get_args(annotation)))
    return annotation in _SINGLE_VALUES


def _read_arguments(step: Dependant, request: Request) -> dict[str, Any] | None:
    """Return the step's arguments from the request, or None if one is missing or invalid."""
    arguments: dict[str, Any] = {step.request_param_name: request} if step.request_param_name else {}
    query: Mapping[str, str] = request.query_params if request.scope["query_string"] else {}
    for fields, given in (step.path_params, request.path_params), (step.query_params, query):
        for field in fields:
            if field.alias in given:
                arguments[field.name], errors = field.validate(given[field.alias])
                if errors:
                    return None
            elif field.field_info.is_required():
                return None
            else:
                arguments[field.name] = field.field_info.default
    return arguments
