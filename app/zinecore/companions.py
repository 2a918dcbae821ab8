"""ZineCore2's companion profiles, which describe agents, libraries and holdings."""

import json
from typing import Any, Self

from msgspec import Struct, to_builtins

from app.zinecore.jsonld import Context, Node
from app.zinecore.resources import ROOT


class ExternalId(Struct, frozen=True, forbid_unknown_fields=True):
    """An ID in another system, such as an ISIL."""

    system: str
    value: str


class ExternalUri(Struct, frozen=True, forbid_unknown_fields=True):
    """A web address, and a word for what is there, such as "website"."""

    type: str
    uri: str


class RepositoryDetails(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """The fields of RepoCore2 that a member has no other place for. None means that it has not said."""

    kind: str = ""
    address: str = ""
    external_ids: tuple[ExternalId, ...] = ()
    external_uris: tuple[ExternalUri, ...] = ()
    hours: str = ""
    notes: tuple[str, ...] = ()
    is_active: bool | None = None
    submission_allowed: bool | None = None
    submission_notes: str = ""
    lends: bool | None = None
    offers_spare_copies: bool | None = None


class Repository(RepositoryDetails, frozen=True, kw_only=True):
    """A library as a RepoCore2 record."""

    id: str
    name: str
    location: str = ""
    access_policy: str = ""


class HoldingRecord(Struct, frozen=True, kw_only=True, omit_defaults=True, gc=False):
    """One source record's holding as a HoldingCore2 record."""

    id: str
    repository_id: str
    zine_id: str
    call_number: str = ""
    location: str = ""
    access_status: str = ""
    condition: str = ""
    copy_count: int | None = None
    barcode: str = ""
    digital_available: bool | None = None
    digital_url: str = ""
    distro_status: str = ""
    notes: tuple[str, ...] = ()
    record_url: str = ""
    internal_id: str = ""


class Profile(Struct, frozen=True):
    """A companion profile. `name` starts the names of its files, and `type` is the class of its records."""

    name: str
    type: str
    schema: dict[str, Any]
    context: Context

    @classmethod
    def load(cls, name: str, type_name: str) -> Self:
        schema = json.loads((ROOT / f"schemas/{name}.schema.json").read_bytes())
        context = json.loads((ROOT / f"contexts/{name}-context.jsonld").read_bytes())["@context"]
        return cls(name, type_name, schema, context)

    def to_node(self, record: Struct, uri: str) -> Node:
        """Return a record as a node in the terms of `context`."""
        return {"@id": uri, "@type": self.type, **to_builtins(record)}


AGENT_CORE = Profile.load("agentcore2", "Agent")
REPO_CORE = Profile.load("repocore2", "Repository")
HOLDING_CORE = Profile.load("holdingcore2", "Holding")
PROFILES = (AGENT_CORE, REPO_CORE, HOLDING_CORE)
