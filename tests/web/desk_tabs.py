"""Stands in for the page."""

from fastapi.testclient import TestClient

from mtcustom.language.project import load_project
from mtcustom.web.app import make_app
from mtcustom.web.workspace import Workspace

COVER, POWER, SCREWS = "カバーを開けます。", "電源を切ります。", "ねじを15本外します。"
TEXT = f"{COVER}{POWER}\n\n1. {SCREWS}\n・{POWER}\n"
MEMORY = "memory/workbench.tsv"


class Tab:
    """A page, with a server of its own. Making another is like starting the server again."""

    def __init__(self, folder, memory=(), key=""):
        file = folder / "mtcustom.toml"
        self.workspace = Workspace(file, lambda: load_project(file if file.exists() else None, {"memory": memory}))
        self.client = TestClient(make_app(self.workspace, key), base_url="http://localhost/workbench/desk")
        self.path = "documents/1"

    def upload(self, name, data, **form):
        data = data.encode() if isinstance(data, str) else data
        return self.client.post("documents", files={"file": (name, data)}, data=form)

    def open(self, name="manual.txt", data=TEXT, **form):
        self.path = f"documents/{self.upload(name, data, **form).raise_for_status().json()['id']}"
        return self.rows()

    def rows(self, **query):
        return self.client.get(f"{self.path}/rows", params=query).raise_for_status().json()["rows"]

    def column(self, name, **query):
        return [row[name] for row in self.rows(**query)]

    def send(self, action, row, english=""):
        row = self.rows(only=row)[0] if isinstance(row, int) else row
        body = {"english": english, "revision": row["revision"], "japanese": row["japanese"]}
        path = f"{self.path}/rows/{row['id']}"
        return self.client.put(path, json=body) if action == "edit" else self.client.post(f"{path}/{action}", json=body)

    def do(self, action, row, english=""):
        return self.send(action, row, english).raise_for_status().json()

    def export(self, form="document"):
        return self.client.get(f"{self.path}/export", params={"as": form}).raise_for_status().content
