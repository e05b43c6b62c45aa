"""The report's page in a browser."""

import shutil

from playwright.sync_api import expect, sync_playwright

FILES = {
    "p.tsv": "この箱を開けてください。\tOpen this box.\n"
    "この大きな箱を開けてください。\tOpen this big crate.\n"
    'ズグモゴを回します。\tTurn the "</script><img src=x> thing.\n'
    "この弁は古いです。\tThis valve is old.\n",
    "m.tsv": "この箱を開けてください。\tOpen this box.\n",
}


def test_sentences_are_filtered_searched_and_ordered(run, folder):
    assert run("evaluate", "p.tsv", "--memory=m.tsv", "--html=r.html", files=FILES).returncode == 0
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto((folder / "r.html").as_uri())
        rows = page.locator("#sentences tr:visible")
        expect(rows).to_have_count(4)
        assert page.locator("img").count() == 0
        for status, text in ("approved", "この箱"), ("near", "大きな"), ("doubtful", "ズグモゴ"), ("plain", "弁"):
            page.select_option("#status", status)
            expect(rows).to_contain_text(text)
        page.select_option("#status", "")
        for phrase, count in ("BIG crate", 1), ("箱", 2), ("ｽﾞｸﾞﾓｺﾞ", 1), ("nothing", 0), ("", 4):
            page.fill("#search", phrase)
            expect(rows).to_have_count(count)
        expect(rows.first).to_contain_text("ズグモゴ")
        page.select_option("#order", "document")
        expect(rows.first).to_contain_text("この箱")
