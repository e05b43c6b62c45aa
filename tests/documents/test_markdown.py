"""Markdown as sites write it. A word-for-word translator stands in, so that only the format is under test."""

import re
import tomllib
import unicodedata
from collections import Counter

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from mtcustom.documents.inline import Element
from mtcustom.documents.markdown import translate_markdown
from mtcustom.documents.markdown_anchors import fragments_in, linked_from_elsewhere
from mtcustom.support.errors import MtcustomError

WORDS = {"弁": "valve", "扉": "door", "軸": "shaft", "・": "- ", "※": "* ", "\n": ""}


def word_for_word(content, role, line):
    def english(item):
        if isinstance(item, str):
            return unicodedata.normalize("NFKC", item.translate(str.maketrans(WORDS)))
        return Element(item.payload, word_for_word(item.children, role, line)) if isinstance(item, Element) else item

    return [english(item) for item in content]


def translated(source, is_mdx=False):
    return translate_markdown(source, word_for_word, "a.md", is_mdx)


def only_words(source):
    """弁 and 扉 are to be translated, and 軸 is to stay."""
    return source.replace("弁", "valve").replace("扉", "door")


@pytest.mark.parametrize(
    "source",
    [
        ":::note\n弁\n:::\n扉",
        "::::tip 弁\n:::info[扉]{.軸}\n- 弁\n:::\n::::",
        '/// tip | 弁\n扉\n///\n\n!!! note "弁"\n    扉\n\n    - 弁\n    - 扉\n\n    ```\n    軸\n    ```\n\n弁',
        '- 弁\n\n    ??? tip\n        === "扉"\n\n            弁\n\n                軸',
        '> {% tab title="弁" id="軸" %}\n> 扉\n> {% endtab %}',
        '{{< figure src="軸.png"\n  caption="弁" >}}\n扉\n{{% tab "弁" %}}',
        "{% highlight c %}\n軸\n\n軸\n{% endhighlight %}\n弁\n$$\n軸\n$$\n{# 軸 #}",
        '弁{{ 軸 | f }}[扉]({{< ref "軸" >}}){: .軸}{% if 軸 %}弁{% else %}扉{% endif %}',
        "<p>弁{{ 軸 }}{% if a > 軸 %}扉{% endif %}</p>",
        "## 弁 { #軸 .a }\n## 扉 {: #a}\n## 弁 {/* #b */}",
        "弁\n: 扉\n\n> [!TIP] 弁\n> 扉\n\n[^軸]: 弁\n\n    扉",
        "".join(f"{'  ' * depth}- 弁\n" for depth in range(40)) + "\n扉",
    ],
)
def test_only_the_words_change(source):
    assert translated(source) == only_words(source)


def test_mdx():
    source = (
        "import A from './軸'\nexport const a = {\n  b: '軸',\n\n  c: '軸'\n}\n\n"
        '<Tabs>\n    <Tab label="弁" value="軸" on={() => a > 1}>\n        扉\n        - 弁\n'
        "        ```\n        軸\n        ```\n    </Tab>\n</Tabs>\n\n{/* 軸 */}\n弁{f('軸')}<Key>扉</Key><Icon />\n"
    )
    assert translated(source, is_mdx=True) == only_words(source)
    assert translated("弁｛a｝＜3", is_mdx=True) == "valve&#123;a}&lt;3"


def test_nesting_past_the_limit_is_refused():
    with pytest.raises(MtcustomError, match=r"a\.md:3: .* too deeply"):
        translated("弁\n\n" + "> " * 300 + "扉")


@pytest.mark.parametrize(
    ("source", "english"),
    [
        ("title: 弁：　扉 # 軸\nslug: 軸", 'title: "valve: door" # 軸\nslug: 軸'),
        ("title: 'A''弁＂'", 'title: "A\'valve\\""'),
        ("description: |\n  弁\n  扉\ntags: [軸]", "description: |\n  valve\n  door\ntags: [軸]"),
        ("description: A弁\n  扉\nid: 軸", "description: Avalve  door\nid: 軸"),
    ],
)
def test_yaml_front_matter(source, english):
    assert translated(f"---\n{source}\n---\n") == f"---\n{english}\n---\n"


def test_toml_front_matter():
    front = translated('+++\ntitle = \'弁＇＂\'\ndescription = """\n扉"""\nurl = \'軸\'\n+++\n').strip("+\n")
    assert tomllib.loads(front) == {"title": "valve'\"", "description": "door", "url": "軸"}


def test_lines_with_japanese_bullets_stay_apart():
    assert translated("扉\n・弁\n・扉\n　弁\n※弁\n１．　扉") == "door\n• valve\n• doorvalve\n\\* valve\n1\\. door"


def ids(text):
    return [re.findall('id="(.*?)"', line) for line in text.split("\n") if line.startswith("#")]


def test_a_heading_keeps_its_name_on_github():
    assert ids(translated("# 弁\n# 弁\n# `A.b` の**扉**（1）\n# Plain")) == [["弁"], ["弁-1"], ["ab-の扉1"], []]


def test_a_heading_keeps_its_name_on_mkdocs_if_that_is_used(tmp_path):
    page = "# 弁\n# 弁\n# A 扉\n# A\n"
    assert ids(translated(page + "!!! note")) == [["弁", "_1"], ["弁-1", "_2"], ["a-扉", "a"], ["a_1"]]
    (tmp_path / "b.md").write_text("[a](a.md#_1) [b](a/#%E5%BC%81_1)", encoding="utf-8")
    with linked_from_elsewhere(fragments_in([tmp_path / "b.md", tmp_path / "lost.md"], None)):
        assert ids(translated(page)) == [["弁", "_1"], ["弁-1", "弁_1"], ["a-扉"], []]


def markup(text):
    tokens = MarkdownIt("commonmark").enable(["table", "strikethrough"]).parse(text)
    inline = [child for token in tokens for child in token.children or ()]
    return [token.type for token in tokens], Counter(
        (child.type, child.attrs.get("href"))
        for child in inline
        if child.type not in ("text", "softbreak") and not re.fullmatch('<a id=".*">|</a>', child.content)
    )


SIGNS = [*"弁扉＊＿｀＜＞［］（）＃－＋！～｜＼＆；：．１＝　・※", "＜b＞", "［r］", "＆lt；", "\\*", "\\[", "&lt;"]
MARKS = [" **弁** ", " `軸` ", "[扉](a)", " [弁][r] ", "![扉](b)", " {{ a }} "]
LINE = st.lists(st.sampled_from(SIGNS + MARKS), max_size=7).map(lambda signs: "".join(signs).strip() + "弁")
BLOCK = st.tuples(st.sampled_from(["{}", "- {}", "> {}", "## {}", "| {} |\n|-|", "扉  \n{}"]), LINE)


@seed(1)
@settings(max_examples=200, deadline=None)
@given(st.lists(BLOCK, min_size=1, max_size=2))
def test_the_markup_is_the_same_and_none_is_new(blocks):
    source = "\n\n".join(frame.format(line) for frame, line in blocks) + "\n\n[r]: c"
    english = translated(source)
    assert markup(english) == markup(source)
    assert english.count("{{ a }}") == source.count("{{ a }}")
    assert "弁" not in re.sub('id=".*?"', "", english)


def test_english_does_not_take_the_name_of_another_heading():
    assert translated("# 弁\n# valve") == '# valve <a id="弁"></a>\n# valve<a id="valve"></a>'


@pytest.mark.parametrize(
    "source",
    [
        "import A from 'a'\n\n<A>\n    弁\n    1. 扉\n    2. 弁\n</A>\n<B>弁</B>\n<B>扉</B>",
        'import A from "a"\n\n{% tab title="弁" %}\n扉',
        '<Tab label="弁">\n- 弁\n- 扉\n</Tab>\n\n<div markdown="1">\n弁 `軸` [扉](軸.md)\n</div>',
        "*弁  \n扉*\n\n**弁<br>扉** ==弁== https://example.com/_a_/*b",
    ],
)
def test_markdown_around_and_inside_tags(source):
    assert translated(source) == only_words(source)
