"""The tables. `migrations/` builds them, and a test holds the two equal.

Only migrations and backups import this. The queries go straight to asyncpg, in sets and not row by row.
"""

from sqlmodel import SQLModel

from app.store.tables import curation, members, sources, union

__all__ = ["curation", "members", "metadata", "sources", "union"]

metadata = SQLModel.metadata
