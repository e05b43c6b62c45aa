"""The `mtcustom` command."""

import gc
import io
import os
import signal
import sys
from importlib import import_module
from typing import Annotated

import typer

from mtcustom.support.errors import NO_MEMORY, MtcustomError, cannot_load, lacks_memory

_COMMANDS = "translate explain check evaluate align terms learn draft convert init parse serve"
_MODULES = {name: "learn" if name == "draft" else name for name in _COMMANDS.split()}


def make_app(only: str = "") -> typer.Typer:
    """With all commands; or, if `only` names one, without loading the others."""
    app = typer.Typer(
        no_args_is_help=True, pretty_exceptions_enable=False, context_settings={"help_option_names": ["-h", "--help"]}
    )
    app.callback()(_options)
    for name in [only] if only in _MODULES else _MODULES:
        app.command()(getattr(import_module(f"mtcustom.cli.{_MODULES[name]}"), name))
    return app


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print("mtcustom", version("mtcustom"))
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Translate Japanese technical manuals to English, offline, by rules that you can change."""


class _Stopped(SystemExit):
    """Unwinds as Ctrl-C does, so that no half-written file stays. Its argument is the signal."""


def _stop(number: int, frame: object) -> None:
    signal.signal(number, signal.SIG_IGN)  # A second one must not cut the clearing up short.
    raise _Stopped(number)


def main() -> None:
    for number in (getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)):
        if signal.getsignal(number) == signal.SIG_DFL:  # nohup has it ignored.
            signal.signal(number, _stop)
    gc.set_threshold(200_000, 50, 1000)  # The lexicon is a million objects that are never garbage.
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    try:
        try:
            make_app(*sys.argv[1:2])()
        finally:
            sys.stdout.flush()
            gc.freeze()  # Or they are all searched once more on the way out.
    except _Stopped as stopped:
        signal.signal(stopped.args[0], signal.SIG_DFL)
        signal.raise_signal(stopped.args[0])
    except (MtcustomError, MemoryError) as error:
        print(NO_MEMORY if isinstance(error, MemoryError) else error, file=sys.stderr)
        sys.exit(2)
    except ImportError as error:
        print(cannot_load(error.name or "a library", error), file=sys.stderr)
        sys.exit(2)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Or Python tries the write again as it exits.
        if lacks_memory(error):
            print(NO_MEMORY, file=sys.stderr)
        elif not isinstance(error, BrokenPipeError):
            print(f"{error.filename or 'standard output'}: {error.strerror}", file=sys.stderr)
        sys.exit(2)
