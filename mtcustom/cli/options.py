"""The options and inputs that several commands share."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Annotated, TypeVar

import typer

from mtcustom.documents.formats import FORMATS
from mtcustom.documents.pairs import Pairs, read_pairs
from mtcustom.language.parameters import CHOICES
from mtcustom.language.project import Project, find_project, load_project
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import stream_lines
from mtcustom.support.text import NARROW

T = TypeVar("T")
STANDARD_INPUT = Path("-")
_PANEL = "Project"
_PROGRESS_FROM = 100
_REMARKS_SHOWN = 20


def _complete_setting(incomplete: str) -> list[str]:
    settings = [f"{name}={value}" for name, values in CHOICES.items() for value in values] + ["subject="]
    return [setting for setting in settings if setting.startswith(incomplete)]


ProjectOption = Annotated[
    Path | None,
    typer.Option(
        "--project", metavar="DIR", help="The project. By default, the nearest mtcustom.toml.", rich_help_panel=_PANEL
    ),
]
TemplatesOption = Annotated[
    list[Path] | None, typer.Option("--templates", help="Add a .tmpl file or a folder.", rich_help_panel=_PANEL)
]
RulesOption = Annotated[
    list[Path] | None, typer.Option("--rules", help="Add a .rules file or a folder.", rich_help_panel=_PANEL)
]
GlossaryOption = Annotated[
    list[Path] | None, typer.Option("--glossary", help="Add a glossary (TSV or CSV).", rich_help_panel=_PANEL)
]
MemoryOption = Annotated[
    list[Path] | None,
    typer.Option("--memory", help="Add approved sentences: a file of pairs, or a folder.", rich_help_panel=_PANEL),
]
SetOption = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="NAME=VALUE", help="Set a parameter.", autocompletion=_complete_setting, rich_help_panel=_PANEL
    ),
]
BriefsOption = Annotated[list[Path] | None, typer.Option("--briefs", help="A stenographer's own briefs: TSV or JSON.")]
JobsOption = Annotated[int, typer.Option("--jobs", "-j", min=1, max=64, help="Processes to use.")]
FormatOption = Annotated[
    str | None, typer.Option("--format", help=f"{', '.join(FORMATS)}. By default, by the file's suffix.")
]
EncodingOption = Annotated[str | None, typer.Option(help="The input's encoding, if it is not found by itself.")]
UnwrapOption = Annotated[bool, typer.Option("--unwrap", help="Join the hard-wrapped lines of plain text.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Write JSON Lines.")]
PairsArgument = Annotated[
    Path, typer.Argument(help="TSV, CSV, xlsx, TMX, XLIFF or PO; or Japanese lines, with ENGLISH.")
]
EnglishArgument = Annotated[Path | None, typer.Argument(help="The English lines, if PAIRS has only the Japanese.")]


def project_from(
    project: Path | None,
    templates: list[Path] | None,
    rules: list[Path] | None,
    glossary: list[Path] | None,
    settings: list[str] | None,
    memory: list[Path] | None = None,
) -> Project:
    parameters = {}
    for setting in settings or ():
        at = setting.translate(NARROW).find("=")
        if at < 0:
            raise MtcustomError(f"--set {setting}: write NAME=VALUE, as in --set subjectless=passive")
        parameters[setting[:at].translate(NARROW).strip()] = setting[at + 1 :]
    extra = {"templates": templates or [], "rules": rules or [], "glossary": glossary or [], "memory": memory or []}
    return load_project(project or find_project(Path.cwd()), extra, parameters)


def read_lines(path: Path) -> list[str]:
    """The lines of a file or of standard input."""
    return list(stream_lines(None if path == STANDARD_INPUT else path)[1])


def read_pairs_from(path: Path, english: Path | None) -> Pairs:
    if path == STANDARD_INPUT and english is None:
        return read_pairs(Path("standard input"), text="\n".join(read_lines(path)))
    return read_pairs(path, english)


def tell(remarks: Sequence[object], where: str) -> None:
    """Print the first remarks on standard error, and where the rest are."""
    for remark in remarks[:_REMARKS_SHOWN]:
        print(remark, file=sys.stderr)
    if len(remarks) > _REMARKS_SHOWN:
        print(f"... and {len(remarks) - _REMARKS_SHOWN} more; {where}.", file=sys.stderr)


def with_progress(items: Iterable[T], total: int, label: str) -> Iterator[T]:
    """The items, with a progress bar on standard error if there are many and it is a terminal."""
    if total < _PROGRESS_FROM or not sys.stderr.isatty():
        yield from items
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=sys.stdout.isatty()) as progress:
        yield from progress.track(items, total=total, description=escape(label))
