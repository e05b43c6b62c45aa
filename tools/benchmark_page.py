"""Time the workbench in Chromium on a long manual.

    python tools/benchmark_page.py PAIRS... [--sentences 10000]

The manual is a text file of different Japanese sentences from the pairs. Each time runs from the user's action until
the browser has drawn the server's answer, by the page's clock, while the rest is translated in the background.
Every second confirmation is a correction, so the search for suggestions runs too. Use an idle machine.
"""

import argparse
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from mtcustom import Translator
from mtcustom.documents.pairs import read_pairs

_WATCH = """([action, selector]) => {
  const old = new Set(document.querySelectorAll(selector));
  window.took = new Promise((resolve) => addEventListener(action, ({ timeStamp }) => {
    const look = () => [...document.querySelectorAll(selector)].some((element) => !old.has(element))
      ? setTimeout(() => resolve(performance.now() - timeStamp)) : requestAnimationFrame(look);
    requestAnimationFrame(look);
  }, { once: true, capture: true }));
}"""


def watch(page: Page, action: str, selector: str) -> None:
    """Starts a clock at the next `action`, which stops once a new element matches `selector`."""
    page.evaluate(_WATCH, [action, selector])


def measure(page: Page, manual: Path) -> dict[str, list[float]]:
    times: dict[str, list[float]] = {}

    def note(name: str) -> None:
        times.setdefault(name, []).append(page.evaluate("window.took"))
        page.wait_for_timeout(500)

    page.get_by_label("Japanese text").wait_for()
    watch(page, "change", ".row")
    page.get_by_label("File to open").set_input_files(manual)
    note("first rows")
    page.locator(".row .number").first.click()
    for turn in range(20):
        page.locator("#english").press_sequentially(" Now." * (turn % 2))
        page.locator("#stored.good").wait_for()
        watch(page, "keydown", '.row[data-status="approved"]')
        page.keyboard.press("Enter")
        note("confirm")
    for name in ("Approved", "Open", "Plain", "Doubtful", "All") * 3:
        watch(page, "click", ".row")
        page.locator("#filters").get_by_role("button", name=name).click()
        note("filter")
    for phrase in "す", "the", "を", "to", "に":
        watch(page, "input", ".row")
        page.get_by_label("Search Japanese or English").fill(phrase)
        note("search")
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pairs", nargs="+", type=Path)
    parser.add_argument("--sentences", type=int, default=10_000)
    args = parser.parse_args()
    texts = (" ".join(pair.japanese.split()) for path in args.pairs for pair in read_pairs(path).pairs)
    lines = list(dict.fromkeys(text for text in texts if "。" not in text[:-1]))[: args.sentences]
    if len(lines) < args.sentences:
        raise SystemExit(f"the pairs have only {len(lines)} different sentences")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        (manual := Path(folder, "manual.txt")).write_text("\n".join(lines), encoding="utf-8")
        Translator().translate(lines[0])  # Builds the data cache, which only the first run after installing pays for.
        command = [sys.executable, "-m", "mtcustom", "serve", "--port=0"]
        with subprocess.Popen(command, cwd=folder, stderr=subprocess.PIPE, text=True) as server:
            try:
                assert server.stderr
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                page = browser.new_page(viewport={"width": 1366, "height": 768})
                page.goto(server.stderr.readline().split()[-1])
                for name, times in measure(page, manual).items():
                    print(
                        f"{name}: median {statistics.median(times):.0f} ms, worst {max(times):.0f} ms of {len(times)}"
                    )
                print(page.locator("#progress").inner_text())
            finally:
                server.kill()


if __name__ == "__main__":
    main()
