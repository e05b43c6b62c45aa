"""`prefer` rules, and glossary entries that override the built-in word alone."""

import pytest

from mtcustom import Translator

LIST = "この名前、この型、この値を確認してください。"
RESULT = "このボタンを押すと、このランプは点灯しません。"
RELATIVE = "この値を含むこのファイルを開いてください。"
CHECKS = "この値を検証します。"


def prefer(name, target, where="", weight=""):
    fields = {"where": where, "target": target, "weight": weight}
    return f"prefer {name}\n" + "".join(f"  {key}: {value}\n" for key, value in fields.items() if value)


@pytest.mark.parametrize(
    ("rules", "japanese", "english"),
    [
        (prefer("article", "plural", "noun = bolt | nut, role = object"), "ボルトを外してください。", "Remove bolts."),
        (prefer("article", "a", "modifier = *"), "赤いボルトを外してください。", "Remove a red bolt."),
        (prefer("subjectless", "this", "verb = validate | verify"), CHECKS, "This verifies this value."),
        (prefer("subjectless", "active", "modal = -"), CHECKS, "You verify this value."),
        (prefer("position", "end", "word = when"), RESULT, "This lamp does not light up when you press this button."),
        (prefer("position", "mid", "kind = adverb"), "この弁は自動的に閉じます。", "This valve automatically closes."),
        (prefer("relative", "which"), RELATIVE, "Open this file which contains this value."),
        (prefer("relative", "that", "verb = contain"), RELATIVE, "Open this file that contains this value."),
        (
            prefer("relative", "participle"),
            "この値を使うこの関数を呼び出してください。",
            "Call this function using this value.",
        ),
        (
            prefer("tense", "will", "condition = yes"),
            RESULT,
            "When you press this button, this lamp will not light up.",
        ),
        (prefer("comma", "no", "place = list"), LIST, "Check this name, this type and this value."),
        (prefer("comma", "no", "place != list"), RESULT, "When you press this button this lamp does not light up."),
    ],
)
def test_a_preference_settles_its_choice(customized, plain, rules, japanese, english):
    assert customized(rules=rules).translate(japanese) == english != plain.translate(japanese)


@pytest.mark.parametrize(
    ("rules", "japanese"),
    [
        (prefer("article", "a"), "3本のボルトでこの弁に油を補給してください。"),
        (prefer("article", "plural", "noun = nut"), "ボルトを外してください。"),
        (prefer("subjectless", "passive"), "この弁を閉じてください。"),
        (prefer("subjectless", "imperative"), "この値を変更できません。"),
        (prefer("position", "front", "kind = adverb"), "この弁は完全に閉じません。"),
        (prefer("tense", "will"), "この弁が閉じました。"),
    ],
)
def test_a_preference_yields_to_the_text_and_the_grammar(customized, plain, rules, japanese):
    assert customized(rules=rules).translate(japanese) == plain.translate(japanese)


def test_weights_add_up_and_a_rule_with_none_decides(customized):
    leaning = prefer("comma", "no", weight=60) + prefer("comma", "no", "place = list", 60)
    assert "type and" in customized(rules=leaning).translate(LIST)
    assert "type, and" in customized(rules=leaning + prefer("comma", "yes")).translate(LIST)


def test_the_trace_cites_the_rule_and_not_the_table_that_it_beat(customized):
    (sentence,) = customized(rules=prefer("article", "plural")).sentences("ボルトを外してください。")
    cited = [(d.english, d.line) for d in sentence.decisions if d.kind in ("preference", "articles")]
    assert cited == [("article = plural", 1)]


def test_explain_lists_the_facts_of_each_open_choice(run):
    assert "noun = bolt, role = object, governor = remove" in run("explain", "ボルトを外してください。").stdout


def test_check_does_not_call_weighted_rules_duplicates(run):
    rules = prefer("comma", "no", weight=60) + prefer("comma", "yes", "place = list", 10)
    assert run("check", "--rules=p.rules", files={"p.rules": rules + prefer("comma", "no", weight=5)}).returncode == 0


def test_an_entry_for_the_word_alone_leaves_compounds_and_rules(customized):
    glossary = "source,target,pos,overrides\n列,lane,noun,{0}\n切る,slice,verb,{0}\n"
    text = "この列を切ってください。\nこの文字列を確認してください。\nこの電源を切ってください。"
    soft, hard = (customized(glossary=glossary.format(word)).translate(text).split("\n") for word in ("word", ""))
    assert soft[0] == hard[0] == "Slice this lane."
    assert (soft[1], soft[2][:8]) == ("Check this string.", "Turn off")
    assert "lane" in hard[1] and "Slice" in hard[2]


def test_a_manuals_style_is_learned_and_carries_to_new_words(run):
    things = {"扉": "door", "弁": "valve", "窓": "window", "箱": "box", "ファイル": "file", "画面": "screen"}
    verbs = {"開き": "open", "閉じ": "close"}
    table = "".join(
        f"このキーを押すと、この{thing}が{verb}ます。\tWhen you press this key this {name} will {english}.\n"
        for verb, english in verbs.items()
        for thing, name in things.items()
    )
    assert run("learn", "p.tsv", "-o", "out", files={"p.tsv": table}).returncode == 0
    translated = Translator("out").translate("このレバーを引くと、このモーターが回転します。")
    assert translated == "When you pull this lever this motor will rotate."
    assert run("check", "--project=out").returncode == 0
