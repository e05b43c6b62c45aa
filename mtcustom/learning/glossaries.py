"""Proposes glossary entries: a connective's English, and the article and number that a noun takes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from mtcustom.engine import Engine
from mtcustom.english.inflection import word_list
from mtcustom.language.glossary import Entry
from mtcustom.learning.corpus import Corpus, spaced
from mtcustom.learning.labels import Reference, article
from mtcustom.learning.proposals import Proposal
from mtcustom.learning.trials import Trace
from mtcustom.learning.vocabulary import known
from mtcustom.support.text import fold
from mtcustom.support.values import replace

_NEARLY_ALWAYS = 0.8
_SEEN = 5
"""Uses that must agree before a noun has one article or number everywhere."""
# Columns, the narrowest first, and the options of the article table that they leave open.
_DETERMINATIONS = {
    ("the", "singular"): {"the"},
    ("a", "singular"): {"a"},
    ("none", "singular"): {"bare"},
    ("none", "plural"): {"plural"},
    ("the", ""): {"the", "the-plural"},
    ("", "plural"): {"plural", "the-plural"},
    ("", "singular"): {"the", "a", "bare"},
}


def row(entry: Entry) -> str:
    cases = ", ".join(f"{case} -> {role}" for case, role in entry.cases)
    return "\t".join(
        (
            entry.source,
            entry.target,
            entry.pos,
            "" if entry.countable else "no",
            entry.article,
            entry.number,
            cases,
            entry.overrides,
        )
    )


def slot_of(entry: Entry) -> str:
    return f"{fold(entry.source)} ({entry.pos})"


def propose_connectives(corpus: Corpus, traces: Mapping[int, Trace]) -> Iterator[Proposal]:
    """Another known connective or adverb for one that the references seldom have. Alignment sees no function words."""
    uses: dict[Entry, list[int]] = defaultdict(list)
    for index in traces:
        for entry in dict.fromkeys(
            phrase.head.entry for phrase in corpus.aligned[index].phrases if phrase.kind in ("connective", "adverb")
        ):
            if entry and entry.pos in ("connective", "adverb") and entry.source[0].isalnum():
                uses[entry].append(index)
    references, ours = corpus.references.texts, {index: spaced(trace.english) for index, trace in traces.items()}
    wordings = {
        english: spaced(english)
        for english in sorted(known("connective") | known("adverb"))
        if english[0].isalpha() and english not in word_list("preposition")
    }
    for entry, indexes in uses.items():
        lacking = [index for index in indexes if spaced(entry.target) not in references[index]]
        found = (
            {
                english: [index for index in lacking if words in references[index] and words not in ours[index]]
                for english, words in wordings.items()
            }
            if len(lacking) > 2
            else {}
        )
        for english, agreeing in sorted(found.items(), key=lambda item: (-len(item[1]), -len(item[0])))[:2]:
            is_typical = (
                4 * len(agreeing) >= len(indexes)
                and len(agreeing) * len(references)
                > 4 * len(indexes) * corpus.references.holding([wordings[english]]).bit_count()
            )
            if is_typical and len(agreeing) > max(2, len(indexes) - len(lacking)):
                changed = replace(entry, target=english, overrides="word")
                yield Proposal(
                    "glossary",
                    slot_of(entry),
                    row(changed),
                    f"{entry.source} = {english}",
                    (entry.source,),
                    agreeing[0],
                    tuple(agreeing[1:]),
                    tuple(index for index in indexes if index not in agreeing),
                    needs=2,
                )


def propose_articles(engine: Engine, corpus: Corpus, traces: Mapping[int, Trace]) -> Iterator[Proposal]:
    """Nouns that nearly always have one article or number. Mere tendencies are left to `prefer` rules."""
    seen: dict[Entry, list[tuple[int, str, str]]] = defaultdict(list)
    for index, trace in traces.items():
        pair, analyzer = corpus.aligned[index], engine.analyzer
        reference = Reference(pair.reference, trace.english)
        steps = [step for step in trace.steps if step.kind == "articles"]
        heads = (
            {
                phrase.span: phrase.head.entry
                for phrase in analyzer.phrases(analyzer.lattice(pair.text).path(0, len(pair.text)))
            }
            if steps
            else {}
        )
        for step in steps:
            if (
                (entry := heads.get(step.span))
                and entry.pos == "noun"
                and entry.source[0].isalnum()
                and "guessed" not in entry.classes
            ):
                seen[entry].append((index, step.english, article(reference, step.evidence)))
    for entry, uses in seen.items():
        told = [theirs for _, _, theirs in uses if theirs]
        for (its_article, number), options in _DETERMINATIONS.items():
            mended = list(
                dict.fromkeys(index for index, ours, theirs in uses if theirs in options and ours not in options)
            )
            if len(mended) > 1 and sum(theirs in options for theirs in told) >= max(_SEEN, _NEARLY_ALWAYS * len(told)):
                changed = replace(entry, article=its_article, number=number, overrides="word")
                others = tuple(sorted({index for index, _, _ in uses} - set(mended)))
                columns = ", ".join(filter(None, (its_article and f"article {its_article}", number)))
                label = f"{entry.source} = {entry.target} ({columns})"
                yield Proposal(
                    "glossary",
                    slot_of(entry),
                    row(changed),
                    label,
                    (entry.source,),
                    mended[0],
                    tuple(mended[1:]),
                    others,
                    needs=2,
                )
                break
