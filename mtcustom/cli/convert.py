"""`mtcustom convert`, and what `explain` and `evaluate` do with kana."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from mtcustom.cli import options
from mtcustom.cli.parse import parse_line
from mtcustom.engine import Engine
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import read_text
from mtcustom.support.tables import RowError, text_rows

if TYPE_CHECKING:
    from mtcustom.kana.converter import Converter


def convert(
    file: Annotated[Path, typer.Argument(help="Kana or strokes; - is standard input.")],
    kind: Annotated[str, typer.Option("--from", help="kana or steno.")] = "kana",
    method: Annotated[str, typer.Option(help="lattice or two-bunsetsu.")] = "lattice",
    candidates: Annotated[int, typer.Option(min=1, max=50, help="List this many spellings of each bunsetsu.")] = 1,
    segment: Annotated[bool, typer.Option("--segment", help="Put | between bunsetsu.")] = False,
    frames: Annotated[bool, typer.Option(help="Choose homonyms by case frames and co-occurrence.")] = True,
    briefs: options.BriefsOption = None,
    project: options.ProjectOption = None,
    templates: options.TemplatesOption = None,
    rules: options.RulesOption = None,
    glossary: options.GlossaryOption = None,
    settings: options.SetOption = None,
) -> None:
    """Turn unsegmented kana or stenotype strokes into ordinary Japanese."""
    from mtcustom.kana.sources import Source

    if kind == "steno" and candidates > 1:
        raise MtcustomError("--candidates is for kana; leave it out with --from steno")
    engine = Engine(options.project_from(project, templates, rules, glossary, settings).require_sound())
    source, lines = Source(engine, kind, method, briefs or (), frames), options.read_lines(file)
    if kind == "kana" and (segment or candidates > 1):
        for line in lines:
            found = [
                spellings
                for piece in source.converter.pieces(line)
                for spellings in source.converter.candidates(piece, candidates)
            ]
            print(
                ("|" * segment).join(
                    spellings[0] if len(spellings) == 1 else f"{{{'/'.join(spellings)}}}" for spellings in found
                )
            )
        return
    for line in source.japanese(options.with_progress(lines, len(lines), str(file))):
        print("|".join(text for text, _ in parse_line(engine, line)) if segment else line)
    options.tell([f"{file}:{line}: {text}" for line, text in source.take_remarks()], "each stands in the output")


def explain_conversion(converter: "Converter", line: str) -> str:
    """Print why each word with homonyms won, and return the converted line."""
    pieces = list(converter.pieces(line))
    print("Homonyms")
    for piece in pieces:
        for at, arc in enumerate(piece.path):
            rivals = piece.network.rivals(piece.path, at)[:4]
            if rivals and (arc.word.text != arc.word.reading or arc in piece.reasons):
                reason, origin = piece.why(at)
                print(
                    f"  {arc.word.reading} = {arc.word.text}: {reason} ({origin}); over "
                    f"{', '.join(f'{rival.word.text} {more:+d}' for more, rival in rivals)}"
                )
    print(flush=True)
    return "".join(piece.text for piece in pieces)


def evaluate_conversion(engine: Engine, path: Path, reference: Path | None, as_json: bool) -> None:
    """The rows are kana and ordinary Japanese: two columns, or two files."""
    from mtcustom.kana.scoring import percent, right_bunsetsu
    from mtcustom.kana.sources import Source

    sides = [options.read_lines(file) for file in (path, reference)] if reference else []
    if sides and len(sides[0]) != len(sides[1]):
        raise MtcustomError(
            f"{path} has {len(sides[0])} lines but {reference} has {len(sides[1])}; they must correspond line for line"
        )
    try:
        rows = (
            list(enumerate(map(list, zip(*sides, strict=True)), 1))
            if sides
            else list(text_rows(read_text(None if path == options.STANDARD_INPUT else path)))
        )
    except RowError as error:
        raise MtcustomError(f"{path}:{error.line}: {error.cause}; {error.hint}") from None
    pairs = [(line, cells) for line, cells in rows if len(cells) > 1 and all(cells[:2]) and not cells[0].isascii()]
    if not pairs:
        raise MtcustomError(f"{path}: no pairs; give kana, a tab, and the ordinary Japanese")
    used = {line for line, _ in pairs}
    options.tell(
        [f"{path}:{line}: not kana and its text; left out" for line, cells in rows if line not in used and any(cells)],
        "mend these first",
    )
    converted = list(Source(engine, "kana").japanese(cells[0] for _, cells in pairs))
    marks = [
        right_bunsetsu([text for text, _ in parse_line(engine, cells[1])], ours)
        for (_, cells), ours in zip(pairs, converted, strict=True)
    ]
    scores = {
        "pairs": len(pairs),
        "bunsetsu": percent(mark for row in marks for mark in row),
        "exact": percent(map(all, marks)),
    }
    wrong = [
        {"line": line, "converted": ours, "reference": cells[1]}
        for (line, cells), ours, row in zip(pairs, converted, marks, strict=True)
        if not all(row)
    ]
    print(
        json.dumps(scores | {"wrong": wrong}, ensure_ascii=False, indent=1)
        if as_json
        else "{pairs} pairs: {bunsetsu:.1f}% of bunsetsu and {exact:.1f}% of sentences are exact.".format(**scores)
    )
