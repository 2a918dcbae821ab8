from typing import Annotated

import httpx
import pytest
from fastapi import APIRouter, Depends, FastAPI, Query, Request, Response
from fastapi.responses import JSONResponse

from app.api.routing import Route, Router


def serve(router):
    async def count_call(request: Request, size: Annotated[int, Query(ge=1, alias="per_page")] = 5):
        request.state.calls = getattr(request.state, "calls", 0) + 1
        return size

    async def double(size: Annotated[int, Depends(count_call)]):
        return 2 * size

    @router.get("/shelves/{number}")
    async def shelf(
        request: Request,
        number: int,
        q: str,
        doubled: Annotated[int, Depends(double)],
        size: Annotated[int, Depends(count_call)],
    ) -> Response:
        return JSONResponse([number, q, size, doubled, request.state.calls])

    @router.get("/boxes")
    async def boxes(label: Annotated[list[str], Query()]) -> Response:
        return JSONResponse(label)

    app = FastAPI()
    app.include_router(router)
    return httpx.AsyncClient(transport=httpx.ASGITransport(app), base_url="http://zines.test")


@pytest.mark.parametrize(
    "address",
    [
        *("/shelves/1?q=", "/shelves/1?q=a&q=b&per_page=2", "/shelves/1", "/shelves/x?q=a&per_page=0"),
        *("/boxes?label=a&label=b", "/boxes/", "/elsewhere"),
    ],
)
async def test_a_route_answers_as_fastapi_would(address):
    async with serve(Router(route_class=Route)) as ours, serve(APIRouter()) as theirs:
        one, other = await ours.get(address), await theirs.get(address)
    assert (one.status_code, one.text) == (other.status_code, other.text)
