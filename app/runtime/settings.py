"""What an operator can set, read from the environment and checked before anything starts."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self
from urllib.parse import urlsplit

from platformdirs import user_data_path
from pydantic import Field, field_validator, model_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from app.zinecore.errors import CatalogError

NO_TYPESENSE = "none"


class InvalidSetting(CatalogError):
    def __init__(self, variable: str, problem: str) -> None:
        super().__init__(f"{variable} {problem}.")
        self.variable = variable


@dataclass(frozen=True)
class Settings:
    """The values that a catalog runs with. `Environment` describes each one.

    Making one neither reads nor checks the environment, so a program can set up several catalogs.
    """

    data: Path
    base_url: str | None = None
    database_url: str | None = field(default=None, repr=False)
    typesense_url: str | None = None
    typesense_api_key: str | None = field(default=None, repr=False)
    index_name: str = "zines"
    catalog_name: str = "Zine Union Catalog"
    admin_email: str | None = None
    rate_limit: int = 30_000
    embedding_model: str | None = None
    run_by: str | None = None
    description: str | None = None

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] | None = None) -> Self:
        """Read and check the process's variables, or else only those in `environment`."""
        variables = [str(info.alias) for info in Environment.model_fields.values()]
        given = {} if environment is None else {name: environment.get(name, "") for name in variables}
        return cls(**Environment(**given).model_dump())  # type: ignore[arg-type]

    @property
    def typesense_nodes(self) -> tuple[str, ...]:
        """The addresses of the outside Typesense, if there is one."""
        url = self.typesense_url
        return () if url is None or url == NO_TYPESENSE else tuple(url.split(","))


class Environment(BaseSettings):
    """The environment variables. The settings reference is generated from these fields."""

    model_config = SettingsConfigDict(case_sensitive=True, validate_default=False)

    data: Path = Field(
        default_factory=lambda: user_data_path("zineunion", appauthor=False),
        validate_default=True,
        alias="ZINEUNION_DATA",
        description="The data directory. Instances with different ones run side by side. The default is "
        "`~/.local/share/zineunion`, or on macOS `~/Library/Application Support/zineunion`.",
    )
    base_url: str | None = Field(
        default=None,
        alias="ZINEUNION_BASE_URL",
        description="The catalog's public address, with which every zine's URI begins.",
    )
    database_url: str | None = Field(
        default=None,
        repr=False,
        alias="DATABASE_URL",
        description="An outside Postgres, as `postgresql://user:password@host:5432/database`. `postgres://` "
        "and `postgresql+asyncpg://` work too. Without it, zineunion starts its own.",
    )
    typesense_url: str | None = Field(
        default=None,
        alias="TYPESENSE_URL",
        description="An outside Typesense: one address, or a cluster's nodes with commas between. "
        "Without it, zineunion starts its own. With `none`, Postgres answers every search.",
    )
    typesense_api_key: str | None = Field(
        default=None,
        repr=False,
        alias="TYPESENSE_API_KEY",
        description="The key of the outside Typesense. It is required with that server's address.",
    )
    index_name: str = Field(
        default=Settings.index_name,
        alias="ZINEUNION_INDEX",
        description="The Typesense alias. Catalogs that share one Typesense need different names.",
    )
    catalog_name: str = Field(
        default=Settings.catalog_name,
        alias="ZINEUNION_CATALOG_NAME",
        description="The catalog's name, on `/about` and for OAI-PMH and SRU clients.",
    )
    description: str | None = Field(
        default=None,
        alias="ZINEUNION_DESCRIPTION",
        description="What this catalog is for and which libraries it welcomes, as plain text for `/about`.",
    )
    run_by: str | None = Field(
        default=None,
        alias="ZINEUNION_RUN_BY",
        description="Who runs the catalog, as plain text for `/about`.",
    )
    admin_email: str | None = Field(
        default=None,
        alias="ZINEUNION_ADMIN_EMAIL",
        description="The contact that `/about` and OAI-PMH publish. The protocol demands one, so until it is "
        "set harvesters see `nobody@example.invalid`.",
    )
    rate_limit: int = Field(
        default=Settings.rate_limit,
        alias="ZINEUNION_RATE_LIMIT",
        description="How many requests a minute one library or one address may make.",
    )
    embedding_model: str | None = Field(
        default=None,
        alias="ZINEUNION_EMBEDDING_MODEL",
        description="A sentence-embedding model that helps topical search: its folder, or its name on the "
        "Hugging Face hub, such as `Xenova/all-MiniLM-L6-v2`. Without it, the thesaurus works alone.",
    )

    @model_validator(mode="before")
    @classmethod
    def _drop_blanks(cls, values: dict[str, str]) -> dict[str, str]:
        """Treat a blank variable as unset, since that is how compose files leave one out."""
        return {name: value.strip() for name, value in values.items() if value.strip()}

    @field_validator("data", mode="before")
    @classmethod
    def _check_data(cls, value: str | Path) -> Path:
        # pathlib would raise for an unknown ~user or a closed parent.
        path = Path(os.path.expanduser(value))  # noqa: PTH111
        if os.path.isfile(path):  # noqa: PTH113
            raise InvalidSetting("ZINEUNION_DATA", f"must name a directory, but {path} is a file")
        return path.resolve()

    @field_validator("base_url")
    @classmethod
    def _check_base_url(cls, value: str) -> str:
        return _check_address("ZINEUNION_BASE_URL", value, "https://zines.example.org")

    @field_validator("database_url")
    @classmethod
    def _check_database_url(cls, value: str) -> str:
        url, has_scheme = re.subn(r"(?i)^postgres(ql(\+asyncpg)?)?://", "postgresql://", value)
        if has_scheme and _has_valid_hosts(url):
            return url
        # The value is not echoed, because it holds a password.
        raise InvalidSetting(
            "DATABASE_URL",
            "must look like postgresql://user:password@host:5432/database, "
            "with any / ? # @ or [ in the password percent-encoded",
        )

    @field_validator("typesense_url")
    @classmethod
    def _check_typesense_url(cls, value: str) -> str:
        if value.lower() == NO_TYPESENSE:
            return NO_TYPESENSE
        example = f"http://localhost:8108 (or several with commas between, or {NO_TYPESENSE})"
        return ",".join(_check_address("TYPESENSE_URL", node.strip(), example) for node in value.split(","))

    @field_validator("index_name")
    @classmethod
    def _check_index_name(cls, value: str) -> str:
        pattern = r"[A-Za-z0-9][A-Za-z0-9_-]{0,63}"
        return _check_pattern("ZINEUNION_INDEX", value, pattern, "up to 64 letters, digits, - and _")

    @field_validator("admin_email")
    @classmethod
    def _check_admin_email(cls, value: str) -> str:
        pattern = r"[^\s@]+@[^\s@.]+(\.[^\s@.]+)+"
        return _check_pattern("ZINEUNION_ADMIN_EMAIL", value, pattern, "an address like zines@example.org")

    @field_validator("rate_limit", mode="before")
    @classmethod
    def _check_rate_limit(cls, value: str) -> str:
        pattern = r"[1-9][0-9]{0,11}"
        return _check_pattern("ZINEUNION_RATE_LIMIT", value, pattern, "requests a minute, such as 6000")

    @model_validator(mode="after")
    def _check_typesense_key(self) -> Self:
        key = self.typesense_api_key
        if key is None and self.typesense_url not in (None, NO_TYPESENSE):
            problem = "is set, so TYPESENSE_API_KEY must be set to that server's key"
            raise InvalidSetting("TYPESENSE_URL", problem)
        if key and not (key.isascii() and key.isprintable()):
            raise InvalidSetting("TYPESENSE_API_KEY", "may hold only printable ASCII characters")
        return self


def _check_pattern(variable: str, value: str, pattern: str, expected: str) -> str:
    if not re.fullmatch(pattern, value):
        raise InvalidSetting(variable, f"must be {expected}, not {value!r}")
    return value


def _check_address(variable: str, value: str, example: str) -> str:
    """Return an http or https address without its trailing slash."""
    if "@" in value:
        raise InvalidSetting(variable, "must not hold a user name or password")
    try:
        parts = urlsplit(value)
        is_valid = parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        is_valid = False
    if not is_valid or re.search(r'[\s?#<>"]', value):
        raise InvalidSetting(variable, f"must be an address like {example}, not {value!r}")
    return value.rstrip("/")


def _has_valid_hosts(database_url: str) -> bool:
    try:
        netloc = urlsplit(database_url).netloc
        hosts = netloc.rpartition("@")[2].split(",")
        return netloc.count("@") <= 1 and all(urlsplit(f"//{host}").port != 0 for host in hosts)
    except ValueError:
        return False
