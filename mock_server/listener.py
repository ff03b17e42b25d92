"""Puts a service on a socket."""

import asyncio
import errno
import signal
import socket
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress

from aiohttp import web
from aiohttp.http_exceptions import HttpProcessingError, LineTooLong

from mock_server.dialect import Refusal
from mock_server.service import Service
from oracles.errors import InputError

# Holds the longest node id when each character takes four bytes, percent-encoded.
_LONGEST_LINE = 32768
_DRAIN_SECONDS = 5


class _Connection(web.RequestHandler):
    """aiohttp would answer unparsable bytes in plain text, and log a traceback."""

    def __init__(self, server: "_Server") -> None:
        loop = asyncio.get_running_loop()
        super().__init__(server, loop=loop, max_line_size=_LONGEST_LINE)
        self._service = server.service
        self._refused = False
        self._closed = asyncio.Event()

    def data_received(self, data: bytes) -> None:
        if not self._refused:
            super().data_received(data)

    def connection_lost(self, exc: BaseException | None) -> None:
        self._closed.set()
        super().connection_lost(exc)

    async def finish_response(
        self, request: web.BaseRequest, resp: web.StreamResponse, start_time: float | None
    ) -> tuple[web.StreamResponse, bool]:
        finished = await super().finish_response(request, resp, start_time)
        if self._refused and self.transport is not None:
            # Closing while the client still sends would reset the connection and lose the reply.
            with suppress(OSError):
                self.transport.write_eof()
                self.transport.resume_reading()
                await asyncio.wait_for(self._closed.wait(), _DRAIN_SECONDS)
        return finished

    def handle_error(
        self,
        request: web.BaseRequest,
        status: int = 500,
        exc: BaseException | None = None,
        message: str | None = None,
    ) -> web.StreamResponse:
        if isinstance(exc, LineTooLong):
            refusal = Refusal(414, "too_long", "The request line or a header is too long.")
        elif isinstance(exc, HttpProcessingError):
            refusal = Refusal(400, "bad_request", "This is not a well-formed HTTP request.")
        else:
            return super().handle_error(request, status, exc, message)
        self._refused = True
        reply = self._service.malformed(refusal)
        reply.force_close()
        return reply


class _Server(web.Server):
    """An aiohttp server whose connections let the service answer unparsable bytes."""

    def __init__(self, service: Service) -> None:
        super().__init__(service.handle)
        self.service = service

    def __call__(self) -> web.RequestHandler:
        return _Connection(self)


def bind(host: str, port: int) -> socket.socket:
    """Claim the port, so that a clash shows before a large graph is loaded."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family)
    except (OSError, TypeError) as error:
        if isinstance(error, OSError) and error.errno == errno.EADDRINUSE:
            raise InputError(
                f"Port {port} is in use. Choose another with --port, or 0 for any free one."
            ) from None
        raise InputError(
            f"Cannot listen on {host}, port {port}: {error}. Check --host and --port."
        ) from None


@asynccontextmanager
async def listening(service: Service, bound: socket.socket) -> AsyncIterator[str]:
    """Serve in the running event loop, and yield the URL."""
    # Requests that a fault is holding are dropped at the end, not waited for.
    runner = web.ServerRunner(_Server(service), shutdown_timeout=0.05)
    await runner.setup()
    try:
        await web.SockSite(runner, bound, backlog=1024).start()
        host, port = bound.getsockname()[:2]
        yield f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
    finally:
        await runner.cleanup()


def serve_until_signal(
    service: Service, bound: socket.socket, announce: Callable[[str], None]
) -> None:
    async def serve() -> None:
        stop = asyncio.Event()
        # Windows has no such handlers. There Ctrl-C raises KeyboardInterrupt.
        with suppress(NotImplementedError):
            for number in (signal.SIGINT, signal.SIGTERM):
                asyncio.get_running_loop().add_signal_handler(number, stop.set)
        async with listening(service, bound) as url:
            announce(url)
            await stop.wait()

    with suppress(KeyboardInterrupt):
        asyncio.run(serve())
