import re
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from mtcustom import MtcustomError, Translator

NOUNS = [
    "<filepath>資料.txt</filepath>",
    '<xref href="a.dita"/>',
    '<keyword keyref="a"/>',
    '<ph conref="a.dita#a/b">仮</ph>',
    '<ph translate="no">扉</ph>',
    '<path class="+ topic/ph sw-d/filepath x/path ">扉</path>',
    '<image href="a.png"/>',
    "&prod;",
]


def english(translator, body):
    return translator.translate(f"<topic>{body}</topic>", format="dita")[7:-8]


@pytest.mark.parametrize("noun", NOUNS)
def test_what_is_kept_stands_as_a_noun(plain, noun):
    assert english(plain, f"<cmd>{noun}を選択する</cmd>") == f"<cmd>Select {noun}.</cmd>"


@pytest.mark.parametrize(
    ("source", "wanted"),
    [
        ("<p><uicontrol>保存</uicontrol>を押してください。</p>", "<p>Press <uicontrol>Save</uicontrol>.</p>"),
        ("<p>[<uicontrol>保存</uicontrol>]を押してください。</p>", "<p>Press [<uicontrol>Save</uicontrol>].</p>"),
        (
            "<p><menucascade><uicontrol>編集</uicontrol><uicontrol>削除</uicontrol></menucascade>を選択してください。</p>",
            "<p>Select <menucascade><uicontrol>Edit</uicontrol><uicontrol>Delete</uicontrol></menucascade>.</p>",
        ),
        ('<li>電池<x class="- topic/p x/x ">電池</x></li>', '<li>Battery<x class="- topic/p x/x ">Battery</x></li>'),
        (
            "<p><indexterm>扉<index-sort-as>とびら</index-sort-as><indexterm>電池</indexterm></indexterm>電池</p>",
            "<p><indexterm>Door<index-sort-as>Door</index-sort-as><indexterm>Battery</indexterm></indexterm>Battery</p>",
        ),
        (
            "<keywords><keyword>扉</keyword><keyword>電池</keyword></keywords>",
            "<keywords><keyword>Door</keyword><keyword>Battery</keyword></keywords>",
        ),
        ('<topicref navtitle="扉" keys="扉" xml:lang="ja"/>', '<topicref navtitle="Door" keys="扉" xml:lang="en"/>'),
        (
            '<p translate="no">扉<ph translate="yes">扉</ph></p>',
            '<p translate="no">扉<ph translate="yes">Door</ph></p>',
        ),
        ("<lines>扉\n電池</lines>", "<lines>Door\nBattery</lines>"),
        ("<p><![CDATA[<b>を削除してください。]]></p>", "<p>Delete &lt;b&gt;.</p>"),
    ],
)
def test_elements(plain, source, wanted):
    assert english(plain, source) == wanted


def test_a_command_is_an_instruction_whatever_the_style(customized):
    translator = customized(parameters={"subjectless": "passive"})
    found = english(translator, "<cmd>この扉を開けます。</cmd><p>この扉を開けます。</p>")
    assert found == "<cmd>Open this door.</cmd><p>This door is opened.</p>"


@pytest.mark.parametrize("name", ["a.dita", "a.ditamap", "a.xml"])
def test_the_prolog_is_kept_and_nothing_is_fetched(plain, folder, name):
    (folder / "other.txt").write_text("fetched")
    text = (
        "<?xml version='1.0' encoding='{}'?>\n<!DOCTYPE topic SYSTEM 'topic.dtd' [\n<!ENTITY a SYSTEM 'other.txt'>\n"
        "<!ENTITY b '<b>扉</b>'>]>\n<?pi 扉?><topic  id='a'><!-- 扉 --><title>{}</title><p>&a;&b;</p>"
        "<codeblock><![CDATA[扉<]]></codeblock><draft-comment>扉</draft-comment><p xml:lang='zh'>电池</p></topic>\n"
    )
    (folder / name).write_bytes(text.replace("电", "").format("Shift_JIS", "電池").encode("cp932"))
    plain.translate_file(name, f"en-{name}")
    assert (folder / f"en-{name}").read_text(encoding="utf-8") == text.replace("电", "").format("utf-8", "Battery")


@pytest.mark.parametrize(
    ("body", "cause"), [("\n<p>", ":2: not well-formed XML: mismatched tag"), ("<p>" * 200, ":1: .* limit of 100")]
)
def test_a_bad_file_is_refused_with_its_line(plain, body, cause):
    with pytest.raises(MtcustomError, match=cause):
        english(plain, body)


def test_the_deepest_nesting_allowed_is_read(plain):
    assert english(plain, "<fn><b>" * 49 + "扉" + "</b></fn>" * 49).count("Door") == 1


PIECES = [
    *NOUNS[:-1],
    "電池",
    "を",
    "押します。",
    "の",
    "保存",
    "&lt;b&gt;",
    "＜u＞",
    "＆",
    "\n",
    "<?a b?>",
    "<!--扉-->",
]
TAGS = ["b", "uicontrol", "fn", "indexterm", "p", "cmd", "xref", "menucascade", "lines", "other"]
MARKUP = st.recursive(
    st.sampled_from(PIECES),
    lambda inner: st.builds("<{0}>{1}</{0}>".format, st.sampled_from(TAGS), st.lists(inner, max_size=4).map("".join)),
    max_leaves=6,
)


@settings(max_examples=80)
@given(st.lists(MARKUP, max_size=5).map("".join))
def test_same_markup_and_no_other(plain, source):
    found = english(plain, source)
    before, after = (
        Counter((str(node.tag), *node.items()) for node in etree.fromstring(f"<p>{text}</p>").iter())
        for text in (source, found)
    )
    assert before == after
    assert [found.count(noun) for noun in NOUNS] == [source.count(noun) for noun in NOUNS]
    assert not re.search(r"ZQ|[\[\]]", found)


def test_aligned_topics_serve_as_a_memory(run):
    source = '<topic><p><xref href="a"/>で&prod;を止めます。</p><p><uicontrol>保存</uicontrol>を押します。</p></topic>'
    wanted = '<topic><p>Halt &prod; as in <xref href="a"/>.</p><p>Hit <uicontrol>Store</uicontrol>.</p></topic>'
    run("align", "ja.dita", "en.dita", "-o", "pairs.tsv", files={"ja.dita": source, "en.dita": wanted})
    assert run("translate", "ja.dita", "--memory", "pairs.tsv").stdout == wanted


def test_an_approved_sentence_is_found_whatever_labels_it_has(folder):
    (folder / "pairs.tsv").write_text("保存を押します。\tHit Store.\n", encoding="utf-8")
    source = "<p><uicontrol>保存</uicontrol>を押します。<uicontrol>印刷</uicontrol>を選択してください。</p>"
    found = english(Translator(memory=["pairs.tsv"]), source)
    assert found == "<p>Hit <uicontrol>Store</uicontrol>. Select <uicontrol>Print</uicontrol>.</p>"
