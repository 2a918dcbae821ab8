import asyncio
import socket
from contextlib import closing

import pytest

from app.search.engines import client
from app.search.engines.client import SearchUnavailable, TypesenseClient


@pytest.fixture
def silent_url(monkeypatch):
    """A server that accepts connections and never answers, with short time limits on writes."""
    monkeypatch.setattr(client, "_WRITE_SECONDS", 0.5)
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield f"http://127.0.0.1:{listener.getsockname()[1]}"


async def test_a_node_that_never_answers_is_given_up_on(silent_url):
    typesense = TypesenseClient([silent_url], "key", "zines")
    with pytest.raises(SearchUnavailable, match=r"does not answer \(TimeoutError\)"):
        await typesense.drop("absent")
    await typesense.close()


async def test_a_write_goes_on_to_the_next_node_when_one_never_answers(catalog, endpoints, silent_url):
    name = f"{catalog.engine.alias}.failover"
    typesense = TypesenseClient([silent_url, *endpoints.typesense_urls], endpoints.typesense_api_key, name)
    await typesense.create(name, [{"name": "title", "type": "string"}])
    assert await typesense.aliased_collection() == name
    await typesense.drop(name)
    await typesense.close()


async def test_a_search_never_gets_the_answer_to_one_that_was_given_up_on():
    """The server echoes each search, answers the first too late, and hangs up after every answer."""
    given_up = asyncio.Event()

    async def echo(reader, writer):
        with closing(writer):
            head = await reader.readuntil(b"\r\n\r\n")
            body = (await reader.readexactly(int(head.split()[-1]))).replace(b"searches", b"results")
            await given_up.wait()
            writer.write(
                b"HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: %d\r\n\r\n" % len(body) + body
            )

    async with await asyncio.start_server(echo, "127.0.0.1", 0) as server:
        typesense = TypesenseClient(
            [f"http://127.0.0.1:{server.sockets[0].getsockname()[1]}"], "key", "zines"
        )
        with pytest.raises(TimeoutError):
            await asyncio.wait_for(typesense.search([{"q": "first"}]), 0.1)
        given_up.set()
        for words in ("second", "third"):
            assert await typesense.search([{"q": words}]) == [{"q": words}]
        await typesense.close()
