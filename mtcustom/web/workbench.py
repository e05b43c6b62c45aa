"""What the workbench's page asks of the server. These routes are not public API."""

import tempfile
from dataclasses import asdict, replace
from pathlib import Path
from typing import Annotated, Any, Literal
from weakref import WeakKeyDictionary

from fastapi import APIRouter, Depends, Form, Request, Response, UploadFile
from pydantic import BaseModel, Field, Json

from mtcustom.analysis.phrases.model import Node
from mtcustom.documents.formats import format_of
from mtcustom.documents.pairs import TABLE_SUFFIXES, read_pairs
from mtcustom.documents.plain import read_line
from mtcustom.documents.sentences import split_sentences
from mtcustom.engine import Engine
from mtcustom.evaluation.scores import sentence_chrf
from mtcustom.language.parameters import CHOICES
from mtcustom.language.project import extended
from mtcustom.learning.drafting import draft
from mtcustom.passages import translate_bytes, translate_piece
from mtcustom.results import Sentence
from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import decode
from mtcustom.support.text import JAPANESE, fold, normalize
from mtcustom.templates.index import compact
from mtcustom.translator import translate_texts
from mtcustom.web.guards import check_key
from mtcustom.web.workspace import FILES, Workspace

MAX_ROWS = 20_000


def _workspace(request: Request) -> Workspace:
    check_key(request)
    workspace: Workspace = request.app.state.workspace
    return workspace


Space = Annotated[Workspace, Depends(_workspace)]
router = APIRouter(prefix="/workbench")


class Row(BaseModel):
    japanese: str = Field(max_length=3000)
    reference: str = Field("", max_length=3000)


class Query(BaseModel):
    parameters: dict[str, str] = {}
    rows: list[Row] = Field([], max_length=MAX_ROWS)
    kind: Literal["templates", "glossary"] = "templates"
    text: str = Field("", max_length=20_000)
    marks: list[str] = Field([], max_length=20)
    fingerprint: str = ""


def _rows(text: str) -> list[dict[str, str]]:
    lines = (
        (line.prefix.strip(), [sentence for sentence, _ in split_sentences(line.text)])
        for line in map(read_line, text.split("\n"))
    )
    return [
        {"japanese": f"{prefix} {sentence}" if prefix and not at else sentence}
        for prefix, sentences in lines
        for at, sentence in enumerate(sentences)
    ]


@router.get("/state")
def state(workspace: Space) -> dict[str, Any]:
    loaded = workspace.current()
    parameters = {
        name: {"value": getattr(loaded.project.parameters, name), "choices": choices}
        for name, choices in CHOICES.items()
    }
    return {
        "version": loaded.version,
        "errors": loaded.errors,
        "name": workspace.project_file.resolve().parent.name,
        "parameters": parameters,
    }


@router.post("/open")
def open_file(workspace: Space, file: UploadFile) -> dict[str, Any]:
    """The sentences of a document, or the pairs of a reference file."""
    name, data = Path(file.filename or "text.txt"), file.file.read()
    remarks: list[str] = []
    if name.suffix.lower() in TABLE_SUFFIXES:
        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder, "pairs" + name.suffix)).write_bytes(data)
            try:
                pairs = read_pairs(path)
            except MtcustomError as error:
                raise MtcustomError(str(error).replace(str(path), name.name)) from None
        rows, remarks = (
            [{"japanese": pair.japanese, "reference": pair.english} for pair in pairs.pairs],
            [str(remark).replace(str(path), name.name) for remark in pairs.remarks],
        )
    elif (kind := format_of(name, data=data)) == "text":
        rows = _rows(decode(data, name.name))
    else:
        rows = [
            {"japanese": sentence.source}
            for sentence in translate_bytes(workspace.engine(), kind, data, name.name, traced=False)[1]
            if JAPANESE.search(sentence.source)
        ]
    if len(rows) > MAX_ROWS:
        raise MtcustomError(f"{name.name}: more than the limit of {MAX_ROWS:,} sentences")
    return {"rows": rows, "remarks": remarks, "isDocument": name.suffix.lower() not in TABLE_SUFFIXES}


@router.post("/download")
def download(workspace: Space, file: UploadFile, parameters: Annotated[Json[dict[str, str]], Form()]) -> Response:
    name, data, engine = Path(file.filename or "text.txt"), file.file.read(), workspace.engine(parameters)
    kind = format_of(name, data=data)
    translated = (
        translate_texts(kind, engine, [decode(data, name.name)])[0].encode()
        if kind == "text"
        else translate_bytes(engine, kind, data, name.name, traced=False)[0]
    )
    return Response(translated, media_type="application/octet-stream")


_views: WeakKeyDictionary[Engine, dict[tuple[str, int], dict[str, Any]]] = WeakKeyDictionary()


def _view(engine: Engine, japanese: str) -> dict[str, Any]:
    known = _views.setdefault(engine, {})
    if len(known) > 2 * MAX_ROWS:
        known.clear()
    key = japanese, len(engine.memory)  # Confirming a sentence adds to an engine's memory.
    return known.get(key) or known.setdefault(key, _new_view(engine, japanese))


def _new_view(engine: Engine, japanese: str) -> dict[str, Any]:
    """A row's English in words, each with the characters of the Japanese that it stands for."""
    line = engine.recall().line(japanese)
    words: list[tuple[str, int, int]] = [(line.prefix, 0, 0)]
    sentences: list[Sentence] = []
    start = 0
    for piece in line.cells[0]:
        source = piece.source
        sentence, outcome = translate_piece(engine, piece, line.role, 1, traced=False)
        start = japanese.find(source, start)
        words += [(" ", 0, 0)] * bool(sentences)
        if outcome and outcome.words:
            words += [(text, *(span or (0, 0))) for text, span in outcome.placed_words(start)]
        else:
            words.append((sentence.english, start, start + len(source)))
        sentences.append(sentence)
        start += len(source)
    lists = {
        name: [item for sentence in sentences for item in getattr(sentence, name)]
        for name in ("templates", "unknown", "notes")
    }
    return {"english": "".join(word[0] for word in words), "words": words, **lists}


@router.post("/translate")
def translate(workspace: Space, query: Query) -> list[dict[str, Any]]:
    engine = workspace.engine(query.parameters)
    return [_view(engine, row.japanese) for row in query.rows]


@router.post("/explain")
def explain(workspace: Space, query: Query) -> dict[str, Any]:
    engine = workspace.engine(query.parameters)
    line = engine.recall().line(query.text)
    trees: list[dict[str, Any]] = []
    decisions: list[dict[str, Any]] = []
    for piece in line.cells[0]:
        sentence, outcome = translate_piece(engine, piece, line.role, 1, traced=True)
        decisions += map(asdict, sentence.decisions)
        if outcome:
            text = outcome.source.text
            trees += (_tree(tree, text) for tree in outcome.work.resolver.ordinary((0, len(text))).trees)
    return {"trees": trees, "decisions": decisions}


def _tree(node: Node, text: str) -> dict[str, Any]:
    return {
        "text": text[node.phrase.start : node.phrase.end],
        "kind": node.phrase.kind,
        "children": [_tree(child, text) for child in node.children],
    }


@router.post("/draft")
def draft_entry(workspace: Space, query: Query) -> dict[str, Any]:
    """`text` is the corrected English of the first row. For a glossary, each mark becomes an entry."""
    if query.kind == "glossary":
        return {
            "text": "".join("\t".join(map(str.strip, mark.split("=", 1))) + "\n" for mark in query.marks),
            "notes": [],
        }
    project = workspace.engine(query.parameters).project
    names = {template.name for template in project.templates}
    name = next(name for number in range(1, len(names) + 2) if (name := f"workbench-{number}") not in names)
    japanese = query.rows[0].japanese if query.rows else ""
    return draft(project, read_line(japanese).text, read_line(query.text).text, query.marks, name)._asdict()


@router.post("/preview")
def preview(workspace: Space, query: Query) -> dict[str, Any]:
    """The entry's faults, or else every row that it would change. Only rows that hold its words are translated."""
    before = workspace.engine(query.parameters)
    project = before.project
    own = extended(replace(project, templates=(), glossary=()), query.kind, FILES[query.kind], query.text)
    result = {
        "faults": list(map(str, own.faults)),
        "sound": bool(own.templates or own.glossary) and not any(fault.is_error for fault in own.faults),
        "changes": [],
        "fingerprint": workspace.fingerprint(),
    }
    if not result["sound"]:
        return result
    after = Engine(
        replace(project, templates=own.templates + project.templates, glossary=own.glossary + project.glossary),
        before.memory,
    )
    clues = [shape.clues for shape in after.index.shapes if shape.template in own.templates]
    # A verb or an adjective inflects, and may be spelled in another script.
    stems = [fold(entry.source)[:2] if entry.source[-1] > "ゖ" else "" for entry in own.glossary]

    def has_words(text: str) -> bool:
        compacted = compact(text)
        return any(all(clue in compacted for clue in needed) for needed in clues) or any(
            compact(stem) in compacted for stem in stems
        )

    changes = []
    for index, row in enumerate(query.rows):
        if has_words(normalize(row.japanese).text) and (new := _view(after, row.japanese)["english"]) != (
            old := _view(before, row.japanese)["english"]
        ):
            gain = sentence_chrf(new, row.reference) - sentence_chrf(old, row.reference) if row.reference else None
            changes.append({"row": index, "before": old, "after": new, "gain": gain})
    return result | {"changes": changes}


@router.post("/save")
def save(workspace: Space, query: Query) -> dict[str, str]:
    if not query.text.strip():
        raise MtcustomError("there is nothing to save")
    return {"file": workspace.save(query.kind, query.text, query.fingerprint).name}
