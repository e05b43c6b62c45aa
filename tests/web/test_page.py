"""The workbench in a browser, against a server of its own."""

import io
import os
import re
import shutil
import subprocess
import sys
import zipfile
from types import SimpleNamespace

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect, sync_playwright

from mtcustom.language.project import load_project
from mtcustom.web.app import make_app
from mtcustom.web.workspace import Workspace

W = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
LEAN = [
    "--disable-gpu",
    "--disable-software-rasterizer",
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,"
    "PreloadTopChromeWebUI,SpareRendererForSitePerProcess",
]
"""Spares Chromium the drawing of its own toolbar, for each new window."""
MANUAL = [
    "このカバーを開けてください。",
    "この弁の点検が必要です。",
    "ねじを3本外します。",
    "この青い扉の点検が必要です。",
    "ヌメロンを押します。",
    "この弁の点検が必要です。",
    "*カバー*を閉めます。",
    "フィルターを水で洗ってから乾かします。",
    "フィルターを湯で洗ってから乾かします。",
]


def docx(paragraphs):
    """Text between asterisks is bold."""

    def runs(text):
        parts = enumerate(text.split("*"))
        return "".join(
            f"<w:r><w:rPr>{'<w:b/>' * (at % 2)}</w:rPr><w:t>{part}</w:t></w:r>" for at, part in parts if part
        )

    body, data = "".join(f"<w:p>{runs(text)}</w:p>" for text in paragraphs), io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("word/document.xml", f'<w:document xmlns:w="{W}"><w:body>{body}</w:body></w:document>')
    return data.getvalue()


class Server:
    """Comes back on the same port, since a browser keeps its storage by address."""

    def __init__(self, folder):
        self.folder, self.port = folder, 0
        (folder / "mtcustom.toml").write_text("format = 1\n")
        self.start()

    def start(self):
        command = [sys.executable, "-m", "mtcustom", "serve", f"--port={self.port}", "--key=k"]
        self.process = subprocess.Popen(command, cwd=self.folder, stderr=subprocess.PIPE, text=True)
        address = self.process.stderr.readline().split()[-1]
        self.port, self.address = int(address.rstrip("/").rpartition(":")[2]), f"{address}#k"

    def kill(self):
        self.process.kill()
        assert "Traceback" not in self.process.communicate()[1]


class Tab:
    def __init__(self, context, server):
        self.page = context.new_page()
        self.page.goto(server.address)
        self.box, self.rows, self.stored = map(self.page.locator, ("#english", ".row", "#stored"))

    def open(self, name, data):
        self.page.get_by_label("File to open").set_input_files({"name": name, "mimeType": "a/b", "buffer": data})
        expect(self.page.locator("#status")).to_contain_text(re.compile(f"Opened .*{re.escape(name)}"))

    def row(self, number):
        return self.rows.filter(has=self.page.locator(".number", has_text=re.compile(f"^{number}$")))

    def english(self, number):
        return self.row(number).locator(".english")

    def choose(self, number):
        self.row(number).locator(".number").click()
        self.expect_editing(number)

    def expect_editing(self, number):
        expect(self.page.get_by_label(f"English of sentence {number}", exact=True)).to_be_focused()

    def correct(self, number, text):
        self.choose(number)
        self.box.fill(text)

    def expect_stored(self):
        expect(self.stored).to_have_text("All edits stored")

    def press(self, name):
        self.page.get_by_role("button", name=name).first.click()

    def show(self, panel):
        self.page.get_by_role("tab", name=panel).click()

    def export(self, kind):
        self.page.get_by_text("Export", exact=True).click()
        with self.page.expect_download() as download:
            self.press(kind)
        return download.value.path().read_bytes()


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium")):
        (pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip)("the workbench's tests need Chromium")
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=LEAN)


@pytest.fixture
def context(browser):
    """Fails the test on an error in a script, a breach of the page's policy or a request to another host."""
    context, faults = browser.new_context(viewport={"width": 1366, "height": 768}), []
    context.on("weberror", lambda error: faults.append(error.error))
    context.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
    context.on("request", lambda request: "//127.0.0.1:" in request.url or faults.append(request.url))
    yield context
    context.close()
    assert faults == []


@pytest.fixture
def own_server(browser, folder):
    server = Server(folder)
    yield server
    server.kill()


@pytest.fixture(scope="module")
def server(browser, serving, tmp_path_factory):
    """Shared to save time. Each test brings sentences of its own."""
    (file := tmp_path_factory.mktemp("project") / "mtcustom.toml").write_text("format = 1\n")
    with serving(make_app(Workspace(file, lambda: load_project(file)), "k")) as address:
        yield SimpleNamespace(address=f"{address}#k")


def test_a_manual_from_draft_to_done(context, own_server, folder, command):
    tab = Tab(context, own_server)
    page = tab.page

    # Open: the terms come first, and the sentences follow them.
    tab.open("manual.docx", docx(MANUAL))
    expect(tab.english(1)).to_have_text("Open this cover.")
    page.get_by_label("English for カバー").fill("hood")
    page.keyboard.press("Enter")
    expect(tab.english(1)).to_have_text("Open this hood.")
    expect(page.locator("#term-list .settled")).to_have_text([re.compile("カバー")])

    # Review.
    tab.press("Doubtful")
    expect(tab.rows).to_have_text([re.compile("ヌメロンを押します.*Doubtful.*unknown word")])
    tab.press("All")
    for phrase in "点検", "inspect":
        page.get_by_label("Search Japanese or English").fill(phrase)
        expect(tab.row(2).locator(".japanese mark" if phrase == "点検" else ".english mark").first).to_be_visible()
        expect(tab.rows.locator(".number")).to_have_text(["2", "4", "6"])
    page.get_by_label("Search Japanese or English").fill("")
    page.get_by_label("Order").select_option("Doubtful first")
    expect(tab.rows.first).to_contain_text("ヌメロン")
    page.get_by_label("Order").select_option("Document order")
    expect(tab.rows.first).to_contain_text("このカバー")

    # Correct: a draft outlives a click elsewhere, and a confirmation fills in the repeats.
    tab.correct(3, "Take out the screws.")
    expect(tab.row(3).locator(".warning")).to_contain_text("3")
    tab.correct(2, "This valve is due for inspection.")
    page.keyboard.press("Enter")
    tab.expect_editing(3)
    expect(tab.box).to_have_value("Take out the screws.")
    expect(tab.row(6)).to_contain_text("This valve is due for inspection.Approved")
    expect(page.locator("#progress")).to_have_text("2 of 9 approved")

    # Generalize, undo, and save a parameter.
    page.locator(".suggestion", has_text="Template").first.click()
    expect(page.locator("#changes li")).to_have_text([re.compile("この青い扉")])
    expect(page.locator("#changes ins").last).to_contain_text("inspection")
    tab.press("Save to the project")
    expect(tab.english(4)).to_have_text("This blue door is due for inspection.")
    tab.show("Project")
    page.get_by_label("please", exact=True).select_option("yes")
    expect(page.locator("#changes")).to_contain_text("Please")
    tab.press("Save to the project")
    expect(tab.english(1)).to_have_text("Please open this hood.")
    tab.show("Project")
    page.locator("#saves li", has_text="please").get_by_role("button", name="Undo").click()
    expect(tab.english(1)).to_have_text("Open this hood.")
    tab.show("Memory")
    page.get_by_label("Look a phrase up").fill("due for")
    expect(page.locator("#found")).to_contain_text("この弁の点検が必要です。")

    # Resume: after a reload, and after a kill with edits that only the browser has.
    tab.correct(8, "Rinse the filter")
    page.reload()
    tab.expect_editing(8)
    expect(tab.box).to_have_value("Rinse the filter")
    tab.expect_stored()
    own_server.kill()
    tab.correct(5, "Press the Numeron key.")
    page.keyboard.press("Enter")
    tab.expect_editing(7)
    tab.correct(8, "Rinse the filter in water, then dry it.")
    expect(tab.stored).to_contain_text("2 edits not stored yet")
    expect(tab.row(5)).to_contain_text("Not stored")
    page.close()
    own_server.start()
    tab = Tab(context, own_server)
    page = tab.page
    expect(tab.row(5)).to_contain_text("Press the Numeron key.Approved")
    expect(tab.row(8)).to_contain_text("Rinse the filter in water, then dry it.PlainEdited")
    expect(tab.row(3)).to_contain_text("Take out the screws.PlainEdited")
    expect(tab.row(2)).to_contain_text("This valve is due for inspection.Approved")
    tab.expect_stored()

    # A new edition keeps the work, and the export has the drafts.
    (folder / "manual.docx").write_bytes(edition := docx(["電源を切ります。", *MANUAL]))
    tab.open("manual.docx", edition)
    expect(tab.english(4)).to_have_text("Take out the screws.")
    assert b"Take out the screws." in zipfile.ZipFile(io.BytesIO(tab.export("Translated"))).read("word/document.xml")
    tab.correct(4, "Take out the 3 screws.")
    for following in 5, 8, 9, 10, 1, 2:
        page.keyboard.press("Enter")
        tab.expect_editing(following)
    page.keyboard.press("Enter")
    expect(page.locator("#progress")).to_have_text("10 of 10 approved")
    assert command("translate", "manual.docx", "-o", "out.docx").exit_code == 0
    assert tab.export("Translated") == (folder / "out.docx").read_bytes()
    assert b"Take out the 3 screws." in tab.export("TMX")
    sheet = load_workbook(io.BytesIO(tab.export("Review sheet"))).active
    assert any("Press the Numeron key." in row for row in sheet.values)


def test_enter_does_not_confirm_during_composition(context, server):
    tab = Tab(context, server)
    tab.open("composed.txt", "弁を開けます。\n弁を閉めます。\n".encode())
    tab.correct(1, "Open ")
    keyboard = context.new_cdp_session(tab.page)
    keyboard.send("Input.imeSetComposition", {"text": "べん", "selectionStart": 2, "selectionEnd": 2})
    keyboard.send("Input.dispatchKeyEvent", {"type": "rawKeyDown", "key": "Enter", "windowsVirtualKeyCode": 13})
    expect(tab.page.get_by_role("button", name="Drop my edit")).to_be_visible()
    keyboard.send("Input.insertText", {"text": "弁"})
    keyboard.send("Input.dispatchKeyEvent", {"type": "rawKeyDown", "key": "Enter", "windowsVirtualKeyCode": 229})
    tab.expect_stored()
    tab.expect_editing(1)
    expect(tab.box).to_have_value("Open 弁")
    expect(tab.page.locator("#progress")).to_have_text("0 of 2 approved")
    tab.page.keyboard.press("Enter")
    expect(tab.page.locator("#progress")).to_have_text("1 of 2 approved")


def test_two_tabs_never_overwrite_each_other_silently(context, server):
    first = Tab(context, server)
    first.open("shared.txt", "軸を回します。\n軸を止めます。\n".encode())
    first.correct(1, "Spin")
    first.expect_stored()
    second = Tab(context, server)
    for theirs, choice, kept in ("Turn it.", "Keep mine", "Spin!"), ("Twist it.", "Take the other", "Twist it."):
        mine = first.box.input_value()
        second.choose(2)
        expect(second.english(1)).to_have_text(mine)
        second.correct(1, theirs)
        expect(first.english(1)).to_have_text(theirs)
        expect(first.box).to_have_value(mine)
        first.box.press_sequentially("!")
        expect(first.page.locator(".trouble p")).to_have_text(["軸を回します。", f"{mine}!", theirs])
        first.page.get_by_role("button", name=choice).dispatch_event("click")
        first.expect_stored()
        expect(first.box).to_have_value(kept)
        expect(second.english(1)).to_have_text(kept)


def test_a_lost_answer_makes_no_conflict_and_a_dropped_edit_can_come_back(context, server):
    tab = Tab(context, server)
    tab.open("lost.txt", "栓を抜きます。\n".encode())
    tab.page.route("**/rows/0", lambda route: (route.fetch(), route.abort()), times=1)
    tab.correct(1, "Pull")
    tab.box.press_sequentially(" the plug.")
    tab.expect_stored()
    tab.page.reload()
    expect(tab.box).to_have_value("Pull the plug.")
    tab.press("Drop my edit")
    expect(tab.box).not_to_have_value("Pull the plug.")
    tab.press("Bring my text back")
    tab.expect_stored()
    expect(tab.row(1)).to_contain_text("Pull the plug.PlainEdited")


def test_an_edit_never_lands_on_another_sentence(context, server):
    late, other = Tab(context, server), Tab(context, server)
    late.open("moved.txt", "箱を開けます。\n袋を開けます。\n".encode())
    late.page.route("**/rows/*", lambda route: route.abort())
    late.correct(1, "Unbox it.")
    late.correct(2, "Unbag it.")
    other.open("moved.txt", "袋を開けます。\n缶を開けます。\n".encode())
    late.page.unroute("**/rows/*")
    expect(other.english(1)).to_have_text("Unbag it.")
    expect(late.page.locator(".trouble p")).to_have_text(["箱を開けます。", "Unbox it."])
    expect(other.english(2)).to_contain_text("Open")


def test_pasted_markup_stays_text_and_words_are_explained(context, server):
    tab, markup = Tab(context, server), "<img src=x><b>bold</b>"
    tab.press("Paste text")
    tab.page.get_by_label("Japanese text").fill(f"この蓋を外してください。\n{markup}と入力します。")
    tab.page.reload()
    expect(tab.page.get_by_label("Japanese text")).to_have_value(re.compile("この蓋"))
    tab.page.get_by_label("Japanese text").press("Control+Enter")
    expect(tab.row(2).locator(".japanese")).to_contain_text(markup)
    tab.row(1).hover()
    tab.row(1).get_by_text("蓋", exact=True).hover()
    expect(tab.page.locator(".linked")).to_have_text(["蓋", "lid"])
    tab.choose(1)
    tab.show("Sentence")
    expect(tab.page.locator("#decisions")).to_contain_text(re.compile(r"mtcustom/data/\S+:\d+"))
    expect(tab.page.locator("#tree li li").first).to_contain_text("蓋を")
    tab.box.fill(f"Lift this lid {markup}.")
    tab.box.press("Enter")
    expect(tab.page.get_by_label("English of the correction")).to_have_value(f"Lift this lid {markup}.")
    for box, start, end in ("#source", 2, 3), ("#target", 10, 13):
        tab.page.locator(box).evaluate("(box, span) => box.setSelectionRange(...span)", [start, end])
    tab.press("Make a variable")
    expect(tab.page.get_by_label("New entry")).to_have_value(re.compile(r"target: .*\$1"))
    tab.show("Memory")
    tab.page.get_by_label("Look a phrase up").fill("<b>")
    expect(tab.page.locator("#found")).to_contain_text(markup)
    expect(tab.english(1)).to_contain_text(markup)
    assert tab.page.locator("img, b").count() == 0
    tab.press("Paste text")
    tab.page.get_by_label("Japanese text").fill("別の文です。")
    tab.page.keyboard.press("Control+Enter")
    expect(tab.page.locator("#documents option", has_text="pasted")).to_have_text(["pasted-2.txt", "pasted.txt"])


def test_a_long_list_draws_only_the_rows_near_the_screen(context, server):
    tab = Tab(context, server)
    tab.open("long.txt", "".join(["棚を拭きます。\n" * 999, "床を拭きます。\n"]).encode())
    tab.correct(1, "Wipe the shelf down.")
    expect(tab.page.locator("#matching")).to_have_text("1,000 sentences")
    tab.page.keyboard.press("Enter")
    tab.expect_editing(1000)
    expect(tab.row(999)).to_contain_text("Wipe the shelf down.Approved")
    assert tab.rows.count() <= 150
    tab.page.reload()
    tab.expect_editing(1000)


def test_the_paste_box_outlasts_a_document_that_comes_late(context, server):
    tab, held = Tab(context, server), []
    tab.open("late.txt", "この蓋を外してください。".encode())
    listing = re.compile(r"/desk/documents(\?|$)")
    tab.page.route(listing, lambda route: held.append(route), times=1)
    with tab.page.expect_request(listing):
        tab.page.reload()
    tab.press("Paste text")
    while not held:
        tab.page.wait_for_timeout(10)
    held[0].continue_()
    expect(tab.row(1)).to_be_attached()
    expect(tab.page.get_by_label("Japanese text")).to_be_visible()
