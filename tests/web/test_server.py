import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest
from libretranslatepy import LibreTranslateAPI

from mtcustom import MtcustomError
from mtcustom.language.project import load_project
from mtcustom.support.files import write_text
from mtcustom.web.app import make_app
from mtcustom.web.workspace import Workspace

OPEN, OPENED = "このカバーを開けてください。", "Open this hood."
REQUEST = {"q": OPEN, "source": "ja", "target": "en"}


@pytest.fixture
def app(folder):
    (file := folder / "mtcustom.toml").write_text('# Ours.\nglossary = ["terms.csv"]\n')
    (folder / "terms.csv").write_text("カバー,hood\n", encoding="utf-8")
    return make_app(Workspace(file, lambda: load_project(file)))


@pytest.fixture
def client(app, serving, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with serving(app) as address, httpx.Client(base_url=address, timeout=60, trust_env=False) as client:
        yield client


@pytest.fixture
def start(folder):
    """Starts the command on loopback, and gives a client for it."""
    servers = []

    def serve(*options):
        servers.append(
            subprocess.Popen(
                [sys.executable, "-m", "mtcustom", "serve", "--port=0", *options], stderr=subprocess.PIPE, text=True
            )
        )
        return httpx.Client(base_url=servers[-1].stderr.readline().split()[-1], timeout=60, trust_env=False)

    yield serve
    for server in servers:
        server.terminate()
        assert "Traceback" not in server.communicate()[1]


def test_the_protocols(client):
    published = LibreTranslateAPI(str(client.base_url))
    assert published.translate(OPEN, "ja", "en") == OPENED
    assert published.detect(OPEN)[0]["language"] == "ja"
    assert {language["code"] for language in published.languages()} == {"ja", "en"}
    marked = client.post("/translate", json=REQUEST | {"q": [f"<b>{OPEN}</b>", ""], "format": "html"})
    assert marked.json() == {"translatedText": [f"<b>{OPENED}</b>", ""]}
    assert (
        client.get("/translate", params={"q": OPEN, "langpair": "jpn|en_US"}).json()["responseData"]["translatedText"]
        == OPENED
    )
    pairs = [tuple(pair.values()) for pair in client.get("/listPairs").json()["responseData"]]
    assert pairs[0] == ("jpn", "eng") and ("ja", "eng") in pairs
    form = {"Content-Type": "application/x-www-form-urlencoded"}
    raw = client.post(f"{client.base_url}//translate", content=f"q={OPEN}&source=ja&target=en".encode(), headers=form)
    assert raw.json() == {"translatedText": OPENED}
    tagged = "<g0>このカバー</g0>を開けてください。\n<x1/>を押してください。<br2/>"
    answer = client.get("/translate", params={"q": tagged, "langpair": "ja|en"}).json()["responseData"]
    assert answer["translatedText"] == "Open <g0>this hood</g0>.\nPress <x1/>.<br2/>"
    for body in REQUEST | {"target": "fr"}, REQUEST | {"q": 1}, {}, [1]:
        refused = client.post("/translate", json=body)
        assert refused.status_code == 400 and refused.json()["error"]


def test_the_guards(client, command):
    assert client.get("/languages", headers={"Host": "other.invalid"}).status_code == 403
    assert client.post("/translate", json=REQUEST, headers={"Origin": "http://other.invalid"}).status_code == 403
    assert client.post("/translate", content=iter([b"q"])).status_code == 411
    assert client.post("/translate", json=REQUEST | {"q": "a" * 200_001}).status_code == 400
    with pytest.raises(MtcustomError, match="--key"):
        command("serve", "--host=0.0.0.0")


def test_edits_are_picked_up_and_a_broken_file_changes_nothing(client, folder):

    def ask(number):
        if number % 20 == 0:
            write_text(folder / f"note{number}.txt", "")
        return client.post("/translate", json=REQUEST).json()["translatedText"]

    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(ask, range(100))) == {OPENED}
    write_text(folder / "terms.csv", "カバー,lid\n")
    assert ask(1) == "Open this lid."
    write_text(folder / "terms.csv", "カバー,\n")
    assert ask(1) == "Open this lid." and "terms.csv:1" in client.get("/workbench/state").json()["errors"][0]


def test_saving_refuses_a_changed_file_and_keeps_comments(client, folder):
    entry = {"kind": "glossary", "text": "カバー\tlid", "rows": [{"japanese": OPEN, "reference": OPENED}]}
    preview = client.post("/workbench/preview", json=entry).json()
    assert preview["changes"][0]["after"] == "Open this lid." and preview["changes"][0]["gain"] < 0
    write_text(folder / "workbench.tsv", "# Mine.\n")
    assert client.post("/workbench/save", json=entry | {"fingerprint": preview["fingerprint"]}).status_code == 409
    preview = client.post("/workbench/preview", json=entry).json()
    assert client.post("/workbench/save", json=entry | {"fingerprint": preview["fingerprint"]}).status_code == 200
    assert (
        "# Mine." in (folder / "workbench.tsv").read_text(encoding="utf-8")
        and "# Ours." in (folder / "mtcustom.toml").read_text()
    )
    assert client.post("/translate", json=REQUEST).json()["translatedText"] == "Open this lid."


def test_the_command_takes_a_key_and_a_memory_that_outlives_a_broken_file(start, folder):
    both = "水をかけないでください。故障します。"
    write_text(folder / "m.tsv", f"{both}\tKeep it dry.\n")
    client = start("--memory=m.tsv", "--key=k")
    assert client.post("/translate", json=REQUEST).status_code == client.get("/workbench/state").status_code == 403
    assert client.post("/translate", json=REQUEST | {"api_key": "k"}).status_code == 200
    client.params = {"key": "k"}
    (view,) = client.post("/workbench/translate", json={"rows": [{"japanese": both}]}).json()
    (decision,) = client.post("/workbench/explain", json={"text": both}).json()["decisions"]
    assert (view["english"], decision["file"], decision["line"]) == ("Keep it dry.", "m.tsv", 1)
    write_text(folder / "m.tsv", "no pairs\n")
    assert client.post("/translate", json=REQUEST | {"q": both, "api_key": "k"}).json() == {
        "translatedText": "Keep it dry."
    }
    assert "m.tsv" in client.get("/workbench/state").json()["errors"][0]
    write_text(folder / "m.tsv", f"{both}\tNo water.\n")
    assert client.post("/translate", json=REQUEST | {"q": both, "api_key": "k"}).json() == {
        "translatedText": "No water."
    }
