import gettext
import io
import re

import polib
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mtcustom import MtcustomError, Translator
from mtcustom.documents.gettext import SAME_FORMS
from mtcustom.documents.message_codes import MAX_CODES
from mtcustom.documents.message_markup import ONE_FORM
from mtcustom.documents.message_order import HELD

PLURAL = 'msgid "弁"\nmsgid_plural "複数の弁"\nmsgstr[0] ""\n'


def entry(translator, message, language=""):
    source = polib.POEntry(msgid=message, flags=[f"{language}-format"] * bool(language))
    return polib.pofile(translator.translate(str(source), format="po"))[0]


def header(*fields):
    return 'msgid ""\nmsgstr "' + "".join(f"{field}\\n" for field in fields) + '"\n\n'


@pytest.mark.parametrize(
    ("language", "message", "english"),
    [
        ("c", "%sに%sを追加します。", "Add %2$s to %1$s."),
        ("c", "%sを%sに追加します。", "Add %s to %s."),
        ("c", "%.*sに%*dを追加します。", "Add %4$*3$d to %2$.*1$s."),
        ("c", "%2$sに%1$sを追加します。", "Add %1$s to %2$s."),
        ("c", "%sに%zuを追加します。\t%m", "Add %2$zu to %1$s.\t%m"),
        ("c", "%sに5％を追加します。", "Add 5%% to %s."),
        ("c", '%sに<a href="%s">弁</a>を追加します。', '<a href="%2$s">valve</a> to %1$s.'),
        ("c", "%zu個の弁を外します。", "Remove %zu valves."),
        ("", "%@に%@を追加します。", "Add %2$@ to %1$@."),
        ("python", "%sに%dを追加します。", "To %s, add %d."),
        ("python", "%(a)sに%(b)sを追加します。", "Add %(b)s to %(a)s."),
        ("python-brace", "{}に{:>3}を追加します。", "Add {1:>3} to {0}."),
        ("python-brace", "{a}に｛b｝を追加します。", "Add {{b}} to {a}."),
        ("", "%sに5%を追加します。", "Add 5% to %s."),
        ("", "この弁を\n閉じます。", "Close this valve."),
        ("c", "％dに%dを追加します。", "Add %d to ％d."),
        ("qt", "%1に%2を追加します。", "Add %2 to %1."),
        ("java", "{0}にO＇Neilを追加します。", "Add O''Neil to {0}."),
        ("", "＜b＞と％sを追加します。", "Add ＜b＞ and ％s."),
        ("", "<p>この<i>扉</i>を\n開けます。</p><p>＜b＞を押します。</p>", "<p>Open this <i>door</i>.</p>"),
        ("", ":doc:`この扉 <door>` を開けます。", "Open :doc:`this door <door>`."),
        ("", "``扉`` を開けます。", " ``扉``."),
        ("", "この扉を&nbsp;開けます。", "this&nbsp;door."),
        ("", "ファイル(_F)...", "_File..."),
        ("", "ファイル(&Z)", "File (&Z)"),
        ("", "{n, plural, =1 {弁を外します。} other {#個の弁を外します。}}", "other {Remove # valves.}}"),
        ("java", "{0,choice,1#弁を外します。|2#{0}個の弁を外します。}", "valve.|2#Remove {0} valves.}"),
    ],
)
def test_a_message_still_works_in_its_program(plain, language, message, english):
    assert english in entry(plain, message, language).msgstr.replace("\n", " ")


def test_python_gets_its_arguments_in_order_and_a_note(plain):
    found = entry(plain, "%sに%sを追加します。弁を外します。\n", "python")
    assert re.fullmatch(r"Add \[1\] to A\. .* \(\[1\] = B\)\n", found.msgstr % ("A", "B"))
    assert HELD in found.tcomment


def test_a_plural_with_one_form_gets_a_note(plain):
    assert ONE_FORM in entry(plain, "{n, plural, other {#個の弁}}").tcomment
    assert SAME_FORMS in plain.translate('msgid "%d個の弁"\nmsgid_plural "%d個の弁"\nmsgstr[0] ""\n', format="po")


@pytest.mark.parametrize("english", ["Put %2$s into %1$s.", "Give %s some %s."])
def test_approved_english_keeps_its_own_order(folder, english):
    (folder / "m.tsv").write_text(f"%sに%sを追加します。\t{english}\n", encoding="utf-8")
    found = entry(Translator(memory=["m.tsv"]), "%sに%sを追加します。", "c")
    assert (found.msgstr, found.fuzzy) == (english, False)


def test_escapes_mean_what_they_meant(plain):
    source = 'msgid "\\033[1m\\345\\274"\n"\\201\\x1b[0m\\a \\\\101\u2028"\nmsgstr ""\n'
    english = plain.translate(source, format="po").replace('"\n"', "")
    assert "\\033[1m弁\\033[0m\\007 \\\\101\u2028" in english
    assert "\\033[1mValve\\033[0m\\007 \\\\101\u2028" in english
    with pytest.raises(MtcustomError, match=":2: the escapes"):
        plain.translate('\nmsgid "\\345"\nmsgstr ""\n', format="po")


@pytest.mark.parametrize("forms", ["nplurals=INTEGER; plural=EXPRESSION;", "nplurals=1; plural=0;", "nplurals=2;"])
def test_the_plural_header_is_english(plain, forms):
    done = 'msgid "a"\nmsgid_plural "b"\nmsgstr[0] "Mine"\n\n'
    catalog = polib.pofile(plain.translate(header(f"Plural-Forms: {forms}") + done + PLURAL, format="po"))
    compiled = gettext.GNUTranslations(io.BytesIO(catalog.to_binary()))
    assert [compiled.plural(n) for n in (0, 1, 2)] == [1, 0, 1]
    assert compiled.ngettext("a", "b", 2) == "Mine"
    assert (catalog.metadata["Language"], len(catalog[1].msgstr_plural)) == ("en", 2)


def test_what_cannot_be_translated_is_refused_with_its_line(plain):
    with pytest.raises(MtcustomError, match=r":2: the catalogue's language is de"):
        plain.translate(header("Language: de") + PLURAL, format="po")
    with pytest.raises(MtcustomError, match=r":2: .*closes its string"):
        plain.translate('\r\nmsgid "弁です\r\nmsgstr ""\r\n', format="po")
    with pytest.raises(MtcustomError, match=r":4: .*limit"):
        plain.translate(f'{header("Language: en_GB")}msgid "弁{"%s" * (MAX_CODES + 1)}"\nmsgstr ""\n', format="po")


WORDS = st.sampled_from(
    ["弁", "を", "に", "から", "の", "外します。", "、", "％", "％d", "＜i＞", "\n", "5%%", "（", " "]
)
PHRASES = st.lists(WORDS | st.sampled_from(["%s", "%d", "%5s", "&amp;"]), max_size=6).map("".join)


@settings(max_examples=60)
@given(PHRASES, PHRASES, PHRASES, st.sampled_from(["c", "python"]))
def test_same_markup_same_arguments_and_nothing_new(plain, before, inside, after, language):
    message = f"{before}<b>扉{inside}</b>{after}"
    english = entry(plain, message, language).msgstr
    wanted, found = (re.findall(r"%(?:(\d+)\$)?(5?[sd])", text.replace("%%", "")) for text in (message, english))
    assert [kind for _, kind in sorted(found, key=lambda pair: int(pair[0] or 0))] == [kind for _, kind in wanted]
    assert english.replace("%%", "").count("%") == len(wanted)
    assert language == "c" or "$" not in english
    assert re.findall("<[^>]*>?", english) == ["<b>", "</b>"]
    assert english.count("&amp;") == message.count("&amp;")
    assert [english[at] == "\n" for at in (0, -1)] == [message[at] == "\n" for at in (0, -1)]
