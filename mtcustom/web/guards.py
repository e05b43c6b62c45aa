"""Turns away requests from other sites, without the key, or past the size limit."""

import hmac
import ipaddress
import re
from collections.abc import Awaitable, Callable
from urllib.parse import urlsplit

from fastapi import HTTPException, Request, Response
from fastapi.responses import JSONResponse

MAX_REQUEST_BYTES = 20_000_000
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False


def _refusal(request: Request, has_key: bool) -> tuple[int, str] | None:
    """A server with a key answers to any name: a page that borrows its address still lacks the key."""
    host, origin, length = (request.headers.get(name) for name in ("host", "origin", "content-length"))
    try:
        is_foreign = not (has_key or is_loopback(urlsplit(f"//{host}").hostname or "")) or (
            origin is not None and urlsplit(origin).netloc != host
        )
    except ValueError:
        is_foreign = True
    if is_foreign or (request.headers.get("sec-fetch-site") == "cross-site" and request.url.path != "/"):
        return 403, "requests from another site are refused"
    if "transfer-encoding" in request.headers:
        return 411, "send a Content-Length"
    return (
        (413, f"the request is larger than the limit of {MAX_REQUEST_BYTES // 1_000_000} MB")
        if int(length or 0) > MAX_REQUEST_BYTES
        else None
    )


async def guard(request: Request, proceed: Callable[[Request], Awaitable[Response]]) -> Response:
    request.scope["path"] = re.sub("//+", "/", request.scope["path"])  # From an address that ends in a slash.
    refusal = _refusal(request, bool(request.app.state.key))
    response = JSONResponse({"error": refusal[1]}, refusal[0]) if refusal else await proceed(request)
    response.headers.update(_HEADERS)
    return response


def check_key(request: Request, given: object = None) -> None:
    key = request.app.state.key
    given = (
        given
        or request.headers.get("x-api-key")
        or request.query_params.get("api_key")
        or request.query_params.get("key")
    )
    if key and not hmac.compare_digest(str(given or "").encode(errors="replace"), key.encode()):
        raise HTTPException(403, "Invalid API key")
