"""Ctrl-C and timeouts, at each stage of a command."""

import asyncio
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import crawler
from crawler.inspection import export
from crawler.runs import starting
from tests.serving import serving

GRAPH = "synthetic:nodes=2000,degree=6"


@pytest.fixture(autouse=True)
def ctrl_c_works():
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def ctrl_c(*_):
    signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)


async def test_a_timeout_around_a_run_raises_timeout_error(scenario):
    async with serving(*scenario, rate="300/1h", limiter="sliding") as server:
        with pytest.raises(TimeoutError):
            async with asyncio.timeout(None) as limit:
                await crawler.estimate_async(
                    server.url, progress=lambda _: limit.expired() or limit.reschedule(0)
                )


def test_a_blocking_call_is_interrupted_with_its_result():
    def once_under_way(progress):
        if progress.steps > 200 and not pressed:
            pressed.append(ctrl_c())

    pressed = []
    with pytest.raises(crawler.Interrupted) as stop:
        crawler.estimate(
            "synthetic:nodes=20000", budget=10**5, rate="2000/1s", progress=once_under_way
        )
    assert stop.value.result.stopped == "interrupt"


def test_ctrl_c_does_not_wait_for_a_graph_to_load(monkeypatch):
    released, loaded = threading.Event(), threading.Event()

    def load_slowly(*_):
        ctrl_c()
        released.wait(10)
        loaded.set()

    monkeypatch.setattr(starting, "open_source", load_slowly)
    with pytest.raises(KeyboardInterrupt):
        crawler.estimate(GRAPH)
    assert not loaded.is_set()
    released.set()


def test_ctrl_c_ends_an_export_at_once_and_leaves_no_file(monkeypatch):
    crawler.estimate(GRAPH, budget=200, log="run.db")
    hashed = []
    # SQLite makes this call, and turns whatever it raises into an error of its own.
    monkeypatch.setattr(export._Pseudonyms, "of", lambda _, name: hashed.append(ctrl_c()))
    with pytest.raises(KeyboardInterrupt):
        crawler.export("run.db", "public.db")
    assert not hashed and not list(Path().glob("public*"))


@pytest.mark.parametrize(
    ("module", "press"), [("click", "plainly"), ("numpy", "disguised"), ("numpy", "Swallowed")]
)
def test_ctrl_c_at_start_up_gives_no_traceback(module, press):
    script = f"""
import runpy, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
def plainly():
    signal.raise_signal(signal.SIGINT)
def disguised():
    try:
        plainly()
    except KeyboardInterrupt:
        raise ImportError("as compiled modules report it") from None
class Swallowed:
    def __del__(self):
        plainly()
sys.addaudithook(lambda event, about: event == "import" and about[0] == "{module}" and {press}())
runpy.run_module("crawler", run_name="__main__")
"""
    command = [sys.executable, "-c", script, "estimate", GRAPH]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode and done.stderr.strip() == "Aborted!"
