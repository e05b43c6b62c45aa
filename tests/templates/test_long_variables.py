"""A long sentence must not use up the search for templates."""

CLAUSES = "この装置から赤い箱を工場で作って、" * 25


def test_hopeless_variables_leave_effort_for_a_template_that_fits(plain):
    [sentence] = plain.sentences(f"{CLAUSES}本体と同じ色を選びます。")
    assert not [note for note in sentence.notes if "cut short" in note]
    assert "the same color as the main unit" in sentence.english


def test_a_long_noun_phrase_still_fills_a_variable(plain):
    things = "、".join(
        ["赤い扉", "青い窓", "白い箱", "黒い弁", "古いカバー", "新しいケーブル", "大きいモーター", "小さいレバー"]
    )
    [sentence] = plain.sentences(f"{things}の交換から10分後に電源を切ります。")
    assert "time-since" in sentence.templates or "time-after" in sentence.templates
