"""Repeated sentences are translated once, and a document's sentences side by side."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook, load_workbook

from mtcustom import Translator, sentences
from mtcustom.engine import Engine
from mtcustom.read_ahead import ReadAhead
from mtcustom.support.recent import Recent

CLOSE, GUESSED = "この弁を閉じます。", "このヌポギョを外します。"


@pytest.fixture
def calls(monkeypatch):
    """Each sentence as it is analyzed, and as it is translated."""
    seen = []

    def watch(name):
        method = getattr(Engine, name)

        def watched(self, text, *rest, **named):
            seen.append((name, text))
            return method(self, text, *rest, **named)

        monkeypatch.setattr(Engine, name, watched)

    watch("reading")
    watch("translating")
    return seen


def test_a_repeat_has_its_own_line_and_the_same_notes(plain, calls):
    first, second, third = plain.sentences(f"{GUESSED}\n{GUESSED}" + "\n" * 300 + GUESSED)
    assert first.notes and first.decisions
    assert (first.line, second, third) == (1, replace(first, line=2), replace(first, line=302))
    assert calls == [("reading", GUESSED), ("translating", GUESSED)]


def test_a_repeat_has_its_own_role_and_markup(plain, calls):
    page = (
        f"<h1>弁を閉じる</h1><li>弁を閉じる</li><p>この<b>弁</b>を閉じます。この弁を<i>閉じ</i>ます。</p><p>{CLOSE}</p>"
    )
    assert plain.translate(page, format="html") == (
        "<h1>Closing the valve</h1><li>Close the valve.</li>"
        "<p>Close this <b>valve</b>. <i>Close</i> this valve.</p><p>Close this valve.</p>"
    )
    assert calls.count(("translating", CLOSE)) == 1


def test_a_repeat_has_its_own_code(plain):
    assert plain.translate("`a`を削除してください。\n\n`b`を削除してください。", format="markdown") == (
        "Delete `a`.\n\nDelete `b`."
    )


def test_an_untraced_translation_does_not_stand_for_a_traced_one(plain):
    plain.translate(CLOSE)
    assert plain.sentences(CLOSE)[0].decisions


def test_projects_do_not_share_translations(plain, customized):
    own = customized(glossary="弁\ttap\n")
    assert [one.translate(CLOSE) for one in (plain, own, plain)] == [
        f"Close this {word}." for word in ("valve", "tap", "valve")
    ]


def test_a_fault_is_not_remembered(plain, monkeypatch):
    with monkeypatch.context() as broken:
        broken.setattr(Engine, "translating", lambda *_, **__: 1 / 0)
        assert plain.translate(CLOSE) == CLOSE
    assert plain.translate(CLOSE) == "Close this valve."


@pytest.mark.parametrize(
    ("kind", "block"), [("markdown", "{}\n\n"), ("html", "<p>{}</p>"), ("po", 'msgid "{}"\nmsgstr ""\n\n')]
)
def test_blocks_are_analyzed_before_any_is_translated(plain, calls, kind, block):
    plain.translate(block.format(CLOSE) + block.format(GUESSED), format=kind)
    assert [name for name, _ in calls] == ["reading", "reading", "translating", "translating"]


@pytest.mark.parametrize(("texts", "second"), [(500, "reading"), (0, "translating")])
def test_only_a_workbook_of_text_is_read_twice(plain, calls, folder, texts, second):
    book = Workbook()
    book.active.append([CLOSE, GUESSED, CLOSE * texts])
    book.save("in.xlsx")
    plain.translate_file("in.xlsx", "out.xlsx")
    assert calls[1][0] == second
    assert load_workbook("out.xlsx").active["A1"].value == "Close this valve."


def test_a_document_is_the_same_with_nothing_foreseen_or_remembered(plain, monkeypatch):
    page = "".join(f"# 弁{n % 7}を開く\n\n**弁**を{n % 110}回閉じます。{GUESSED}\n\n" for n in range(115))
    english = plain.translate(page, format="markdown")
    monkeypatch.setattr(ReadAhead, "survey", lambda *_: None)
    monkeypatch.setattr(sentences, "_REMEMBERED", 0)
    assert Translator().translate(page, format="markdown") == english


@given(st.lists(st.tuples(st.integers(0, 5), st.integers(0, 12))))
def test_the_cache_holds_what_was_last_used_and_fits(uses):
    """A size of 0 stands for a look-up."""
    recent, held = Recent(10), {}
    for key, size in uses:
        if size:
            recent.put(key, size, size)
        else:
            assert recent.get(key) == held.get(key)
        earlier = held.pop(key, 0)
        held |= {key: size or earlier} if size or earlier else {}
        while sum(held.values()) > 10:
            del held[next(iter(held))]
    assert [recent.get(key) for key in range(6)] == [held.get(key) for key in range(6)]
