import os

import pytest

from app.runtime.postgres_programs import program
from tests.runtime.instance import sql


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Put a folder of shell scripts first on the PATH, as a package manager would its programs."""

    def install(**scripts):
        folder = tmp_path / "bin"
        folder.mkdir()
        for name, script in scripts.items():
            (folder / name).write_text(f"#!/bin/sh\n{script}\n")
            (folder / name).chmod(0o755)
        monkeypatch.setenv("PATH", f"{folder}{os.pathsep}{os.environ['PATH']}")
        return folder

    return install


def test_a_postgres_on_the_path_serves_the_catalog_that_another_made(stocked, install):
    install(postgres=f'exec "{program("postgres")}" "$@" --cluster_name=installed', initdb="exit 1")
    with stocked.servers(search=False) as endpoints:
        assert sql(endpoints, "SHOW cluster_name") == "installed"
        assert sql(endpoints, "SELECT title FROM zine") == "Moth Hour"


@pytest.mark.parametrize(
    "scripts",
    [
        {"postgres": "echo 'postgres (PostgreSQL) 15.18 (Debian 15.18-0+deb12u1)'", "initdb": ""},
        {"postgres": "echo 'postgres (PostgreSQL) 18beta1'", "initdb": ""},
        {"postgres": "echo 'postgres (PostgreSQL) 18.1'"},
        {"postgres": "exit 127", "initdb": ""},
    ],
    ids=["another version", "a beta", "half installed", "broken"],
)
def test_a_postgres_that_will_not_do_is_passed_over(install, scripts):
    assert install(**scripts) != program("postgres").parent
