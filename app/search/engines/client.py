"""The Typesense calls that the catalog makes, with time limits and failover between a cluster's nodes."""

import asyncio
import ssl
import time
from collections.abc import Awaitable, Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any, TypeVar
from urllib.parse import urlsplit

import httpx
import msgspec
import typesense
from typesense.exceptions import TypesenseClientError

from app.search.engines.connections import CONNECT_SECONDS, Connections
from app.zinecore.errors import CatalogError

T = TypeVar("T")

_CONNECT_TIMEOUT = httpx.Timeout(None, connect=CONNECT_SECONDS)
_READ_SECONDS = 3.0
_WRITE_SECONDS = 60.0
# A batch takes under a second. On a full disk Typesense never answers, and the index waits meanwhile.
_BATCH_SECONDS = 15.0
_FOLLOWER_LAG_SECONDS = 3.0
_MAX_SERIALS_IN_URL = 150
# Searches wait while Typesense indexes a request, whatever its `batch_size`.
_DOCUMENTS_PER_REQUEST = 50

_encode_lines = msgspec.json.Encoder().encode_lines
_decode_lines = msgspec.json.Decoder(dict[str, Any]).decode_lines


class SearchUnavailable(CatalogError):
    """Typesense is down, starting or lagging, or lacks the index. The same call can succeed later."""


class NotFound(SearchUnavailable):
    """Typesense has no such collection or alias."""


class TypesenseClient:
    """One catalog's access to Typesense, where `alias` names its current collection."""

    def __init__(self, urls: Sequence[str], api_key: str, alias: str) -> None:
        self.alias = alias
        self._nodes = [_Node(url.rstrip("/"), api_key) for url in urls]

    async def close(self) -> None:
        for node in self._nodes:
            await node.close()

    async def healthy(self) -> bool:
        try:
            return await self._call(lambda node: node.api.operations.is_healthy())
        except SearchUnavailable:
            return False

    async def search(self, searches: Sequence[Mapping[str, Any]]) -> list[dict[str, Any]]:
        """Run several searches of the alias in one round trip."""
        answers = await self._call(lambda node: node.multi_search(self.alias, searches))
        for answer in answers:
            if "error" in answer:
                raise SearchUnavailable(f"Typesense could not search {self.alias}: {answer['error']}")
        return answers

    async def aliased_collection(self) -> str | None:
        """Return the name of the collection behind the alias, if both exist."""
        try:
            return (await self._call(lambda node: node.api.collections[self.alias].retrieve()))["name"]
        except NotFound:
            return None

    async def is_aliased(self, collection: str) -> bool:
        """Return whether the alias points at the collection, allowing for a follower's lag after a swap."""
        deadline = time.monotonic() + (_FOLLOWER_LAG_SECONDS if len(self._nodes) > 1 else 0)
        while await self.aliased_collection() != collection:
            if time.monotonic() >= deadline:
                return False
            await asyncio.sleep(0.1)
        return True

    async def point_alias(self, collection: str) -> None:
        await self._write(lambda api: api.aliases.upsert(self.alias, {"collection_name": collection}))

    async def collections(self) -> list[str]:
        return [entry["name"] for entry in await self._call(lambda node: node.api.collections.retrieve())]

    async def create(self, collection: str, fields: list[Any]) -> None:
        await self._write(lambda api: api.collections.create({"name": collection, "fields": fields}))

    async def drop(self, collection: str) -> None:
        with suppress(NotFound):
            await self._write(lambda api: api.collections[collection].delete())

    async def upsert(self, collection: str, documents: Sequence[Mapping[str, Any]]) -> None:
        """Index documents in small requests, so that searches are answered in between."""
        for start in range(0, len(documents), _DOCUMENTS_PER_REQUEST):
            await self.upsert_at_once(collection, documents[start : start + _DOCUMENTS_PER_REQUEST])

    async def upsert_at_once(self, collection: str, documents: Sequence[Mapping[str, Any]]) -> None:
        """Index documents in one request, which is quicker for a collection that nobody searches yet."""
        if not documents:
            return
        lines = _encode_lines(documents).rstrip()
        answer = await self._call(
            lambda node: node.api.collections[collection].documents.import_(lines, {"action": "upsert"}),
            _BATCH_SECONDS,
        )
        outcomes = _decode_lines(answer)
        errors = [outcome.get("error") for outcome in outcomes if not outcome.get("success")]
        if errors or len(outcomes) != len(documents):
            raise SearchUnavailable(f"Typesense did not index a whole batch: {errors[:1] or 'cut short'}")

    async def delete(self, collection: str, serials: Sequence[int]) -> None:
        for start in range(0, len(serials), _MAX_SERIALS_IN_URL):
            chosen = ",".join(map(str, serials[start : start + _MAX_SERIALS_IN_URL]))
            await self._delete_where(collection, f"serial:[{chosen}]")

    async def export(self, collection: str, filter_by: str) -> list[dict[str, Any]]:
        lines = await self._call(
            lambda node: node.api.collections[collection].documents.export({"filter_by": filter_by}),
            _WRITE_SECONDS,
        )
        return _decode_lines(lines)

    async def _delete_where(self, collection: str, filter_by: str) -> None:
        await self._write(lambda api: api.collections[collection].documents.delete({"filter_by": filter_by}))

    async def _write(self, request: Callable[[typesense.AsyncClient], Awaitable[object]]) -> None:
        await self._call(lambda node: request(node.api), _WRITE_SECONDS)

    async def _call(self, request: Callable[["_Node"], Awaitable[T]], seconds: float = _READ_SECONDS) -> T:
        """Try each node once. One that fails goes to the back, so the next call does not wait for it.

        The official client would take the nodes in rotation, and so read from one that lags behind a write.
        """
        problem = "it has no address"
        for node in tuple(self._nodes):
            try:
                async with asyncio.timeout(seconds):
                    return await request(node)
            except TypesenseClientError as error:
                status = error.errno
                problem = f"{node.url} answered {status} {str(error.strerror)[:200]}"
                if status == 404:
                    raise NotFound(f"Typesense lacks the index: {problem}") from None
                if status == 401:
                    problem = f"{node.url} does not accept TYPESENSE_API_KEY"
            # Second, since the official client's errors are `OSError`s too.
            except (httpx.HTTPError, OSError) as error:
                problem = f"{node.url} does not answer ({type(error).__name__})"
            self._nodes.remove(node)
            self._nodes.append(node)
        raise SearchUnavailable(f"Typesense is unavailable: {problem}.")


class _Node:
    """One Typesense server, with the official client for it as `api`."""

    def __init__(self, url: str, api_key: str) -> None:
        address = urlsplit(url)
        is_https = address.scheme == "https"
        self.url = url
        # Certificates are slow to load, and plain HTTP has no use for them.
        tls = ssl.create_default_context() if is_https else ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        self._searches = Connections(url, {"X-TYPESENSE-API-KEY": api_key}, tls if is_https else None)
        self._transport = httpx.AsyncHTTPTransport(verify=tls)
        # The official client wants a port and a key, though the server may then refuse the key.
        with_port = address._replace(netloc=f"{address.netloc}:{443 if is_https else 80}").geturl()
        self.api = typesense.AsyncClient(
            {"nodes": [url if address.port else with_port], "api_key": api_key or "unset", "num_retries": 0},
            httpx.AsyncClient(
                transport=self._transport, timeout=_CONNECT_TIMEOUT, headers={"Accept-Encoding": "identity"}
            ),
        )

    async def multi_search(self, collection: str, searches: Sequence[Mapping[str, Any]]) -> list[Any]:
        """Search without the official client, which adds measurably to every reader's wait."""
        status, body = await self._searches.post(
            f"/multi_search?collection={collection}&limit_multi_searches={len(searches)}",
            msgspec.json.encode({"searches": searches}),
        )
        if status != 200:
            raise TypesenseClientError(status, body.decode(errors="replace"))
        return list(msgspec.json.decode(body)["results"])

    async def close(self) -> None:
        self._searches.close()
        await self._transport.aclose()
