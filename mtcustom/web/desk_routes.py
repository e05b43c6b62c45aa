"""The routes by which the page opens, reviews, corrects and exports a document. They are not public API."""

import re
from typing import Annotated, Any, Literal
from urllib.parse import quote

from fastapi import APIRouter, Depends, Form, Query, Request, Response, UploadFile
from fastapi.responses import JSONResponse
from pydantic import BaseModel, Field

from mtcustom.documents.pairs import TABLE_SUFFIXES
from mtcustom.support.errors import MtcustomError
from mtcustom.web.approvals import as_stored
from mtcustom.web.background import yielding
from mtcustom.web.cutting import PAIRS
from mtcustom.web.desk import Address, Desk
from mtcustom.web.exporting import Export
from mtcustom.web.guards import check_key

_FIRST_WAIT, _LATER_WAIT = 0.5, 0.04
"""Seconds that a request spends on translating its rows, at the top of a document just opened, and elsewhere."""
_SHORT = 30
"""Rows. So short a text is translated before it is filtered."""


def _desk(request: Request) -> Desk:
    check_key(request)
    desk: Desk = request.app.state.desk
    return desk


AtDesk = Annotated[Desk, Depends(_desk)]
Phrase = Annotated[str, Query(max_length=3000)]
router = APIRouter(prefix="/workbench/desk")


class Revision(BaseModel):
    revision: int
    japanese: str = Field("", max_length=100_000)

    def at(self, document: int, row: int) -> Address:
        return Address(document, row, self.revision, self.japanese)


class Correction(Revision):
    english: str = Field(max_length=20_000)


@router.get("/documents")
def documents(desk: AtDesk) -> list[dict[str, Any]]:
    return desk.documents()


@router.post("/documents")
def open_document(
    desk: AtDesk, file: UploadFile, kind: Annotated[Literal["", "document", "pairs"], Form()] = ""
) -> dict[str, Any]:
    """`kind` says how to read a sheet, which may be either."""
    name = as_stored(re.split(r"[/\\]", file.filename or "")[-1])[-200:] or "text.txt"
    if kind == PAIRS and not name.lower().endswith(TABLE_SUFFIXES):
        raise MtcustomError(f"{name}: a table of pairs is one of {', '.join(TABLE_SUFFIXES)}")
    return desk.open(name, file.file.read(), kind)


@router.delete("/documents/{number}")
def close_document(desk: AtDesk, number: int) -> dict[str, Any]:
    desk.close(number)
    return {}


@router.get("/documents/{number}/rows")
def rows(
    desk: AtDesk,
    number: int,
    status: Literal["", "approved", "near", "template", "plain", "doubtful", "pending", "edited", "open"] = "",
    q: Phrase = "",
    order: Literal["", "document", "doubtful"] = "",
    offset: Annotated[int, Query(ge=0)] = 0,
    limit: Annotated[int, Query(ge=0, le=1000)] = 100,
    ids: bool = False,
    only: Annotated[str, Query(pattern="^([0-9]{1,9}(,[0-9]{1,9}){0,999})?$")] = "",
) -> Response:
    """`only` names the rows, in the place of a filter. `ids` asks for the id of every row that matches."""
    with desk.lock:
        document = desk.so_far(number, is_used=True)
        is_filtered = bool(status or q or order == "doubtful")
        if only:
            matching = shown = [at for at in map(int, only.split(",")) if at < len(document.rows)]
        else:
            if is_filtered and len(document.rows) <= _SHORT:
                document.look_soon(document.rows, _FIRST_WAIT)
            matching = document.matching(status, q, order == "doubtful")
            shown = matching[offset : offset + limit]
        is_first = bool(shown) and shown[0] == 0 and document.status(document.rows[0]) == "pending"
        wait = _FIRST_WAIT if is_first or len(document.rows) <= _SHORT else _LATER_WAIT
        document.look_soon((document.rows[at] for at in shown), wait)
        answer = {"rows": list(map(document.describe, shown)), "matching": len(matching)}
        return JSONResponse(answer | {"progress": document.progress()} | ({"ids": matching} if ids else {}))


@router.get("/documents/{number}/progress")
def progress(desk: AtDesk, number: int) -> dict[str, Any]:
    with desk.lock:
        return desk.so_far(number).progress()


@router.put("/documents/{number}/rows/{row}")
def edit(desk: AtDesk, number: int, row: int, body: Correction) -> dict[str, Any]:
    return desk.edit(body.at(number, row), body.english)


@router.post("/documents/{number}/rows/{row}/confirm")
def confirm(desk: AtDesk, number: int, row: int, body: Correction) -> dict[str, Any]:
    return desk.confirm(body.at(number, row), body.english)


@router.post("/documents/{number}/rows/{row}/revert")
def revert(desk: AtDesk, number: int, row: int, body: Revision) -> dict[str, Any]:
    return desk.revert(body.at(number, row))


@router.get("/lookup")
def lookup(desk: AtDesk, q: Phrase = "") -> list[dict[str, str]]:
    return [{"japanese": japanese, "english": english, "origin": str(at)} for japanese, english, at in desk.lookup(q)]


@router.get("/documents/{number}/export")
def export(
    desk: AtDesk, number: int, form: Annotated[Literal["document", "tmx", "xlsx"], Query(alias="as")] = "document"
) -> Response:
    desk.document(number)  # Waits without the lock until it is read.
    with desk.lock:
        work = Export(desk.document(number), desk.store.data(number), yielding(desk.worker.requests))
    name, data = work.file(form)
    plain = re.sub(r"[^\w. -]", "_", name, flags=re.ASCII)
    disposition = f"attachment; filename=\"{plain}\"; filename*=UTF-8''{quote(name, safe='')}"
    return Response(data, media_type="application/octet-stream", headers={"Content-Disposition": disposition})
