"""Replies that break on the wire."""

import socket
import struct
from contextlib import suppress

from aiohttp import web

_GATEWAY_PAGE = b"<html><body><h1>We will be back shortly</h1></body></html>"


def reset(request: web.BaseRequest) -> web.Response:
    """Drop the connection. The response, which aiohttp insists on, is never sent."""
    if request.transport is not None:
        # Lingering for no time makes the kernel send a reset in place of an orderly close.
        with suppress(OSError):
            connection = request.transport.get_extra_info("socket")
            connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
        request.transport.abort()
    return web.Response()


async def cut_off(request: web.BaseRequest, reply: web.Response) -> web.StreamResponse:
    """Promise the whole body, send half of it and close."""
    body = _body(reply)
    partial = web.StreamResponse(status=reply.status, headers=reply.headers)
    partial.content_length = len(body)
    partial.force_close()
    with suppress(ConnectionError):
        await partial.prepare(request)
        await partial.write(body[: len(body) // 2])
    return partial


def garble(reply: web.Response, variant: int) -> web.Response:
    """A complete 200 whose body is no JSON."""
    body = _body(reply)
    garbled = web.Response(
        body=(_GATEWAY_PAGE, body[: len(body) // 2], b"\xff\xfe\x00")[variant % 3],
        headers=reply.headers,
    )
    if garbled.body == _GATEWAY_PAGE:
        garbled.content_type = "text/html"
    return garbled


def _body(reply: web.Response) -> bytes:
    return reply.body if isinstance(reply.body, bytes) else b""
