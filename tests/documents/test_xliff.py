import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from mtcustom import MtcustomError
from mtcustom.documents.message_order import HELD
from mtcustom.documents.pairs import read_pairs

OPEN, OPENED = "この扉を開けます。", "Open this door."
SHUT, SHUTS = "この弁を閉じます。", "Close this valve."
SEGMENTS = f'<mrk mtype="seg" mid="1">{OPEN}</mrk><mrk mtype="seg" mid="2">{SHUT}</mrk>'
SEGMENTED = f"<source>{OPEN}{SHUT}</source><seg-source>{SEGMENTS}</seg-source>"


def old(unit, attributes="", group=""):
    return (
        '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2" xmlns:mq="MQXliff" '
        'xmlns:sdl="http://sdl.com/FileTypes/SdlXliff/1.0"><file source-language="ja"><body>'
        f'<group {group}><trans-unit id="1" {attributes}>{unit}</trans-unit></group></body></file></xliff>'
    )


def new(*sources, unit="", segment=""):
    body = "".join(f"<segment {segment}><source>{source}</source></segment>" for source in sources)
    return (
        '<xliff version="2.1" xmlns="urn:oasis:names:tc:xliff:document:2.0" srcLang="ja">'
        f'<file id="f"><unit id="u" {unit}>{body}</unit></file></xliff>'
    )


def targets(translator, document):
    return re.findall(r"(?s)<target[^>/]*>(.*?)</target>", translator.translate(document, format="xliff"))


@pytest.mark.parametrize(
    ("target", "first"),
    [
        ("", OPENED),
        (f"<target>{OPEN}{SHUT}</target>", OPENED),
        ('<target><mrk mtype="seg" mid="1">Mine.</mrk><mrk mtype="seg" mid="2"/></target>', "Mine."),
        ('<target><mrk mtype="seg" mid="1">Mine.</mrk></target>', "Mine."),
        (f"<target>{SEGMENTS.replace(OPEN, 'Mine.')}</target>", "Mine."),
    ],
)
def test_each_segment_is_translated_by_itself(plain, target, first):
    expected = f'<mrk mtype="seg" mid="1">{first}</mrk> <mrk mtype="seg" mid="2">{SHUTS}</mrk>'
    assert targets(plain, old(SEGMENTED + target)) == [expected]


@pytest.mark.parametrize(
    "document",
    [
        old(f"<source>{OPEN}</source><target>{OPEN}</target>", 'approved="yes"'),
        old(f'<source>{OPEN}</source><target state="signed-off"/>'),
        old(f"<source>{OPEN}</source>", 'mq:locked="locked"'),
        old(f"<source>{OPEN}</source><target/>", 'mq:status="ManuallyConfirmed"'),
        old(f"<source>{OPEN}</source>", group='translate="no"'),
        old(f'<source><mrk mtype="protected">{OPEN}</mrk></source>'),
        old(SEGMENTED + "<target>Mine.</target>"),
        new(OPEN, segment='state="final"'),
        new(OPEN, unit='translate="no"'),
    ],
)
def test_what_is_settled_is_left_alone(plain, document):
    before, after = (
        etree.tostring(next(etree.fromstring(text.encode()).iter("{*}unit", "{*}trans-unit")))
        for text in (document, plain.translate(document, format="xliff"))
    )
    assert before == after


def test_translate_no_holds_across_segments_and_yes_overrides_it(plain):
    across = new(f'{OPEN}<sm id="m" translate="no"/>{SHUT}', SHUT, f'{SHUT}<em startRef="m"/>{OPEN}')
    assert [re.sub("<.*?>| $|^ ", "", text) for text in targets(plain, across)] == [OPENED + SHUT, SHUT + OPENED]
    inner = new(f'{SHUT}<mrk id="m" translate="yes">{OPEN}</mrk>', unit='translate="no"')
    assert targets(plain, inner) == [f'{SHUT}<mrk id="m" translate="yes">{OPENED}</mrk>']


@pytest.mark.parametrize(
    ("start", "end"),
    [
        ('<bx id="1" rid="a"/>', '<ex id="2" rid="a"/>'),
        ('<bpt id="1">{}</bpt>', '<ept id="1">{}</ept>'),
        ('<sc id="1"/>', '<ec startRef="1"/>'),
        ('<x id="START_TAG_SPAN_1"/>', '<x id="CLOSE_TAG_SPAN"/>'),
        ('<ph id="1">&lt;b&gt;</ph>', '<ph id="2">&lt;/b&gt;</ph>'),
        ("&lt;b&gt;", "&lt;/b&gt;"),
    ],
)
def test_paired_codes_stay_round_their_words(plain, start, end):
    assert targets(plain, old(f"<source>{start}この扉{end}を開けます。</source>")) == [f"Open {start}this door{end}."]


def test_codes_that_cannot_be_reordered_keep_their_order_and_meaning(plain):
    first, second = '<ph id="1" canReorder="firstNo"/>', '<ph id="2" canReorder="no"/>'
    english = plain.translate(new(f"{first}に{second}を追加します。"), format="xliff")
    assert re.search(f"To (the )?{first}, add (the |a )?{second}", english) and HELD in english


def test_messages_inside_a_source_still_work(plain):
    choice = '{VAR_PLURAL, plural, other {<x id="INTERPOLATION"/>個の弁を外します。}}'
    assert targets(plain, old(f"<source>{choice}</source>")) == [
        '{VAR_PLURAL, plural, other {Remove <x id="INTERPOLATION"/> valves.}}'
    ]
    assert targets(plain, new("%@に%dを追加します。")) == ["Add %2$d to %1$@."]
    assert f"<sub>{SHUTS}</sub>" in targets(plain, old(f'<source>{OPEN}<ph id="1"><sub>{SHUT}</sub></ph></source>'))[0]


def test_space_is_kept_where_asked_and_added_between_segments(plain):
    source = f"<source>  {OPEN}\n\t{SHUT}\n</source>"
    assert targets(plain, old(source, 'xml:space="preserve"')) == [f"  {OPENED}\n\t{SHUTS}\n"]
    assert targets(plain, new(OPEN, SHUT)) == [OPENED + " ", SHUTS]


def test_trados_and_memoq_get_their_own_states(plain, folder):
    states = '<sdl:seg-defs><sdl:seg id="1" locked="true"/><sdl:seg id="2"/></sdl:seg-defs>'
    empty = '<target><mrk mtype="seg" mid="1"/><mrk mtype="seg" mid="2"/></target>'
    (folder / "a.sdlxliff").write_text(old(SEGMENTED + empty + states), encoding="utf-8")
    (folder / "a.mqxliff").write_text(old(f"<source>{OPEN}</source>", 'mq:status="NotStarted"'), encoding="utf-8")
    for suffix in "sdlxliff", "mqxliff":
        plain.translate_file(f"a.{suffix}", f"b.{suffix}")
        with pytest.raises(MtcustomError, match="nobody has reviewed"):
            read_pairs(folder / f"b.{suffix}")
    root = etree.parse(folder / "b.sdlxliff")
    assert [mark.text for mark in root.find(".//{*}target")] == [None, SHUTS]
    assert [node.get("conf") for node in root.iter("{*}seg")] == [None, "Draft"]
    assert 'mq:status="MachineTranslated"' in (folder / "b.mqxliff").read_text(encoding="utf-8")


WORDS = ["弁", "を", "に", "の", "外します。", "、", "＜i＞", "&lt;b&gt;", "&lt;/b&gt;", "\n", "\U000f0001"]
CODES = ['<ph id="@"/>', '<ph id="@" canReorder="no"/>', '<sc id="p@"/>扉<pc id="@">を<ec startRef="p@"/>弁</pc>']
PIECES = st.recursive(
    st.sampled_from(WORDS + CODES),
    lambda inner: st.tuples(
        st.sampled_from(["", ' translate="no"', ' canReorder="no"']), st.lists(inner, max_size=4)
    ).map(lambda drawn: f'<mrk id="@"{drawn[0]}>{"".join(drawn[1])}</mrk>'),
    max_leaves=5,
)


@settings(max_examples=80)
@given(st.lists(PIECES, max_size=6), st.sampled_from(["", 'xml:space="preserve"']))
def test_same_codes_in_a_lawful_order_and_nothing_new(plain, pieces, space):
    text = "扉" + "".join(piece.replace("@", str(at)) for at, piece in enumerate(pieces))
    root = etree.fromstring(plain.translate(new(text, unit=space), format="xliff").encode())
    sides = root.find(".//{*}source"), root.find(".//{*}target")
    source, target = ([(etree.QName(n).localname, *n.attrib.values()) for n in s.iterdescendants()] for s in sides)
    assert sorted(source) == sorted(target)
    fixed = [[node.get("id") for node in side.iterfind(".//*[@canReorder]")] for side in sides]
    assert fixed[0] == fixed[1]
    assert all(target.index(("sc", code[1])) < target.index(code) for code in target if code[0] == "ec")
    japanese, english = ("".join(side.itertext()) for side in sides)
    assert "<i>" not in english
    assert all(japanese.count(mark) == english.count(mark) for mark in ("<b>", "</b>", "\U000f0001"))
