import json
import os
from dataclasses import replace

import pytest

from app.catalog.waiting import poll_until
from app.cli.import_helper import count_cores
from app.store.database import transaction
from app.store.union import identities, jobs
from tests.fixtures import joined, zineunion
from tests.service import processes_of, serving, wait_for


@pytest.fixture
def shelf(tmp_path):
    path = tmp_path / "shelf.csv"
    path.write_text(
        "ID,Title,Author,Donor,Era\n1,Moth Hour #3,Odile Fenwick,Perpetua Glass,1996\n2,,Nobody,\n"
    )
    return path


async def test_a_library_joins_imports_and_gets_its_ids(settings, shelf, tmp_path):
    key = zineunion(settings, "member", "add", "harbor", "--name", "Harbor").stdout
    assert key.startswith("zu_") and len(key.split()) == 1

    done = zineunion(settings, "import", shelf, "--member", "harbor", "--report", tmp_path / "report.csv")
    assert done.stdout == ""
    assert "1 created, 0 updated, 0 unchanged, 1 rejected" in done.stderr
    assert "(kept, not published)" in done.stderr
    assert "date (read by its cells" in done.stderr
    header, created, _ = (tmp_path / "report.csv").read_text().splitlines()
    assert header == "row,status,internal_id,union_id,series_id,message"

    ids = zineunion(settings, "ids", "--member", "harbor").stdout.splitlines()
    assert ids == ["internal_id,union_id,series_id", ",".join(created.split(",")[2:5])]
    assert json.loads(zineunion(settings, "export", "--format", "jsonl").stdout)["id"] in created
    assert "Indexed 1 zines" in zineunion(settings, "reindex").stderr
    zineunion(settings, "check")


async def test_check_fails_when_the_tables_disagree(catalog, settings):
    zineunion(settings, "demo")
    await catalog.pool.execute("UPDATE zine SET held_by = '{}' WHERE serial = (SELECT min(serial) FROM zine)")
    assert "other holders" in zineunion(settings, "check", status=1).stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["member", "add", "Harbor Zines", "--name", "Harbor"], "lower-case letters"),
        (["import", "shelf.csv", "--member", "nobody"], "no member 'nobody'"),
        (["export", "--format", "papyrus"], "Choose from: json"),
    ],
)
async def test_a_mistake_gets_one_line(settings, arguments, cause):
    done = zineunion(settings, *arguments, status=1)
    assert cause in done.stderr and len(done.stderr.splitlines()) == 1


async def test_a_database_that_refuses_is_named_without_its_password(settings):
    wrong = replace(settings, database_url=settings.database_url.replace("test_", "absent_"))
    done = zineunion(wrong, "export", status=1)
    assert "DATABASE_URL" in done.stderr and "://" not in done.stderr


async def test_a_dry_run_shows_samples_and_an_import_says_how_to_undo_it(settings, shelf):
    zineunion(settings, "member", "add", "harbor", "--name", "Harbor")
    assert "Odile Fenwick" in zineunion(settings, "import", shelf, "--member", "harbor", "--dry-run").stderr
    told = zineunion(settings, "import", shelf, "--member", "harbor").stderr
    zineunion(settings, *told.partition("zineunion ")[2].splitlines()[0].split())
    listed = zineunion(settings, "imports", "--member", "harbor").stdout.splitlines()
    assert [line.split(",")[3] for line in listed] == ["state", "undone", "previewed"]
    assert zineunion(settings, "export").stdout == ""


async def test_the_worker_does_not_outlive_a_server_that_is_killed(settings):
    with serving(settings) as (process, _):
        wait_for(lambda: len(processes_of(settings)) == 2)
        process.kill()
    wait_for(lambda: processes_of(settings) == [])


@pytest.mark.skipif(count_cores() == 1, reason="One core gets no second worker.")
async def test_a_second_worker_helps_with_a_large_upload_and_leaves_with_its_server(unindexed, settings):
    signed, pool = await joined(unindexed, "harbor"), unindexed.pool
    rows = "".join(f"{n},Moth Hour,{n},Odile Fenwick\n" for n in range(1100))

    async def both_have_a_batch():
        return await jobs.count_attempts(pool) == 2

    with serving(settings) as (_, client):
        # With the writer's lock held, the backlog stays however quick the first worker is.
        async with transaction(pool) as db, identities.sole_writer(db):
            client.post("/api/imports", content=f"ID,Title,Issue,Author\n{rows}", headers=signed)
            assert await poll_until(both_have_a_batch, 60)
        assert len(processes_of(settings)) == 3
    assert processes_of(settings) == []


async def test_the_worker_yields_to_its_server_and_is_out_of_reach_of_ctrl_c(settings):
    with serving(settings) as (server, _):
        wait_for(lambda: len(processes_of(settings)) == 2)
        (worker,) = [process for process in processes_of(settings) if process.pid != server.pid]
        wait_for(lambda: worker.nice() > os.getpriority(os.PRIO_PROCESS, server.pid))
        assert os.getsid(worker.pid) == os.getsid(server.pid)
        assert os.getpgid(worker.pid) != os.getpgid(server.pid)
