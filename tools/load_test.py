"""Start a server on loopback, send it 5,000 requests from 16 clients while its glossary is edited, and time a preview.

python tools/load_test.py MANUAL.tsv
"""

import argparse
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx

from mtcustom.support.files import write_text

REQUESTS, CLIENTS = 5000, 16
_GLOSSARIES = ("カバー,hood\n", "カバー,\n", "カバー,lid\n")
"""The second is broken."""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manual", type=Path)
    rows = [
        {"japanese": line.partition("\t")[0]}
        for line in parser.parse_args().manual.read_text(encoding="utf-8").splitlines()[:1000]
    ]
    with tempfile.TemporaryDirectory() as folder:
        write_text(glossary := Path(folder, "terms.csv"), _GLOSSARIES[0])
        server = subprocess.Popen(
            [sys.executable, "-m", "mtcustom", "serve", "--port=0", "--glossary=terms.csv"],
            cwd=folder,
            stderr=subprocess.PIPE,
            text=True,
        )
        try:
            assert server.stderr
            client = httpx.Client(base_url=server.stderr.readline().split()[-1], timeout=60, trust_env=False)

            def is_right(number: int) -> bool:
                if number % 100 == 0:
                    write_text(glossary, _GLOSSARIES[number // 100 % 3])
                answer = client.post(
                    "/translate", json={"q": f"このカバーを{number}回外してください。", "source": "ja", "target": "en"}
                )
                return answer.json().get("translatedText") in (
                    f"Remove this {term} {number} times." for term in ("hood", "lid")
                )

            start = time.perf_counter()
            with ThreadPoolExecutor(CLIENTS) as pool:
                right = sum(pool.map(is_right, range(100, 100 + REQUESTS)))
            print(f"{right} of {REQUESTS} answers right, in {time.perf_counter() - start:.0f} s")
            client.post("/workbench/translate", json={"rows": rows}).raise_for_status()
            preview = client.post(
                "/workbench/preview",
                json={"rows": rows, "text": "template t\n source: $1 を参照する\n target: {consult} $1"},
            )
            print(
                f"a preview of {len(preview.json()['changes'])} changes in {len(rows)} sentences: "
                f"{preview.elapsed.total_seconds():.2f} s"
            )
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
