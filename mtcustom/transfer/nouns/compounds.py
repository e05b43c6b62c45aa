"""The words of one noun phrase: compounds, affixes, counts and labels. Articles are chosen later."""

import re
from collections.abc import Sequence

from mtcustom.analysis.phrases.model import GENITIVE
from mtcustom.analysis.senses import SENSED
from mtcustom.analysis.words.lattice import COPIED
from mtcustom.analysis.words.markers import choose
from mtcustom.analysis.words.names import verb_behind
from mtcustom.analysis.words.numbers import RANGE
from mtcustom.analysis.words.tokens import Token
from mtcustom.english.inflection import inflect_phrase, word_list
from mtcustom.english.tree import GLUE, NEW_SENTENCE, NounPhrase, Part, Parts, Word, group, is_plural
from mtcustom.language.glossary import LABEL, Entry
from mtcustom.language.rules import Rule
from mtcustom.support.text import DO, fold
from mtcustom.support.values import Struct, replace
from mtcustom.transfer.asides import without_echoes
from mtcustom.transfer.nouns.quantities import (
    date_of,
    ends_quantity,
    joined_quantities,
    measure_word,
    number_word,
    quantity_at,
    range_mark,
    standing_alone,
)
from mtcustom.transfer.template_targets import instantiate
from mtcustom.transfer.work import Work

_SEPARATORS = ("/", "→", "-", ">", "->", "⇒")
_SMALL_NUMBER = re.compile("[0-9]{1,2}")


class Core(Struct, frozen=True):
    """A noun phrase before its article. `article` and `number` hold what its own words already settle."""

    phrase: NounPhrase
    entry: Entry | None = None
    article: str = ""
    number: str = ""

    def changed(self, **fields: Parts) -> "Core":
        return replace(self, phrase=replace(self.phrase, **fields))  # type: ignore[arg-type]


def _fixed(part: Part) -> Core:
    """What takes no article and no plural ending."""
    phrase = part if isinstance(part, NounPhrase) else NounPhrase(Word(""), is_plural(part), label=(part,))
    return Core(phrase, None, phrase.article or "none", "plural" if phrase.plural else "singular")


def _affix(
    work: Work, kind: str, word: Token, neighbour: Token, inner: bool = False, last: Token | None = None
) -> Rule | None:
    """`last` ends the compound. A rule can name it as the counter of a number."""
    if word.match >= 0 or not (found := work.markers.rules(kind, word.key)):
        return None
    rules = [rule for rule in found if "how" not in rule.means]
    names = {fold(neighbour.lemma), "*", *(work.lexicon.classes(neighbour.entry) if neighbour.entry else ())}
    names |= (
        {"@amount"}
        if neighbour.tag in {"number", "measure"}
        else {"@literal"}
        if neighbour.tag in {*COPIED, "quote"}
        else set()
    )
    if last and neighbour.tag == "number":
        names.add("@number" if last is neighbour else fold(last.text))
    names |= {"@verbal"} if work.lexicon.listed("verb", neighbour.text + DO) else set()
    rule = choose(rules, {"noun": names, "head": {"*"} if inner else set()})
    return None if rule and word.in_glossary and rule.origin.built_in else rule


def _around(word: Word, inner: Sequence[Part]) -> list[Part]:
    """An affix's target around its host. With no space beside the `~` they make one word."""
    before, _, after = word.text.partition("~") if "~" in word.text else (word.text + " ", "", "")
    glue = [GLUE] * (bool(before) and not before.endswith(" ")), [GLUE] * (bool(after) and not after.startswith(" "))
    return [replace(word, text=before.strip()), *glue[0], *inner, *glue[1], replace(word, text=after.strip())]


def compound(work: Work, words: Sequence[Token]) -> Core:
    first, last = words[0], words[-1]
    if last.tag == "aside" and len(words) > 1:
        core = compound(work, words[:-1])
        return core.changed(label=(*core.phrase.label, *without_echoes(work, core.phrase, (work.bracketed(last),))))
    if len(words) == 1:
        return _single(work, last)
    if (at := range_mark(work, words)) is not None:
        return _range(work, words, at)
    if len(words) > 2 and any(word.text in _SEPARATORS and word.key != RANGE for word in words[1:-1]):
        return _path(work, words)
    if whole := date_of(work, words) or (first.tag == "number" and joined_quantities(work, words)):
        return _fixed(whole)
    is_stacked = len(words) > 2 and work.markers.can_mean("prefix", words[1].key, "count")  # 最大約3時間
    prefix = _affix(work, "prefix", first, words[1 + is_stacked], last=last)
    if prefix and "~" not in prefix.target:
        return _prefixed(work, prefix, words)
    if prefix and len(words) == 2 and last.tag == "literal":  # 非nil is no noun with a name.
        return _fixed(group(*modifier_words(work, words)))
    for at in reversed(range(1, len(words))):
        rule = _affix(work, "suffix", words[at], words[at - 1], inner=at < len(words) - 1)
        if rule and not ends_quantity(work, words, at) and (at == len(words) - 1 or "after" in rule.means):
            return _suffixed(work, rule, words, at)
    return _counted(work, words) or _labelled(work, words) or _modified(work, words)


def _range(work: Work, words: Sequence[Token], at: int) -> Core:
    """Two ends that are worded apart, or one end alone: 30秒~2分, 5個~, ~5個."""
    ends = [compound(work, end) for end in (words[:at], words[at + 1 :]) if end]
    parts: list[Part] = [replace(end.phrase, plural=end.number == "plural") for end in ends]
    if len(ends) == 2 and isinstance(low := parts[0], NounPhrase):  # "hundreds to thousands of"
        parts[0] = replace(low, head=replace(low.head, text=low.head.text.removesuffix(" of")))
    text = "to" if len(ends) == 2 else "from" if at else "up to"
    parts.insert(len(ends) - 1, Word(text, (words[at].start, words[at].end)))
    return _fixed(group(*parts))


def _path(work: Work, words: Sequence[Token]) -> Core:
    """Alternatives with a slash, or a way through menus: ツール → オプション."""
    at = max(index for index, word in enumerate(words[:-1]) if word.text in _SEPARATORS)
    left, mark, right = compound(work, words[:at]), work.word(words[at]), compound(work, words[at + 1 :])
    if mark.text == "/":
        return right.changed(modifiers=(left.phrase, GLUE, mark, GLUE, *right.phrase.modifiers))
    return _fixed(group(NEW_SENTENCE, left.phrase, mark, NEW_SENTENCE, right.phrase))


def _single(work: Work, word: Token) -> Core:
    if word.match >= 0:
        english_parts = instantiate(work, word)
        (first, *rest), template = english_parts.parts, work.resolver.matches[word.match].template
        if rest or not isinstance(first, Word) or first.text.partition(" ")[0].lower() in word_list("determiner"):
            return _fixed(english_parts)
        is_name = first.text.istitle()  # A target that is only a noun is inflected like a term.
        return Core(NounPhrase(first), Entry(word.text, first.text, "noun", template.origin), "none" * is_name)
    if word.tag in {"quote", "aside"}:
        return _fixed(work.bracketed(word))
    if word.entry and word.entry.pos == LABEL:
        return _fixed(work.word(word))
    if word.tag == "number" and (found := quantity_at(work, [word], 0)):
        return _fixed(standing_alone(work, found[0]))
    if word.tag in COPIED and word.entry:  # An abbreviation that is a common noun: an ID.
        return Core(
            NounPhrase(replace(work.from_entry(word.entry, (word.start, word.end)), copied=True)),
            word.entry,
            word.entry.article,
            "singular",
        )
    if word.tag == "literal":
        return Core(NounPhrase(work.word(word)), None, "", "singular")
    if word.tag in COPIED:
        return _fixed(NounPhrase(measure_word(work, word)) if word.tag == "measure" else work.word(word))
    entry = word.entry or work.lexicon.listed("adjective", word.text + GENITIVE)
    word = word if word.entry else replace(word, entry=entry)
    english = work.word(word, "noun", "pronoun", "adjective", "counter", "adverb", "determiner", "verb")
    if entry is None:
        return Core(NounPhrase(english), None, "none", "singular")
    bare = entry.pos in {"name", "pronoun", "adjective"} or "@name" in work.lexicon.classes(entry)
    number = entry.number or ("singular" if bare or not entry.countable else "")
    return Core(
        NounPhrase(english, plural_form=entry.target if bare else entry.plural),
        entry,
        entry.article or "none" * bare,
        number,
    )


def _prefixed(work: Work, rule: Rule, words: Sequence[Token]) -> Core:
    word = work.from_rule(rule, (words[0].start, words[0].end))
    if "ordinal" in rule.means and (found := quantity_at(work, words, 1)):
        quantity, end = found
        if end == len(words):
            return _fixed(standing_alone(work, quantity, as_ordinal=True))
        core = compound(work, words[end:])
        alone = standing_alone(work, quantity, as_ordinal=True)
        parts = (
            (replace(alone, article=""),) if quantity.counter and quantity.counter.target != "-" else alone.modifiers
        )
        return replace(core.changed(modifiers=(*parts, *core.phrase.modifiers)), article="the", number="singular")
    if "numbering" in rule.means:
        return _fixed(NounPhrase(word, RANGE in words[1].normal, label=tuple(modifier_words(work, words[1:]))))
    core = compound(work, words[1:])
    place = "determiner" if "determiner" in rule.means else "lead" if "count" in rule.means else "modifiers"
    if place == "lead" and rule.article:  # "the first 2 bytes"
        place = "count"
    core = core.changed(**{place: (word, *getattr(core.phrase, place))})
    number = next((number for number in ("singular", "plural") if number in rule.means), "")
    return replace(core, article=rule.article or core.article, number=core.number or number)


def _suffixed(work: Work, rule: Rule, words: Sequence[Token], at: int) -> Core:
    word = work.from_rule(rule, (words[at].start, words[at].end))
    host = compound(work, words[:at])
    many = "plural" in rule.means and host.number != "singular"
    if at < len(words) - 1:
        core = compound(work, words[at + 1 :])
        guest = replace(host.phrase, plural=many, article="" if host.article else rule.article)
        return core.changed(post=(*core.phrase.post, *_around(word, [guest])))
    before, _, after = (piece.strip() for piece in word.text.partition("~"))
    if "head" in rule.means:
        head, _, joint = before.partition(" ")
        inner = replace(
            host.phrase, plural=many or host.number == "plural", article="" if many or host.article else "the"
        )
        return Core(
            NounPhrase(replace(word, text=head), post=(replace(word, text=joint), inner)),
            None,
            rule.article,
            "singular",
        )
    if word.text.startswith("~") and word.text[1:2] not in {"", " "}:
        noun = host.phrase.head
        return replace(host, phrase=replace(host.phrase, head=replace(noun, text=noun.text + after), plural_form=""))
    modifiers, post = (
        (replace(word, text=before), *host.phrase.modifiers),
        (*host.phrase.post, replace(word, text=after)),
    )
    host = host.changed(modifiers=modifiers, post=post)
    return replace(host, article=host.article or rule.article, number="plural" if many else host.number)


def _counted(work: Work, words: Sequence[Token]) -> Core | None:
    """A count before or after its noun: 8文字, 3台のない形, ねじ2本."""
    for at, word in enumerate(words):
        found = word.tag == "number" and quantity_at(work, words, at)
        if not found:
            continue
        quantity, end = found
        if at == 0 and end == len(words):
            return _fixed(standing_alone(work, quantity))
        counts_rest = (
            at == 0 and (quantity.counter is None or "silent" in quantity.classes) and words[end].tag == "noun"
        )
        if counts_rest or (end == len(words) and "silent" in quantity.classes and "ordinal" not in quantity.classes):
            core = compound(work, words[end:] if counts_rest else words[:at])
            number = number_word(work, quantity)
            if "ordinal" in quantity.classes:
                return replace(
                    core.changed(modifiers=(number, *core.phrase.modifiers)), article="the", number="singular"
                )
            if quantity.counter is None and len(words) - end > 1:  # 16ビット整数: the number belongs to the modifier.
                return None
            many = quantity.digits != "1" and (core.entry is None or core.entry.countable)
            return replace(core.changed(count=(number,)), article="none", number="plural" if many else "singular")
        if end == len(words) and at and quantity.counter:
            if valued := _with_value(work, words[:at], standing_alone(work, quantity)):
                return valued
            return _fixed(group(*modifier_words(work, words[:at]), standing_alone(work, quantity)))
    return None


def _with_value(work: Work, words: Sequence[Token], value: Part) -> Core | None:
    """周囲温度25℃ is "an ambient temperature of 25℃"."""
    entry = words[-1].entry
    if (
        entry is None
        or entry.pos != "noun"
        or work.lexicon.classes(entry).isdisjoint(("@attribute", "@quantity", "@point"))
        or words[-1].tag != "noun"
    ):
        return None
    core = compound(work, words)
    return replace(
        core.changed(post=(Word("of"), value, *core.phrase.post)), article=core.article or "a", number="singular"
    )


def _labelled(work: Work, words: Sequence[Token]) -> Core | None:
    """A noun and then its name or number: 図3, 変数x."""
    at = len(words)
    while at and words[at - 1].tag in {*COPIED, "quote"} and not words[at - 1].entry:
        at -= 1
    if at == len(words):
        return None
    label = modifier_words(work, words[at:])
    if at == 0:
        return _fixed(group(*label))
    if (
        words[at].tag == "measure"
        and words[at].text[0].isdigit()
        and at == len(words) - 1
        and (valued := _with_value(work, words[:at], group(*label)))
    ):
        return valued
    core = compound(work, words[:at])
    core = core.changed(label=(*core.phrase.label, *label))
    if words[at].tag != "number" and not (core.entry and "label" in core.entry.classes):
        return replace(core, article=core.article or "the", number=core.number or "singular")
    if core.entry and "label" in core.entry.classes:
        head = core.phrase.head
        core = replace(
            core, phrase=replace(core.phrase, head=replace(head, text=head.text[:1].upper() + head.text[1:]))
        )
    several = words[at].tag == "number" and RANGE in words[at].normal and core.entry and core.entry.countable
    return replace(core, article="none", number="plural" if several else "singular")


def _modified(work: Work, words: Sequence[Token]) -> Core:
    prefix = _affix(work, "prefix", words[-2], words[-1])
    done = _participle(work, words[-1]) if prefix and "participle" in prefix.means else None
    core = Core(NounPhrase(done), None, "none", "singular") if done else _single(work, words[-1])
    if prefix and "~" in prefix.target:
        head = core.phrase.head
        text = work.from_rule(prefix, (words[-2].start, words[-2].end)).text.replace("~", head.text)
        core, words = (
            replace(core, phrase=replace(core.phrase, head=replace(head, text=text), plural_form="")),
            words[:-1],
        )
    modifiers, head = modifier_words(work, words[:-1], words[-1]), core.phrase.head
    last = modifiers[-1] if modifiers else None
    if (
        isinstance(last, Word)
        and last.span
        and not (last.copied or head.copied)
        and words[-2].text != words[-1].text
        and f" {last.text}".endswith(f" {head.text}")
    ):
        work.absorb(words[-2], head.text)  # 送風 is "fan operation" by itself, and so is 送風運転.
        modifiers[-1] = replace(last, text=last.text.removesuffix(head.text).strip())
    return core.changed(modifiers=(*modifiers, *core.phrase.modifiers))


def modifier_words(work: Work, words: Sequence[Token], head: Token | None = None) -> list[Part]:
    """The words before a compound's head, each in the form that modifies a noun."""
    parts: list[Part] = []
    at = 0
    while at < len(words):
        word = words[at]
        prefix = _affix(work, "prefix", word, words[at + 1] if at + 1 < len(words) else word)
        suffix = _affix(work, "suffix", word, words[at - 1], inner=bool(head)) if at and parts else None
        at += 1
        if word.key == RANGE and any(other.tag in {"number", "measure"} for other in words):
            text = "and up" if at == len(words) and not head else "to" if parts else "up to"
            parts.append(Word(text, (word.start, word.end)))
        elif found := quantity_at(work, words, at - 1):
            quantity, at = found
            alone = standing_alone(work, quantity)
            joins = alone.count and alone.head.text
            parts.append(
                group(*alone.count, GLUE, Word("-"), GLUE, alone.head)
                if joins
                else group(*alone.modifiers)
                if alone.modifiers and alone.head == Word("one")
                else replace(alone, article="")
            )
            if head and at == 1 < len(words) and words[at].tag == "noun" and _SMALL_NUMBER.fullmatch(word.text):
                parts += GLUE, Word("-"), GLUE  # "2-site operator"
        elif suffix and "head" not in suffix.means:
            english = work.from_rule(suffix, (word.start, word.end))
            parts[-1:] = [group(*_around(english, parts[-1:]))] if "~" in english.text else [parts[-1], english]
        elif prefix and "~" in prefix.target and at < len(words):
            done = _participle(work, words[at]) if "participle" in prefix.means else None
            host = [done] if done else modifier_words(work, words[at : at + 1])
            parts.append(group(*_around(work.from_rule(prefix, (word.start, word.end)), host)))
            at += 1
        elif prefix and at <= len(words) and (word.tag == "prefix" or not word.entry):
            parts.append(replace(work.from_rule(prefix, (word.start, word.end)), text=prefix.target.replace("~", "")))
            parts += [GLUE] * prefix.target.endswith("-~")
        else:
            parts.append(_modifier(work, word, words[at] if at < len(words) else head))
    return parts


def _modifier(work: Work, word: Token, following: Token | None) -> Part:
    if word.match >= 0 or word.tag in {"quote", "aside", *COPIED}:
        return _single(work, word).phrase
    span = word.start, word.end
    if SENSED in word.hints and word.entry:
        return work.from_entry(word.entry, span)
    if not word.in_glossary:
        listed = work.lexicon.listed("adjective", word.text + GENITIVE)
        adjective = listed or (
            work.lexicon.listed("adjective", word.text, word.normal)
            if "@adjectival" in word.hints or not word.entry
            else None
        )
        if adjective:
            return work.from_entry(adjective, span)
        names_button = following is not None and following.entry is not None and "button" in following.entry.classes
        if names_button and (verb := work.lexicon.listed("verb", word.text + DO)) and not verb.target.startswith("be "):
            return Word(work.from_entry(verb, span).text.partition(" ")[0].capitalize(), span)
        done = following is not None and any(
            "participle" in r.means for r in work.markers.rules("suffix", following.key)
        )
        if done and (participle := _participle(work, word)):
            return participle
    english = work.word(word, "noun", "adjective", "pronoun", "counter", "adverb", "determiner")
    if " of the " in english.text and not word.in_glossary:  # "end-of-line character"
        return replace(english, text=english.text.replace(" of the ", "-of-"))
    return english


def _participle(work: Work, word: Token) -> Word | None:
    if word.in_glossary or word.match >= 0 or not (verb := verb_behind(work.lexicon, word)):
        return None
    english = work.from_entry(verb, (word.start, word.end))
    return replace(english, text=inflect_phrase(english.text, "participle").removeprefix("been ").replace(" ", "-"))
