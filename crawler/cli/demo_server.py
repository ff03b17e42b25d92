"""Runs the mock in a process of its own, as a real API would be."""

import json
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.request import ProxyHandler, build_opener

from oracles.errors import FjcrawlError, InputError


@contextmanager
def demo_server(graph: str, rate: str) -> Iterator[tuple[str, dict[str, float]]]:
    """Yield the server's URL and the exact measures, which are for display only."""
    # -P keeps a folder named crawler in the user's directory from being imported.
    command = [sys.executable, "-P", "-m", "crawler", "serve", graph, "--opinions", "polarized"]
    with subprocess.Popen(
        [*command, "--port", "0", "--rate", rate],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    ) as server:
        try:
            url = server.stdout.readline().strip() if server.stdout else ""
            if not url:
                complaint = server.communicate()[1].strip().removeprefix("Error: ")
                failure = InputError if server.returncode == 2 else FjcrawlError
                raise failure(f"The demo's server did not start. {complaint}")
            with build_opener(ProxyHandler({})).open(f"{url}/admin/truth") as reply:
                measures = json.load(reply)["measures"]
            yield url, {name: measure["per_node"] for name, measure in measures.items()}
        finally:
            server.terminate()
