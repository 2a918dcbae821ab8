"""The limits on a file that anyone may send."""

import asyncio
from zipfile import ZIP_DEFLATED, ZipFile

import psutil
import pytest

from app.catalog.ingest import applicant_file, applicant_preview
from app.catalog.ingest.applicant_file import SentFile, read_file
from app.zinecore.errors import CatalogError


async def read(tmp_path, text):
    (path := tmp_path / "ours.csv").write_text(text)
    return await read_file(SentFile(path.name, b""), path)


def numbered(count):
    return "Title,Issue\n" + "".join(f"Moth Hour,{number}\n" for number in range(1, count + 1))


async def test_too_many_rows_or_columns_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(applicant_file, "MAX_ROWS", 20)
    monkeypatch.setattr(applicant_file, "MAX_COLUMNS", 2)
    assert (await read(tmp_path, numbered(20))).preview.outcome.counts["created"] == 20
    for text in (numbered(21), "Title,Issue,Year\nMoth Hour,1,2009\n"):
        with pytest.raises(CatalogError, match="20 rows and 2 columns"):
            await read(tmp_path, text)


async def test_a_small_workbook_that_unpacks_to_too_much_is_refused(tmp_path):
    with ZipFile(path := tmp_path / "ours.xlsx", "w", ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/workbook.xml", bytes(applicant_file.MAX_UNPACKED_BYTES + 1))
    with pytest.raises(CatalogError, match="unpacks to more than this form takes"):
        await read_file(SentFile(path.name, b""), path)


async def test_the_rows_to_look_for_come_from_all_through_a_large_file(tmp_path, monkeypatch):
    monkeypatch.setattr(applicant_file, "MAX_ROWS_TRIED", 20)
    rows = [sample.row for sample in (await read(tmp_path, numbered(100))).to_try]
    assert len(set(rows)) == 20
    assert min(rows[:10]) < 30 and max(rows[:10]) > 70


async def test_few_files_are_read_at_once_and_a_slow_one_is_stopped(unindexed, monkeypatch):
    monkeypatch.setattr(applicant_preview, "MAX_SECONDS", 0.01)
    sent = SentFile("ours.csv", numbered(3).encode())
    before = set(psutil.Process().children())
    previews = (applicant_preview.preview_file(unindexed.pool, sent) for _ in range(3))
    first, second, third = map(str, await asyncio.gather(*previews, return_exceptions=True))
    assert "takes too long" in first and "takes too long" in second
    assert "being read just now" in third
    assert set(psutil.Process().children()) <= before
