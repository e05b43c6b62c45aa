import gc
import socket
import threading
from contextlib import contextmanager

import pytest
import uvicorn
from desk_tabs import Tab
from typer.testing import CliRunner

from mtcustom.cli.main import make_app


@pytest.fixture(scope="module", autouse=True)
def collected_as_in_the_command():
    """A full search for garbage goes through all the dictionaries."""
    usual = gc.get_threshold()
    gc.set_threshold(200_000, 50, 1000)
    yield
    gc.set_threshold(*usual)


@pytest.fixture
def command(folder):
    """Runs the command in this process."""
    return lambda *arguments: CliRunner().invoke(make_app(arguments[0]), arguments, catch_exceptions=False)


@pytest.fixture
def tab(folder):
    return Tab(folder)


@pytest.fixture(scope="session")
def serving():
    """Serves an application on loopback from this process, which has the dictionaries loaded. Gives its address."""

    @contextmanager
    def serve(app):
        listener = socket.create_server(("127.0.0.1", 0))
        server = uvicorn.Server(uvicorn.Config(app, log_config=None, access_log=False))
        thread = threading.Thread(target=server.run, args=([listener],))
        faults = []

        async def watched(scope, receive, send):
            try:
                await app(scope, receive, send)
            except Exception as error:
                faults.append(error)
                raise

        server.config.app = watched
        thread.start()
        try:
            yield f"http://127.0.0.1:{listener.getsockname()[1]}/"
        finally:
            server.should_exit = True
            thread.join()
        assert faults == []

    return serve
