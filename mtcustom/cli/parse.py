"""`mtcustom parse`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from mtcustom.analysis.bunsetsu import Bunsetsu, bunsetsu_of, numbered
from mtcustom.cli import options
from mtcustom.documents.sentences import split_sentences
from mtcustom.engine import Engine
from mtcustom.support.text import JAPANESE, normalize


def parse(
    file: Annotated[Path, typer.Argument(help="Plain text; - is standard input.")],
    as_json: options.JsonOption = False,
    project: options.ProjectOption = None,
    templates: options.TemplatesOption = None,
    rules: options.RulesOption = None,
    glossary: options.GlossaryOption = None,
    settings: options.SetOption = None,
) -> None:
    """Split each line into bunsetsu, and give the index of the one that each depends on."""
    engine = Engine(options.project_from(project, templates, rules, glossary, settings).require_sound())
    lines = options.read_lines(file)
    for line in options.with_progress(lines, len(lines), str(file)):
        parsed = parse_line(engine, line)
        if as_json:
            print(json.dumps({"bunsetsu": [{"text": text, "head": head} for text, head in parsed]}, ensure_ascii=False))
        else:
            print("  ".join(f"{index}:{text}" + f"→{head}" * (head >= 0) for index, (text, head) in enumerate(parsed)))


def parse_line(engine: Engine, line: str) -> list[tuple[str, int]]:
    """Bunsetsu whose texts join to the line. Each sentence in it has its own root."""
    found: list[Bunsetsu] = []
    done = 0
    for sentence, _ in split_sentences(line):
        base = line.index(sentence, done)
        done = base + len(sentence)
        text, offsets = normalize(sentence)
        own = (
            bunsetsu_of(engine.analyzer, engine.analyzer.lattice(text), (0, len(text))) if JAPANESE.search(text) else []
        )
        found += [Bunsetsu(base + offsets[b.start], base + offsets[b.head] if b.head >= 0 else -1) for b in own]
        found += [Bunsetsu(base, -1)] * (not own)
    if not found:
        return [(line, -1)] if line else []
    edges = [0, *(item.start for item in found[1:]), len(line)]
    return [(line[start:end], head) for start, end, head in zip(edges, edges[1:], numbered(found), strict=False)]
