"""An asker with its ledger, and small loopback servers that reply as a test says."""

import asyncio
import inspect
from collections import Counter
from contextlib import asynccontextmanager
from dataclasses import dataclass

import numpy as np
from aiohttp import web

from crawler.log.ledger import Ledger
from crawler.log.writer import create_log, reopen_log
from crawler.requests.remote import RemoteAsker
from oracles.errors import Stopped
from oracles.graphs.generators import generate
from oracles.http.native import NativeSource
from oracles.http.transport import Endpoint
from oracles.queries.questions import Question
from tests.asking import network_of
from tests.serving import serving

GRAPH = generate("synthetic:nodes=2000,degree=6,seed=1")
NETWORK = network_of(GRAPH, np.linspace(0, 1, GRAPH.nodes))
INFO = Question("info")


def mock(**options):
    return serving(GRAPH, NETWORK.opinions, **options)


def opinions(count, start=0):
    return [Question("opinion", str(node)) for node in range(start, start + count)]


@dataclass
class Rig:
    asker: RemoteAsker
    ledger: Ledger

    def column(self, name):
        self.ledger.flush()
        return [row[0] for row in self.ledger.log.db.execute(f"select {name} from requests")]

    @property
    def outcomes(self):
        return Counter(self.column("outcome"))

    async def ask_all(self, questions, tasks=64):
        """Ask until the questions or the run end."""
        pending = iter(questions)

        async def keep_asking():
            try:
                for question in pending:
                    await self.asker.ask(question)
            except Stopped:
                return

        async with asyncio.timeout(60):
            await asyncio.gather(*(keep_asking() for _ in range(tasks)))

    @asynccontextmanager
    async def crawling(self, questions):
        """Ask in the background. Leaving interrupts the run, which must wake every waiter."""
        crawl = asyncio.create_task(self.ask_all(questions))
        try:
            yield
        finally:
            self.ledger.stop("interrupt")
            await crawl

    async def until_waiting(self):
        async with asyncio.timeout(30):
            while (waiting := self.asker.waiting) is None:
                await asyncio.sleep(0.005)
        return waiting


@asynccontextmanager
async def asking(source, *, budget=None, path=None, **options):
    """`source` may be a URL. A log that exists at `path` is resumed."""
    source = NativeSource(source) if isinstance(source, str) else source
    with reopen_log(path) if path and path.exists() else create_log(path, "{}") as log:
        ledger = Ledger(log, budget)
        async with RemoteAsker(source, ledger, **options) as asker:
            yield Rig(asker, ledger)


class Adapter:
    def __init__(self, url, answer, **endpoint):
        self.endpoint = Endpoint(base_url=url, **endpoint)
        self.answer = answer


@asynccontextmanager
async def replying(reply):
    """Yield a server's URL and the requests it has seen. `reply` maps a request to a response."""
    seen = []

    async def handle(request):
        seen.append(request)
        response = reply(request)
        return await response if inspect.isawaitable(response) else response

    runner = web.ServerRunner(web.Server(handle), shutdown_timeout=0.1)
    await runner.setup()
    await web.TCPSite(runner, "127.0.0.1", 0).start()
    try:
        yield f"http://127.0.0.1:{runner.addresses[0][1]}", seen
    finally:
        await runner.cleanup()


def in_turn(*replies):
    """Each of these makers of a response once, and then the last for ever."""
    queue = list(replies)
    return lambda request: (queue.pop(0) if len(queue) > 1 else queue[0])(request)


def says(body, status=200, **headers):
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    if isinstance(body, bytes):
        return lambda request: web.Response(body=body, status=status, headers=headers)
    return lambda request: web.json_response(body, status=status, headers=headers)


HALF = says({"opinion": 0.5})
