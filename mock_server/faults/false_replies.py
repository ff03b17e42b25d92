"""Replies that are well formed and untrue."""

import msgspec
from aiohttp import web

_NOT_FOUND_PAGE = "<html><body><h1>404 Not Found</h1></body></html>"
# Where Bluesky puts the list of a reply. The other platforms send it bare.
_LIST_FIELDS = ("follows", "followers", "feed", "profiles")


def not_found_page() -> web.Response:
    return web.Response(status=404, text=_NOT_FOUND_PAGE, content_type="text/html")


def nested_too_deeply() -> web.Response:
    return web.Response(body=b"[" * 100 + b"]" * 100, content_type="application/json")


def falsify(reply: web.Response, kind: str, *, lists_follows: bool) -> web.Response:
    """`empty` empties any list, `half` thins lists of follows, and `noindex` opts everyone out."""
    if reply.status != 200 or not isinstance(reply.body, bytes):
        return reply
    if kind == "noindex":
        reply.body = reply.body.replace(b'"noindex":false', b'"noindex":true')
    elif kind == "empty":
        reply.body = msgspec.json.encode(_cut(msgspec.json.decode(reply.body), slice(0)))
        reply.headers.pop("Link", None)
    elif lists_follows:
        reply.body = msgspec.json.encode(_cut(msgspec.json.decode(reply.body), slice(0, None, 2)))
    return reply


def _cut(document: object, kept: slice) -> object:
    if isinstance(document, list):
        return document[kept]
    if not isinstance(document, dict):
        return document
    return {
        field: value[kept] if field in _LIST_FIELDS and isinstance(value, list) else value
        for field, value in document.items()
        if field != "cursor" or kept.stop != 0
    }
