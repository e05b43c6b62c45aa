"""`mtcustom serve`."""

import gc
import socket
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

import typer

from mtcustom.cli import options
from mtcustom.language.project import PROJECT_FILE, find_project
from mtcustom.support.errors import MtcustomError


def serve(
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free one.")] = 5000,
    host: Annotated[str, typer.Option(help="Any address but loopback needs --key.")] = "127.0.0.1",
    key: Annotated[str, typer.Option(envvar="MTCUSTOM_KEY", help="What clients must send as their API key.")] = "",
    project: options.ProjectOption = None,
    templates: options.TemplatesOption = None,
    rules: options.RulesOption = None,
    glossary: options.GlossaryOption = None,
    memory: options.MemoryOption = None,
    settings: options.SetOption = None,
) -> None:
    """Serve the workbench, and an API for LibreTranslate and Apertium clients."""
    if not all(map(find_spec, ("fastapi", "uvicorn", "python_multipart"))):
        raise MtcustomError("the server needs the web extra: pip install 'mtcustom[web]'")
    import uvicorn

    from mtcustom.web.app import make_app
    from mtcustom.web.guards import is_loopback
    from mtcustom.web.workspace import Workspace

    if not key and not is_loopback(host):
        raise MtcustomError(f"--host {host} lets other machines change the project; give a --key too")
    location = project or find_project(Path.cwd()) or Path.cwd() / PROJECT_FILE
    file = location / PROJECT_FILE if location.is_dir() else location
    workspace = Workspace(
        file,
        lambda: options.project_from(
            file if project or file.exists() else None, templates, rules, glossary, settings, memory
        ),
    )
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        raise MtcustomError(f"cannot listen on {host}:{port}: {error.strerror}; name another --port") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    print(
        f"The workbench is at http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}/",
        file=sys.stderr,
        flush=True,
    )
    gc.set_threshold(10_000, 2, 1000)  # Many short searches for garbage, so that none holds up an answer.
    uvicorn.Server(uvicorn.Config(make_app(workspace, key), log_level="warning")).run([listener])
