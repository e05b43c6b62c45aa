"""`mtcustom explain`."""

from typing import Annotated, Literal

import typer

from mtcustom.cli import options
from mtcustom.cli.convert import explain_conversion
from mtcustom.engine import Engine
from mtcustom.support.errors import MtcustomError


def explain(
    text: Annotated[str, typer.Argument(help="Japanese text; - is standard input.")],
    kind: Annotated[
        Literal["text", "kana"], typer.Option("--from", help="With kana, also say why each homonym won.")
    ] = "text",
    project: options.ProjectOption = None,
    templates: options.TemplatesOption = None,
    rules: options.RulesOption = None,
    glossary: options.GlossaryOption = None,
    memory: options.MemoryOption = None,
    settings: options.SetOption = None,
) -> None:
    """Show the lattice, the tree, each decision with its file and line, and why a template did not apply."""
    from mtcustom.cli.display import show_explanation, show_reuse

    engine = Engine(options.project_from(project, templates, rules, glossary, settings, memory).require_sound())
    if any("\ud800" <= char <= "\udfff" for char in text):
        raise MtcustomError("TEXT is not in the terminal's encoding; pipe it in and write - instead")
    lines = options.read_lines(options.STANDARD_INPUT) if text == "-" else text.splitlines()
    if kind == "kana":
        from mtcustom.kana.sources import Source

        converter = Source(engine, kind).converter
        lines = [explain_conversion(converter, line) for line in lines if line.strip()]
    pieces = [(piece, row.role) for row in map(engine.recall().line, lines) for piece in row.cells[0]]
    if not pieces:
        raise MtcustomError("there is no text to explain")
    for piece, role in pieces:
        if piece.reuse:
            show_reuse(piece.reuse, piece.source)
        else:
            show_explanation(engine, piece.source, role)
