"""How markup follows its words, whatever the format."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mtcustom.documents.inline import Atom, Builder, Element, as_text, plain_text, translate_inline
from mtcustom.documents.sentences import split_sentences
from mtcustom.passages import Blocks


def read(source):
    """<b>…</b> is an element, <icon></icon> a noun, <@/> floats, and <1/>…<1/> are a floating pair."""
    builder = Builder(lambda mark: Atom(mark, floats=True))
    for piece in filter(None, re.split("(<[^<>]+>)", source)):
        name = piece.strip("</>")
        if not piece.startswith("<"):
            builder.add(piece)
        elif piece.endswith("/>"):
            builder.add(Atom(piece, floats=True, pair=name * name.isdigit()))
        elif piece.startswith("</"):
            builder.close(name, piece, is_noun=name == "icon")
        else:
            builder.open(name, piece)
    return builder.finish()


def translated(translator, content):
    return Blocks(translator._engine, traced=False)(content, "auto", 1)


@pytest.mark.parametrize(
    ("source", "english"),
    [
        ("ふたを<b>外さないで</b>ください。", "<b>Do not remove</b> the lid."),
        ("ふたを外さ<b>ないで</b>ください。", "<b>Do not</b> remove the lid."),
        ("<b>ふた</b>を外さないでください。", "Do not remove the <b>lid</b>."),
        ("ふたを<b>外さ</b>ないでください。", "Do not <b>remove</b> the lid."),
        ("絶対にふたを<b>外さないで</b>ください。", "<b>Never remove</b> the lid."),
        ("<b>絶対に</b>ふたを外さないでください。", "<b>Never</b> remove the lid."),
        ("ふたを<b>外してはいけません</b>。", "You <b>must not remove</b> the lid."),
        ("必ずふたを<b>外さなければなりません</b>。", "You <b>must always remove</b> the lid."),
        ("この機能は使用でき<b>ません</b>。", "This feature <b>cannot</b> be used."),
        ("エラーは<b>ありません</b>。", "There <b>is no</b> error."),
        (
            "ランプが点灯しない場合は、ふたを<b>外さないで</b>ください。",
            "If the lamp does not light up, <b>do not remove</b> the lid.",
        ),
        ("<a>電池の交換(2)</a>を参照してください。", "See the <a>battery replacement (2)</a>."),
        ("<a>「電池の交換」</a>を参照してください。", 'See <a>"Battery replacement"</a>.'),
        ("「<a>電池の交換</a>」を参照してください。", 'See "<a>Battery replacement</a>".'),
        ("<b>[設定]</b>をクリックします。", "Click <b>[Settings]</b>."),
        ("<a>電源（主電源）</a>を切ります。", "Turn off the <a>power (main power)</a>."),
        ("電源<b>（主電源）</b>を切ります。", "Turn off the power <b>(main power)</b>."),
        ("<1/>ふた<1/>を外します。", "Remove the <1/>lid<1/>."),
        ("<1/>ふたを外します。<1/>", "<1/>Remove the lid.<1/>"),
        ("<1/>電池<1/>の<2/>交換方法<2/>", "<2/>How to replace<2/> the <1/>battery<1/>"),
        ("<1/>A <2/>B<1/> C<2/>を押します。", "Press <1/>A <2/>B<1/> C<2/>."),
        ("<b>１２</b>", "<b>12</b>"),
        ("ふたを外します。\n", "Remove the lid.\n"),
        ("<icon></icon>をクリックします。", "Click <icon></icon>."),
        ("<a><icon></icon></a>をクリックします。", "Click <a><icon></icon></a>."),
        ("<i></i>ふたを外します。", "<i></i>Remove the lid."),
    ],
)
def test_markup_covers_its_words(plain, source, english):
    assert as_text(translated(plain, read(source))) == english


SENTENCES = [
    "絶対にふた（上部）を外さないでください。",
    "「電池の交換」を参照し、[OK]を押します。",
    "ランプが点灯しない場合は、USB cableを抜かなければなりません。",
    "図3　各部の名称",
    "1. 電源を切る",
]


@st.composite
def marked(draw):
    """Sentences with marks at any places, and the same without."""
    pieces = list(bare := "".join(draw(st.lists(st.sampled_from(SENTENCES), min_size=1, max_size=2))))
    for number, kind in enumerate(draw(st.lists(st.sampled_from(["element", "pair", "float"]), max_size=5))):
        start, end = sorted(draw(st.tuples(*[st.integers(0, len(pieces))] * 2)))
        opening, closing = {"element": (f"<e{number}>", f"</e{number}>"), "pair": [f"<{number}/>"] * 2}.get(
            kind, (f"<@{number}/>", "")
        )
        pieces[start:end] = opening, *pieces[start:end], closing
    return "".join(pieces), bare


def numbered(content, seen):
    """Tells the two ends of each pair apart."""
    for item in content:
        if isinstance(item, Element):
            yield item._replace(children=list(numbered(item.children, seen)))
        elif isinstance(item, Atom) and item.pair:
            yield item._replace(payload=f"<{item.pair}:{'end' if item.pair in seen else 'start'}/>")
            seen.add(item.pair)
        else:
            yield item


def parents(content, parent=None):
    for item in content:
        if isinstance(item, Element) and plain_text([item]).strip():
            yield item.payload, parent
            yield from parents(item.children, item.payload)


@settings(max_examples=80)
@given(marked())
def test_markup_is_kept_and_changes_no_word(plain, case):
    content = list(numbered(read(case[0]), set()))
    english = translated(plain, content)
    marks = re.findall("<[^<>]+>", as_text(english))
    assert sorted(marks) == sorted(re.findall("<[^<>]+>", as_text(content)))
    assert plain_text(english).split() == plain_text(translated(plain, [case[1]])).split()
    assert set(parents(english)) <= set(parents(content))
    for at, mark in enumerate(marks):
        assert not mark.endswith(":end/>") or mark.replace("end", "start") in marks[:at]


@settings(max_examples=80)
@given(marked(), st.randoms(use_true_random=False))
def test_markup_is_kept_in_any_order_of_words(case, chance):
    def shuffled(text):
        words = [(" w", chance.choice([None, (at, at + 1)])) for at in range(len(text))]
        return [((0, len(text)), chance.sample(words, chance.randrange(len(words) + 1)))]

    content = list(numbered(read(case[0]), set()))
    marks = re.findall("<[^<>]+>", as_text(translate_inline(content, shuffled)[0]))
    assert sorted(marks) == sorted(re.findall("<[^<>]+>", as_text(content)))
    for at, mark in enumerate(marks):
        assert not mark.endswith(":end/>") or mark.replace("end", "start") in marks[:at]


def test_endless_text_is_cut_small_between_phrases():
    text = "ふたを外して電池を入れて" * 200
    pieces = [piece for piece, _ in split_sentences(text)]
    assert "".join(pieces) == text
    assert all(len(piece) <= 50 and piece[-1] in "をて" for piece in pieces)
