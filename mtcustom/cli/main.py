"""The `mtcustom` command."""

import gc
import io
import os
import sys
from typing import Annotated

import typer

from mtcustom.cli import align, check, convert, evaluate, explain, init, learn, parse, serve, terms, translate
from mtcustom.support.errors import MtcustomError

app = typer.Typer(
    no_args_is_help=True, pretty_exceptions_enable=False, context_settings={"help_option_names": ["-h", "--help"]}
)
for command in (
    translate.translate,
    explain.explain,
    check.check,
    evaluate.evaluate,
    align.align,
    terms.terms,
    learn.learn,
    learn.draft,
    convert.convert,
    init.init,
    parse.parse,
    serve.serve,
):
    app.command()(command)


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print("mtcustom", version("mtcustom"))
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Translate Japanese technical manuals to English, offline, by rules that you can change."""


def main() -> None:
    gc.set_threshold(200_000, 50, 1000)  # The lexicon is a million objects that are never garbage.
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    try:
        try:
            app()
        finally:
            sys.stdout.flush()
            gc.freeze()  # Or they are all searched once more on the way out.
    except MtcustomError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Or Python tries the write again as it exits.
        if not isinstance(error, BrokenPipeError):
            print(f"{error.filename or 'standard output'}: {error.strerror}", file=sys.stderr)
        sys.exit(2)
