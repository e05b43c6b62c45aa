"""Tries a template on sentences made from its own source, to see whether it can match at all."""

from collections.abc import Iterator

from mtcustom.checks.entries import Change, Texts, Written
from mtcustom.checks.rewording import fitting_scope
from mtcustom.checks.trials import with_templates
from mtcustom.engine import Engine
from mtcustom.language.diagnostics import Faults
from mtcustom.language.templates import Template
from mtcustom.support.text import normalize

_VARIANTS_TRIED = 4
_FILLERS = {
    "number": ("3",),
    "vp": ("弁を開ける", "弁を開け", "弁を点検し", "弁を点検", "弁を開けて", "弁を開けた", "弁を押さ", "弁を開けれ"),
    "clause": (
        "弁が閉じる",
        "弁が閉じ",
        "弁が停止し",
        "弁が停止",
        "弁が閉じて",
        "弁が閉じた",
        "弁が重要",
        "弁が閉じれ",
    ),
    "label": ("「保存」", "保存"),
}
_NOUNS = ("装置", "ZQ", "点検", "3本", "「保存」")
_SETTINGS = {
    "sentence": ("{}。", "{}"),
    "clause": ("{}。", "{}とき、弁が閉じます。", "{}、弁が閉じます。"),
    "modifier": ("{}、弁を開けます。", "{}弁を開けます。", "{}動きます。", "{}から動きます。"),
    "np": ("{}を点検します。", "{}"),
}


def check_source(engine: Engine, template: Template, texts: Texts, faults: Faults) -> None:
    """Warns if the source fails as its `pos` and passes as another. An example of the writer's is tried first."""
    if _matches(engine, template, (example.japanese for example in template.examples)):
        return
    if _can_match(engine, template):
        return
    written = texts.of(template)
    if not written.fields or _can_match_as(engine, written, template.pos):
        return
    others = fitting_scope(engine.analyzer, template, template.variants[0]), "sentence"
    if pos := next((pos for pos in others if pos != template.pos and _can_match_as(engine, written, pos)), None):
        message = f"it can never match: its source cannot be read with pos: {template.pos}"
        hint = "end the source with a whole phrase" if pos == "sentence" else f"write pos: {pos}"
        faults.warn(template.place, message, hint)


def _can_match_as(engine: Engine, written: Written, pos: str) -> bool:
    """Without its conditions on words, which made-up sentences do not meet."""
    dropped = [Change(field.line, "where", "") for field in written.fields if field.name == "where"]
    kept = [Change(0, "where", f"{t.key} = {t.values[0]}") for t in written.tests() if t.key.endswith(".pos")]
    template = written.edited((*dropped, *kept, written.setting("pos", pos)))
    return isinstance(template, Template) and _can_match(engine, template)


def _can_match(engine: Engine, template: Template) -> bool:
    return _matches(engine, template, _sentences(template))


def _matches(engine: Engine, template: Template, sentences: Iterator[str]) -> bool:
    if template not in engine.project.templates:
        engine = with_templates(engine, [template])
    for text in (normalize(sentence).text for sentence in sentences):
        resolver = engine.work_on(text).resolver
        resolver.read((0, len(text)))
        if resolver.outcomes.get(template, (False,))[0]:
            return True
    return False


def _sentences(template: Template) -> Iterator[str]:
    fillers = {name: _FILLERS.get(slot.pos, _NOUNS) for name, slot in template.slots.items()}
    for turn in range(max(map(len, fillers.values()), default=1)):
        words = {name: some[turn % len(some)] for name, some in fillers.items()}
        for variant in template.variants[:_VARIANTS_TRIED]:
            text = "".join(item if isinstance(item, str) else words[item.name] for item in variant)
            yield from (setting.format(text) for setting in _SETTINGS[template.pos])
