"""The README's first steps, on the embedded servers."""

import re
import subprocess
import sys
from pathlib import Path

from app.runtime.settings import Settings
from tests.fixtures import bearer, environment, record
from tests.service import processes_of, serving

ROOT = Path(__file__).parent.parent


def test_the_first_steps_work_and_survive_a_restart(tmp_path):
    settings = Settings(data=tmp_path / "data")
    (tmp_path / "demo").symlink_to(ROOT / "demo")
    (tmp_path / ".venv").symlink_to(sys.prefix)
    steps = re.search(r"<!-- tested -->\n```sh\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)[1]

    with serving(settings) as (process, client):
        script = steps.replace("http://127.0.0.1:8000", str(client.base_url))
        printed = subprocess.check_output(
            ["sh", "-ec", script], cwd=tmp_path, env=environment(settings), text=True
        )
        key, found = printed.splitlines()
        assert '"held_by":["demo-attic","demo-harbor","demo-prairie","my-library"]' in found
        posted = client.post("/api/records?wait=true", json=record("1", "Tin Lantern"), headers=bearer(key))
        offer = client.get(re.search(r"^http\S+/desk/welcome\S+", process.log.read_text(), re.M)[0])
        form = dict(re.findall(r'name="(csrf|token)" value="(\w+)"', offer.text))
        client.post("/desk/welcome", data=form)
        assert client.get("/desk/applications").status_code == 200
    assert process.returncode == 0
    assert "Traceback" not in process.log.read_text()
    assert processes_of(settings) == []

    with serving(settings) as (process, client):
        found = client.get("/api/search?q=tin+lantren").json()
    assert "/desk/welcome" not in process.log.read_text()
    assert found["engine"] == "typesense"
    assert found["results"][0]["id"] == posted.json()["results"][0]["union_id"]
