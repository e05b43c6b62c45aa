"""Puts the server together."""

from pathlib import Path

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException

from mtcustom.support.errors import NO_MEMORY, LoadError, MtcustomError
from mtcustom.web import desk_routes, generalizing, protocols, workbench
from mtcustom.web.background import GivingWay
from mtcustom.web.desk import Desk, RowError
from mtcustom.web.guards import guard
from mtcustom.web.workspace import ConflictError, Workspace


def _error(request: Request, error: Exception) -> JSONResponse:
    if isinstance(error, HTTPException):
        return JSONResponse({"error": error.detail}, error.status_code)
    if isinstance(error, RowError):
        return JSONResponse({"error": str(error), "row": error.row}, error.status)
    if isinstance(error, LoadError | MemoryError):
        return JSONResponse({"error": str(error) if isinstance(error, LoadError) else NO_MEMORY}, 503)
    if isinstance(error, RequestValidationError):
        return JSONResponse(
            {
                "error": "; ".join(
                    f"{'.'.join(map(str, fault['loc'][1:]))}: {fault['msg']}" for fault in error.errors()[:3]
                )
            },
            400,
        )
    return JSONResponse({"error": str(error)}, 409 if isinstance(error, ConflictError) else 400)


def make_app(workspace: Workspace, key: str = "") -> FastAPI:
    app = FastAPI(openapi_url=None)
    app.state.workspace, app.state.key = workspace, key
    app.state.desk = Desk(workspace)
    app.state.tools = generalizing.Tools(workspace, app.state.desk)
    app.add_middleware(GivingWay, worker=app.state.desk.worker)
    app.middleware("http")(guard)
    for kind in HTTPException, RequestValidationError, MtcustomError, MemoryError:
        app.add_exception_handler(kind, _error)
    app.include_router(protocols.router)
    app.include_router(workbench.router)
    app.include_router(desk_routes.router)
    app.include_router(generalizing.router)
    app.mount("/", StaticFiles(directory=Path(__file__).with_name("static"), html=True))
    return app
