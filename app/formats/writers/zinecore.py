"""Writes ZineCore2 as JSON, JSON Lines, JSON-LD and Turtle. The last two share one node, so they agree."""

import re
from collections.abc import Iterator
from urllib.parse import quote

from msgspec.json import encode

from app.formats.writers.writer import Item, Writer
from app.zinecore.jsonld import CONTEXT, Context, Node, second_statements, to_node

# The record's own properties hold text alone, so the things that the text names have other properties.
_AUTHORITY_PROPERTIES = {
    "creator": "schema:creator",
    "contributor": "schema:contributor",
    "publisher": "schema:publisher",
    "subject": "schema:about",
}

# The context is inline, so that a saved copy still expands when this server is out of reach.
_OPENING = b'{"@context":' + encode(CONTEXT) + b","

_NOT_IN_IRI = re.compile(r'[\x00-\x20<>"{}|^`\\]')


def jsonld_document(node: Node, context: Context = CONTEXT) -> bytes:
    """Write a node, or a `@graph` of nodes."""
    return encode({"@context": context, **node})


def turtle_document(node: Node, context: Context = CONTEXT) -> bytes:
    """Write a node, or a `@graph` of nodes."""
    return _prefixes(context) + b"".join(
        _turtle_statements(each, context) for each in node.get("@graph", [node])
    )


def _prefixes(context: Context) -> bytes:
    return "".join(
        f"@prefix {key}: <{term}> .\n"
        for key, term in context.items()
        if isinstance(term, str) and term.endswith(("/", "#")) and key != "zine"
    ).encode()


def _zine_node(item: Item) -> Node:
    """Return a zine with all that we add under `@nest`, so that its other keys are the JSON record's."""
    uris = item.uris
    links: Node = {"schema:isPartOf": {"@id": uris.series(item.series_id)}} if item.series_id else {}
    if item.held_by:
        links["zine:holding"] = [{"@id": uris.holding(code, item.record.id)} for code in item.held_by]
        links["zine:heldBy"] = [{"@id": uris.member(code)} for code in item.held_by]
    for named in item.authorities:
        thing = {"@id": named.uri, "schema:name": named.value}
        links.setdefault(_AUTHORITY_PROPERTIES[named.field], []).append(thing)
    return to_node(item.record, item.uri) | {"@nest": links | second_statements(item.record)}


def _record(item: Item) -> bytes:
    return encode(item.record)


def _turtle_statements(node: Node, context: Context = CONTEXT) -> bytes:
    """Write the node, and then each node with a URI that it describes."""
    described, blocks = [node], []
    for subject in described:
        predicates = " ;\n    ".join(_predicates(subject, described, context))
        blocks.append(f"\n{_iri(subject['@id'])}\n    {predicates} .\n")
    return "".join(blocks).encode()


def _predicates(node: Node, described: list[Node], context: Context) -> Iterator[str]:
    for key, value in node.items():
        if key == "@type":
            yield f"a {context[value]}"
        elif key == "@nest":
            yield from _predicates(value, described, context)
        elif key != "@id":
            values = value if isinstance(value, list | tuple) else (value,)
            if objects := ", ".join([_object(each, described, context) for each in values]):
                yield f"{_property(key, context)} {objects}"


def _property(key: str, context: Context) -> str:
    """Return a key's name in Turtle, which has no use for the prefix that keeps the JSON keys as they are."""
    if key.startswith("zine:"):
        return f"zineunion:{key.removeprefix('zine:')}"
    term = context.get(key, key)
    return str(term["@id"] if isinstance(term, dict) else term)


def _object(value: Node | str | int, described: list[Node], context: Context) -> str:
    if not isinstance(value, dict):
        return encode(value).decode()  # JSON's strings, whole numbers and booleans are Turtle's too.
    if "@id" not in value:
        return f"[ {' ; '.join(_predicates(value, described, context))} ]"
    if len(value) > 1:
        described.append(value)
    return _iri(value["@id"])


def _iri(uri: str) -> str:
    return f"<{_NOT_IN_IRI.sub(lambda found: quote(found[0]), uri)}>"


JSON = Writer(
    name="json",
    media_type="application/json",
    suffix="json",
    item=_record,
    head=b"[",
    between=b",\n",
    tail=b"]\n",
    alone=_record,
)
JSON_LINES = Writer(
    name="jsonl", media_type="application/x-ndjson", suffix="jsonl", item=lambda item: _record(item) + b"\n"
)
JSON_LD = Writer(
    name="jsonld",
    media_type="application/ld+json",
    suffix="jsonld",
    item=lambda item: encode(_zine_node(item)),
    head=_OPENING + b'"@graph":[\n',
    between=b",\n",
    tail=b"]}\n",
    alone=lambda item: _OPENING + encode(_zine_node(item))[1:],
    needs_authorities=True,
)
TURTLE = Writer(
    name="turtle",
    media_type="text/turtle",
    suffix="ttl",
    item=lambda item: _turtle_statements(_zine_node(item)),
    head=_prefixes(CONTEXT),
    needs_authorities=True,
)
