"""The parts of LibreTranslate's and Apertium APY's protocols that translators' tools call."""

import re
from typing import Any
from urllib.parse import parse_qs

from fastapi import APIRouter, HTTPException, Request
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import JSONResponse

from mtcustom.engine import Engine
from mtcustom.support.text import JAPANESE, normalize
from mtcustom.translator import translate_texts
from mtcustom.web.guards import check_key
from mtcustom.web.tagged import has_tags, translate_tagged

MAX_CHARACTERS = 200_000
router = APIRouter()


def _language(code: object) -> str:
    first = re.split("[-_]", str(code).strip().lower())[0]
    return {"jpn": "ja", "jp": "ja", "eng": "en"}.get(first, first)


async def _fields(request: Request) -> dict[str, Any]:
    """From the query and the body, which is JSON or a form."""
    fields: dict[str, Any] = dict(request.query_params)
    if "json" in request.headers.get("content-type", ""):
        try:
            fields.update(await request.json())
        except (ValueError, TypeError, RecursionError):
            raise HTTPException(400, "Invalid request: the body is not a JSON object") from None
    elif "multipart" not in request.headers.get("content-type", ""):
        # Starlette reads a form as Latin-1, but clients such as curl send UTF-8 without escaping it.
        sent = parse_qs((await request.body()).decode(errors="replace"), keep_blank_values=True)
        fields.update({name: values[0] if len(values) == 1 else values for name, values in sent.items()})
    else:
        form = await request.form(max_part_size=10 * MAX_CHARACTERS)
        fields.update({name: form[name] if len(form.getlist(name)) == 1 else form.getlist(name) for name in form})
    check_key(request, fields.get("api_key") or fields.get("key"))
    return fields


def _texts(fields: dict[str, Any]) -> list[str]:
    texts: list[Any] = fields["q"] if isinstance(fields.get("q"), list) else [fields.get("q")]
    if not all(isinstance(text, str) for text in texts):
        raise HTTPException(400, "Invalid request: missing q parameter")
    if sum(map(len, texts)) > MAX_CHARACTERS:
        raise HTTPException(400, f"Invalid request: more than the limit of {MAX_CHARACTERS} characters")
    return [text.encode(errors="replace").decode() for text in texts]


async def _translate(
    request: Request, fields: dict[str, Any], source: object, target: object, kind: object
) -> list[str]:
    texts = _texts(fields)
    if _language(source) not in ("ja", "auto") or _language(target) != "en":
        raise HTTPException(400, f"{source} to {target} is not supported; only ja to en is")
    if kind not in ("text", "html"):
        raise HTTPException(400, f"{kind} format is not supported")
    return await run_in_threadpool(lambda: _in_english(request.app.state.workspace.engine(), str(kind), texts))


def _in_english(engine: Engine, kind: str, texts: list[str]) -> list[str]:
    return [
        translate_tagged(engine, text)
        if kind == "text" and has_tags(text)
        else translate_texts(kind, engine, [text])[0]
        for text in texts
    ]


def _detected(text: str) -> dict[str, object]:
    return (
        {"confidence": 100.0, "language": "ja"}
        if JAPANESE.search(normalize(text).text)
        else {"confidence": 0.0, "language": "en"}
    )


@router.api_route("/translate", methods=["GET", "POST"])
async def translate(request: Request) -> JSONResponse:
    fields = await _fields(request)
    if request.method == "GET" or "langpair" in fields:
        source, _, target = str(fields.get("langpair", "")).partition("|")
        try:
            english = await _translate(
                request, fields, source, target, "html" if fields.get("format") == "html" else "text"
            )
        except HTTPException as error:
            return JSONResponse(
                {
                    "status": "error",
                    "code": 400,
                    "message": "Bad Request",
                    "explanation": error.detail,
                    "responseStatus": 400,
                    "responseDetails": error.detail,
                    "error": error.detail,
                },
                400,
            )
        return JSONResponse(
            {"responseData": {"translatedText": "\n".join(english)}, "responseDetails": None, "responseStatus": 200}
        )
    if missing := next((name for name in ("q", "source", "target") if name not in fields), None):
        raise HTTPException(400, f"Invalid request: missing {missing} parameter")
    results: dict[str, list[Any]] = {
        "translatedText": await _translate(
            request, fields, fields["source"], fields["target"], fields.get("format") or "text"
        )
    }
    if fields["source"] == "auto":
        results["detectedLanguage"] = list(map(_detected, _texts(fields)))
    return JSONResponse(
        results if isinstance(fields["q"], list) else {name: values[0] for name, values in results.items()}
    )


@router.post("/detect")
async def detect(request: Request) -> JSONResponse:
    return JSONResponse([_detected("".join(_texts(await _fields(request))))])


@router.api_route("/languages", methods=["GET", "POST"])
def languages() -> JSONResponse:
    return JSONResponse(
        [{"code": "en", "name": "English", "targets": []}, {"code": "ja", "name": "Japanese", "targets": ["en"]}]
    )


@router.get("/listPairs")
def list_pairs() -> JSONResponse:
    """Weblate asks for English by its three-letter code, and for Japanese by two letters."""
    pairs = (("jpn", "eng"), ("ja", "eng"), ("ja", "en"))
    return JSONResponse(
        {
            "responseData": [{"sourceLanguage": source, "targetLanguage": target} for source, target in pairs],
            "responseDetails": None,
            "responseStatus": 200,
        }
    )
