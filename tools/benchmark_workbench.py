"""Time the workbench's server on a large manual, as its page would use it, on this machine.

    python tools/benchmark_workbench.py SENTENCES... [--count 10000] [--format docx] [--confirmed 0] [--finish]

SENTENCES are files with a Japanese sentence and its English on each line, parted by a tab. The manual has the first
different ones, in paragraphs of one to three. Times are from request to answer, over loopback, so run it on an idle
machine. On a busy Linux machine, --cpu gives the server's CPU time in their place, which leaves out waits for the disk.
It exits with 1 if the first 50 rows, translated, take over 2 s, or an edit, confirmation or filter over 200 ms.
"""

import argparse
import html
import io
import os
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from itertools import cycle, islice
from pathlib import Path
from typing import Any

import httpx

from mtcustom.documents.pair_files import pair_file

_W = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
_FIRST_ROWS, _ANSWER = 2.0, 0.2
_PAGE = 50
_CHOOSING = 3
"""Seconds between loading the page and opening a file."""
_FILTERS = ({"status": "doubtful"}, {"status": "open"}, {"q": "設定"}, {"q": "file"}, {"order": "doubtful"})


def manual(sentences: Sequence[str], kind: str) -> bytes:
    rest, paragraphs = iter(sentences), []
    for size in cycle((1, 2, 3)):
        if not (text := "".join(islice(rest, size))):
            break
        paragraphs.append(text)
    if kind in ("txt", "md"):
        return "\n\n".join(paragraphs).encode()
    if kind == "html":
        return "\n".join(f"<p>{html.escape(text)}</p>" for text in paragraphs).encode()
    runs = (
        f"<w:p><w:r><w:rPr><w:b/></w:rPr><w:t>{html.escape(text[:4])}</w:t></w:r>"
        f"<w:r><w:t>{html.escape(text[4:])}</w:t></w:r></w:p>"
        for text in paragraphs
    )
    with zipfile.ZipFile(result := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(
            "word/document.xml", f'<w:document xmlns:w="{_W}"><w:body>{"".join(runs)}</w:body></w:document>'
        )
    return result.getvalue()


@contextmanager
def served(folder: str) -> Iterator[tuple[httpx.Client, int]]:
    command = [sys.executable, "-m", "mtcustom", "serve", "--port=0"]
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.PIPE, text=True) as server:
        try:
            assert server.stderr
            address = server.stderr.readline().split()[-1]
            with httpx.Client(base_url=address + "workbench/desk", timeout=600, trust_env=False) as client:
                yield client, server.pid
        finally:
            server.kill()


def cpu_time(process: int) -> float:
    user, system = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")


class Session:
    def __init__(self, client: httpx.Client, clock: Callable[[], float]) -> None:
        self._client, self.clock = client, clock
        self.times: dict[str, list[float]] = defaultdict(list)

    def ask(self, label: str, method: str, path: str, **options: Any) -> Any:
        start = self.clock()
        answer = self._client.request(method, path, **options).raise_for_status()
        self.times[label].append(self.clock() - start)
        return answer.json() if "json" in answer.headers["content-type"] else None

    def review(self, path: str, when: str, first: int, rounds: int) -> None:
        """Filters, then corrects and confirms a row, again and again."""
        for number, query in zip(range(first, first + rounds), cycle(_FILTERS)):
            self.ask(f"filter, {when}", "GET", f"{path}/rows", params={**query, "limit": _PAGE, "ids": True})
            row = self.ask("", "GET", f"{path}/rows", params={"only": number})["rows"][0]
            body = {"english": f"Correction {number}.", "revision": row["revision"]}
            row = self.ask(f"edit, {when}", "PUT", f"{path}/rows/{number}", json=body)["row"]
            body["revision"] = row["revision"]
            self.ask(f"confirm, {when}", "POST", f"{path}/rows/{number}/confirm", json=body)
            time.sleep(0.1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sentences", type=Path, nargs="+")
    parser.add_argument("--count", type=int, default=10_000)
    parser.add_argument("--format", choices=("docx", "md", "html", "txt"), default="docx")
    parser.add_argument("--confirmed", type=int, default=0, help="sentences that were confirmed on earlier days")
    parser.add_argument(
        "--finish", action="store_true", help="wait for the whole translation, time again, and while exporting"
    )
    parser.add_argument("--cpu", action="store_true")
    options = parser.parse_args()
    rows = (line.split("\t") for path in options.sentences for line in path.read_text(encoding="utf-8").splitlines())
    pairs = list({row[0]: row[1] for row in rows if row[0].endswith("。")}.items())[: options.count]
    if len(pairs) < options.count:
        sys.exit(f"the files have only {len(pairs):,} different sentences")
    data = manual([japanese for japanese, _ in pairs], options.format)
    with tempfile.TemporaryDirectory() as folder:
        if options.confirmed:
            Path(folder, "memory").mkdir()
            Path(folder, "memory/workbench.tsv").write_bytes(pair_file(".tsv", pairs[-options.confirmed :]))
            Path(folder, "mtcustom.toml").write_text('memory = ["memory/workbench.tsv"]\n')
        with served(folder) as (client, process):
            session = Session(client, partial(cpu_time, process) if options.cpu else time.perf_counter)
            session.ask("", "GET", "documents")
            time.sleep(_CHOOSING)
            start = session.clock()
            opened = session.ask("", "POST", "documents", files={"file": (f"manual.{options.format}", data)})
            path = f"documents/{opened['id']}"
            while any(
                row["status"] == "pending" for row in session.ask("", "GET", f"{path}/rows?limit={_PAGE}")["rows"]
            ):
                time.sleep(0.1)
            session.times["first rows"].append(session.clock() - start)
            session.review(path, "while reading", 0, 5)
            while session.ask("", "GET", f"{path}/progress")["reading"]:
                time.sleep(0.3)
            session.times["all rows read"].append(session.clock() - start)
            session.review(path, "while translating", 5, 15)
            print(f"{session.ask('', 'GET', f'{path}/progress')['translated']:,} were translated after that review")
            if options.finish:
                while session.ask("", "GET", f"{path}/progress")["busy"]:
                    time.sleep(1)
                session.times["whole translation"].append(session.clock() - start)
                session.review(path, "afterwards", 20, 20)
                with ThreadPoolExecutor(1) as pool:
                    export = pool.submit(session.ask, "export", "GET", f"{path}/export")
                    time.sleep(0.6)
                    session.review(path, "while exporting", 40, 5)
                    export.result()
    missed = False
    for label, times in filter(lambda item: item[0], session.times.items()):
        limit = _FIRST_ROWS if label == "first rows" else _ANSWER if "," in label else float("inf")
        missed |= (is_slow := max(times) > limit)
        figures = f"median {statistics.median(times) * 1000:7,.0f} ms, worst {max(times) * 1000:7,.0f} ms"
        print(f"{label:28} {figures}{'  TOO SLOW' * is_slow}")
    sys.exit(missed)


if __name__ == "__main__":
    main()
