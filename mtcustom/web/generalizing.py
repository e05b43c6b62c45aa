"""The routes by which the page settles terms, and turns a correction into an entry. They are not public API."""

import re
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Depends, HTTPException, Query, Request
from pydantic import BaseModel, Field

from mtcustom.documents.plain import read_line
from mtcustom.documents.sentences import split_sentences
from mtcustom.learning.corrections.differences import word_changes
from mtcustom.learning.corrections.entries import Kind, NewEntry, read_entry, term_row
from mtcustom.learning.corrections.search import Suggestion, suggest
from mtcustom.support.errors import MtcustomError
from mtcustom.web.cutting import Segment
from mtcustom.web.desk import Desk
from mtcustom.web.guards import check_key
from mtcustom.web.previews import Preview
from mtcustom.web.saves import Saves
from mtcustom.web.term_lists import TermLists, describe
from mtcustom.web.workspace import Workspace

PREVIEWED = 200
"""Different sentences that one request translates again."""
_SAMPLED = 25
"""The same, for each suggestion."""
_TRIED = 1000
"""The same, for an accepted term."""
_NOUN_FORMS = ({"article": "the"}, {"countable": "no"})
"""What the words of an accepted noun may have said of it."""


class Tools:
    def __init__(self, workspace: Workspace, desk: Desk) -> None:
        self.workspace, self.desk = workspace, desk
        self.saves, self.terms = Saves(workspace), TermLists(desk.worker)


def _tools(request: Request) -> Tools:
    check_key(request)
    tools: Tools = request.app.state.tools
    return tools


AtHand = Annotated[Tools, Depends(_tools)]
Offset = Annotated[int, Query(ge=0)]
router = APIRouter(prefix="/workbench/desk")


class Entry(BaseModel):
    kind: Kind
    text: str = Field(max_length=20_000)


class PreviewedEntry(Entry):
    fingerprint: str


class Settlement(BaseModel):
    japanese: str = Field(max_length=300)
    english: str = Field(max_length=300)
    pos: Literal["noun", "verb", "adjective", "adverb", "name", "label"] = "noun"
    fingerprint: str | None = None
    document: int | None = None


class Correction(BaseModel):
    row: int
    english: str = Field(max_length=20_000)
    marks: list[Annotated[str, Field(max_length=1000)]] = Field([], max_length=20)


@router.get("/documents/{number}/terms")
def terms(
    tools: AtHand, number: int, offset: Offset = 0, limit: Annotated[int, Query(ge=0, le=1000)] = 50
) -> dict[str, Any]:
    document = tools.desk.document(number)
    found, is_ready = tools.terms.of(document)
    noted = tools.saves.noted()
    shown = [describe(document.engine, term, noted) for term in found[offset : offset + limit]]
    return {"terms": shown, "total": len(found), "ready": is_ready}


def _harmless(tools: Tools, number: int, japanese: str, english: str, pos: str) -> NewEntry | None:
    """A glossary row for a term's present English that changes no sentence of the document, if there is one."""
    document = tools.desk.document(number)
    with tools.desk.lock:
        preview = Preview(document, tools.desk.worker.requests, has_approved=True)
    for columns in ({}, *_NOUN_FORMS) if pos == "noun" else ({},):
        entry = NewEntry("glossary", term_row(japanese, english, pos, overrides="word", **columns))
        rows = preview.candidates(own := read_entry(preview.engine.project, entry))
        if len(rows) > _TRIED:
            break
        if not any(preview.changes(own, rows)):
            return entry
    return None


@router.post("/terms")
def settle_term(tools: AtHand, body: Settlement) -> dict[str, Any]:
    """Accepting a term changes no sentence. A corrected single character leaves the built-in compounds alone."""
    japanese, english = body.japanese.strip(), " ".join(body.english.split())
    if not (japanese and english):
        raise MtcustomError("a term needs its Japanese and its English")
    entry = NewEntry("glossary", term_row(japanese, english, body.pos, overrides="word" * (len(japanese) == 1)))
    if english == tools.terms.present(tools.workspace.engine(), japanese, body.pos):
        number = body.document or next((stored.id for stored in tools.desk.store.documents()), 0)
        if not (harmless := _harmless(tools, number, japanese, english, body.pos)):
            return {"id": tools.saves.note(japanese, english, body.pos).id, "file": ""}
        entry = harmless
    return _saved(tools, entry, body.fingerprint or None)


def _with_stand_ins(row: Segment, text: str) -> str:
    """Pictures look alike, so they are taken in their order."""
    for word, atom in sorted(row.atoms, key=lambda item: -len(item[1])):
        text = text.replace(atom, word, 1)
    return text


def _without_stand_ins(row: Segment, suggestion: Suggestion) -> Suggestion | None:
    """A stand-in word means nothing in another sentence, so no entry may rest on one."""
    if not row.atoms:
        return suggestion
    stand_in = re.compile("|".join(word for word, _ in row.atoms), re.IGNORECASE)
    lines = suggestion.entry.text.split("\n")
    text = "\n".join(line for line in lines if not (line.lstrip().startswith("example:") and stand_in.search(line)))
    if stand_in.search(text):
        return None
    return suggestion._replace(entry=suggestion.entry._replace(text=text), english=row.shown(suggestion.english))


@router.post("/documents/{number}/suggest")
def suggestions(tools: AtHand, number: int, body: Correction) -> dict[str, Any]:
    document = tools.desk.document(number)
    with tools.desk.lock:
        if not 0 <= body.row < len(document.rows):
            raise HTTPException(404, "the document has no such row now; load the page again")
        row, preview = document.rows[body.row], Preview(document, tools.desk.worker.requests)
    project, line = preview.engine.project, read_line(row.source)
    if len(list(split_sentences(line.text))) > 1:
        return {"suggestions": [], "notes": ["Nothing is suggested for a row of several sentences."]}
    english = _with_stand_ins(row, body.english.encode(errors="replace").decode().strip())
    marks = ["=".join(_with_stand_ins(row, side) for side in mark.split("=", 1)) for mark in body.marks]
    role = line.role if row.role == "auto" else row.role
    found, notes = suggest(project, line.text, english.removeprefix(line.prefix), role, marks, preview.give_way)
    described = []
    for entry, title, result, is_exact in filter(None, (_without_stand_ins(row, one) for one in found)):
        own = read_entry(project, entry)
        others = [other for other in preview.candidates(own) if other.key != row.key]
        sample = others[:: -(-len(others) // _SAMPLED) or 1]
        changes = sum(len(change.rows) for change in preview.changes(own, sample))
        facts = {"exact": is_exact, "changes": changes, "more": len(sample) < len(others)}
        described.append({**entry._asdict(), "title": title, "english": line.prefix + result, **facts})
    if not described and not notes:
        notes = ["No entry makes this correction. Mark the parts that vary, to get a template."]
    return {"suggestions": described, "notes": notes}


@router.post("/documents/{number}/preview")
def preview(tools: AtHand, number: int, body: Entry, offset: Offset = 0) -> dict[str, Any]:
    """The entry's faults, or its changes to some of the sentences that hold its words. `next` leads to the others."""
    fingerprint = tools.saves.fingerprint()
    document = tools.desk.document(number)
    with tools.desk.lock:
        rows = Preview(document, tools.desk.worker.requests)
    own = read_entry(rows.engine.project, NewEntry(body.kind, body.text).tidied())
    is_sound = not any(fault.is_error for fault in own.faults)
    candidates, end = rows.candidates(own) if is_sound else [], offset + PREVIEWED
    changes = list(rows.changes(own, candidates[offset:end]))
    return {
        "faults": list(map(str, own.faults)),
        "sound": is_sound,
        "total": sum(len(change.rows) for change in changes),
        "changes": [
            {
                "row": change.rows[0],
                "repeats": len(change.rows) - 1,
                "japanese": change.japanese,
                "words": word_changes(change.before, change.after),
                "verdict": change.verdict,
            }
            for change in changes
        ],
        "candidates": rows.count(candidates),
        "checked": rows.count(candidates[:end]),
        "next": end if end < len(candidates) else None,
        "fingerprint": fingerprint,
    }


def _saved(tools: Tools, entry: NewEntry, fingerprint: str | None) -> dict[str, Any]:
    return {"id": tools.saves.save(entry, fingerprint).id, "file": tools.saves.path(entry.kind).name}


@router.post("/saves")
def save(tools: AtHand, body: PreviewedEntry) -> dict[str, Any]:
    return _saved(tools, NewEntry(body.kind, body.text), body.fingerprint)


@router.get("/saves")
def saves(tools: AtHand) -> list[dict[str, Any]]:
    return [
        {
            "id": one.id,
            "kind": one.kind,
            "text": one.text,
            "file": tools.saves.file_name(one),
            "undone": one.undone,
        }
        for one in tools.saves.all()
    ]


@router.post("/saves/{number}/undo")
def undo(tools: AtHand, number: int) -> dict[str, str]:
    if not (undone := tools.saves.undo(number)):
        raise HTTPException(404, "there is no such save")
    return {"file": tools.saves.file_name(undone)}
