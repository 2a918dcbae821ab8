import csv
import io

import pytest

from app.catalog import reports
from app.catalog.ingest import imports
from app.catalog.types import Options
from app.catalog.worker import queue
from app.zinecore.identifiers import Uris
from tests.fixtures import member


class Libraries:
    """Sends files and fetches reports, as a library would."""

    def __init__(self, catalog, folder):
        self.catalog, self.folder = catalog, folder

    async def send(self, code, content, name="shelf.csv", **options):
        """Import a file, and give the status of each row."""
        path, owner, pool = self.folder / name, await member(self.catalog, code), self.catalog.pool
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        reading = imports.open_member_file(owner, path, name, Options(**options))
        done = await imports.import_file(pool, owner, reading, name, Options(**options))
        await queue.drain(self.catalog)
        assert done.outcome.withdrawn == 0
        return [line.status async for batch in imports.read_report(pool, done.id) for line in batch]

    async def download(self, code, name, suffix="csv"):
        file, owner = io.BytesIO(), await member(self.catalog, code)
        await reports.write_report(self.catalog.pool, owner, name, suffix, Uris("http://catalog.test"), file)
        return file.getvalue()

    async def read(self, code, name, *columns):
        """A report's rows, or only these columns of them."""
        rows = list(csv.DictReader(io.StringIO((await self.download(code, name)).decode(), newline="")))
        return [tuple(row[column] for column in columns) for row in rows] if columns else rows

    async def stored(self):
        return await self.catalog.pool.fetch("SELECT id, version, withdrawn FROM source_record ORDER BY id")


@pytest.fixture
def libraries(unindexed, tmp_path):
    return Libraries(unindexed, tmp_path)
