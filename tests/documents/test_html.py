import re
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

ICON = '<i class="bi bi-gear"></i>'


@pytest.mark.parametrize(
    ("source", "english"),
    [
        ("<a title='電池' id=電池 href=電池>a</a>", "<a title='Battery' id=電池 href=電池>a</a>"),
        ("<a href='x title=電池' ARIA-LABEL=電池>", "<a href='x title=電池' ARIA-LABEL=\"Battery\">"),
        ('<img alt="&quot;A&quot;を押してください。">', '<img alt="Press &quot;A&quot;.">'),
        ("<textarea placeholder=電池>電池</textarea>", '<textarea placeholder="Battery">電池</textarea>'),
        ("<input type=button value=保存>", '<input type=button value="Save">'),
        ("<meta property=og:title content=電池>", '<meta property=og:title content="Battery">'),
        ("<meta name=keywords content=電池、扉>", '<meta name=keywords content="Battery, Door">'),
        ('<html lang="ja-JP"><code lang=ja>値</code>', '<html lang="en-US"><code lang=ja>値</code>'),
        ("<select><option label=扉 value=扉>扉</select>", '<select><option label="Door" value=扉>Door</select>'),
        ("<select name=a><option>扉</option></select>", '<select name=a><option value="扉">Door</option></select>'),
        ("<p translate=no>扉<b translate=yes>扉</b></p>", "<p translate=no>扉<b translate=yes>Door</b></p>"),
        ("Model&nbsp;7を起動してください。", "Start Model&nbsp;7."),
        ("<b>Model</b>&#160;7&reg;を起動してください。", "Start <b>Model</b>&#160;7&reg;."),
        ("&app;を起動してください。", "Start &app;."),
        ("&#38651;&#27744;", "Battery"),
        ("＜b＞を削除してください。", "Delete &lt;b&gt;."),
        (f"{ICON}を押してください。", f"Press {ICON}."),
        (f"{ICON} もう一度押してください。", f"{ICON} Press it again."),
        ("<img src=a>この扉を開けてください。", "<img src=a>Open this door."),
        ("<svg><title>扉</title></svg>を押してください。", "Press <svg><title>Door</title></svg>."),
        ("<b class=material-icons>add</b>を押してください。", "Press <b class=material-icons>add</b>."),
        ("<button>保存</button>を押してください。", "Press <button>Save</button>."),
        (f"<button>{ICON} 保存</button><button>印刷</button>", f"<button>{ICON} Save</button><button>Print</button>"),
        ("<a href=a>電池</a> <a href=b>扉</a>", "<a href=a>Battery</a> <a href=b>Door</a>"),
        ("<a href=a><sup>[1]</sup></a>Fooの扉を開けてください。", "<a href=a><sup>[1]</sup></a>Open the Foo door."),
        ("<h1>電池の交換<a class=headerlink>¶</a></h1>", "<h1>Replacing the battery<a class=headerlink>¶</a></h1>"),
        (f"押してください。{ICON}押してください。", f"Press it. {ICON}Press it."),
        ("<span></span>を押してください。", "Press <span></span>."),
        ("<ruby>扉<rt>とびら</ruby>", "<ruby>Door</ruby>"),
    ],
)
def test_what_shows_is_translated(plain, source, english):
    assert plain.translate(source, format="html") == english


@pytest.mark.parametrize(
    "source",
    [
        "<input name=名前 value=値><input type=submit name=a value=送信><input type=radio value=赤>",
        "<meta name=author content=山田><meta name=description content='Set encoding=sjis'>",
        "<link rel='alternate stylesheet' title=大きい><p data-key=鍵>a&nbsp;&amp b&#99999999999;",
        "<div translate=no lang=ja title=扉><img alt=扉>扉</div><img translate=no alt=扉>",
        "<ul><li lang=zh>电池的更换<li translate=no>扉</ul>",
        "<script>a = '<b title=扉>扉'</script><!-- 扉 --><![扉]>",
    ],
)
def test_what_is_not_for_reading_stays(plain, source):
    assert plain.translate(source, format="html") == source


PIECES = ["電池", "を", "押します。", "の", "保存", "、", "5&#160;V", "&lt;b&gt;", "＜u＞", "＆", " ", ICON, "<br/>"]
PIECES += ['<img alt="＂扉＂＜"/>', "<svg><title>扉</title></svg>", "<code>値</code>", "<!--扉-->"]
TAGS = ["b", "button", "label", "p", 'a href="#x"', 'span class="guilabel"', 'span translate="no"']
MARKUP = st.recursive(
    st.sampled_from(PIECES),
    lambda inner: st.builds(
        lambda tag, items: f"<{tag}>{''.join(items)}</{tag.split()[0]}>",
        st.sampled_from(TAGS),
        st.lists(inner, max_size=4),
    ),
    max_leaves=6,
)


def shape(text):
    return Counter(
        (str(node.tag), tuple(node.keys()), node.get("href"))
        for node in etree.fromstring(f"<div>{text}</div>").iterdescendants()
    )


@settings(max_examples=80)
@given(st.lists(MARKUP, max_size=5).map("".join))
def test_same_markup_and_no_other(plain, source):
    english = plain.translate(source, format="html")
    assert shape(english) == shape(source)
    assert english.count("<code>値</code>") == source.count("<code>値</code>")
    assert not re.search(r"ZQ|[\[\]]", english)


SCRAPS = ["<", ">", "</", "<select name=a>", "<option>", "</select>", "<svg>", "<i>", "</i>", "<![", "&#", "'"]


@settings(max_examples=80)
@given(st.lists(st.sampled_from([*SCRAPS, "<a title=", "<pre>", "<button>", "x", "\n", "&amp"])).map("".join))
def test_broken_markup_with_no_japanese_is_copied(plain, source):
    assert plain.translate(source, format="html") == source
