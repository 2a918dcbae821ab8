import asyncio

import asyncpg
import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy.ext.asyncio import create_async_engine

from app.catalog.catalog import open_catalog
from app.store.schema import MIGRATIONS, revisions
from app.store.tables import metadata
from app.zinecore.errors import CatalogError


async def test_the_migrations_build_exactly_the_models(settings):
    def differences(connection):
        options = {"compare_type": True, "compare_server_default": True}
        return compare_metadata(MigrationContext.configure(connection, opts=options), metadata)

    url = settings.database_url
    engine = create_async_engine("postgresql+asyncpg://", async_creator=lambda: asyncpg.connect(url))
    async with engine.connect() as connection:
        assert await connection.run_sync(differences) == []
    await engine.dispose()


def test_the_file_names_give_the_revisions_in_order():
    walked = [script.revision for script in ScriptDirectory(str(MIGRATIONS)).walk_revisions()]
    assert revisions() == walked[::-1]


async def test_two_commands_can_migrate_an_empty_database_at_once(databases):
    url = await databases.create(template="template1")

    async def revision():
        async with open_catalog(url) as catalog:
            return await catalog.pool.fetchval("SELECT version_num FROM alembic_version")

    assert await asyncio.gather(revision(), revision()) == [revisions()[-1]] * 2


async def test_a_database_from_a_newer_release_is_left_alone(unindexed, settings):
    await unindexed.pool.execute("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(CatalogError, match="newer zineunion"):
        async with open_catalog(settings.database_url):
            pass
