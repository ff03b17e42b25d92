"""One study gives the same numbers on a pool and on Dask, whatever is killed on the way."""

import multiprocessing
import os
import shutil
import signal
import socket
import sqlite3
import subprocess
import sys
from contextlib import ExitStack, closing

import psutil
import pytest

from crawler.studies.running import study
from crawler.studies.trials import run_trial
from oracles.errors import InputError
from tests.commands import fjcrawl

STUDY = """
seeds = 6

[graphs]
ring = "ring.txt"
made = "synthetic:nodes=2000"

[experiments.budgets]
budget = 600
compare = [{ oracle = ["innate", "expressed"] }, { random_start = true }]

[experiments.nodes]
kind = "nodes"
oracle = ["innate", "expressed"]
samples = 20
"""
TRIALS = 60


def write_ring(folder, nodes):
    ties = (f"n{u} n{(u + gap) % nodes}\n" for u in range(nodes) for gap in (1, 37))
    (folder / "ring.txt").write_text("".join(ties))


def stored(output):
    query = "select key, json_remove(outcome, '$.figures.seconds') from trials"
    with closing(sqlite3.connect(f"file:{output}/trials.db?mode=ro", uri=True)) as db:
        return dict(db.execute(query))


def after_ten_trials(act):
    return lambda done, total: act() if done == 10 else None


def one_by_one(trials, keep, *_):
    for trial in trials:
        keep(trial, run_trial(trial))


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    """The study file, and the folder of a run in this process."""
    folder = tmp_path_factory.mktemp("study")
    write_ring(folder, 1000)
    (folder / "study.toml").write_text(STUDY)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("crawler.studies.running.run_on_pool", one_by_one)
        study(folder / "study.toml", output=folder / "out")
    assert len(stored(folder / "out")) == TRIALS
    assert "failure" not in "".join(stored(folder / "out").values())
    return folder / "study.toml", folder / "out"


@pytest.mark.slow
def test_a_pool_outlives_a_killed_worker(undisturbed, tmp_path):
    path, expected = undisturbed
    notices = []
    kill = after_ten_trials(lambda: multiprocessing.active_children()[0].kill())
    study(path, output=tmp_path, workers=2, progress=kill, notify=notices.append)
    assert any("A worker died" in notice for notice in notices)
    assert stored(tmp_path) == stored(expected)


@pytest.mark.slow
def test_a_dask_cluster_outlives_a_killed_worker(undisturbed, tmp_path):
    distributed = pytest.importorskip("distributed")
    path, expected = undisturbed
    local = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None}
    with ExitStack() as stack:
        # Even without a dashboard, a scheduler and its workers each serve a page of status.
        status = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
        cluster = distributed.LocalCluster(n_workers=0, scheduler_kwargs=status, **local)
        address = stack.enter_context(cluster).scheduler_address
        command = [sys.executable, "-m", "dask", "worker", address, "--host", "127.0.0.1"]
        command += ["--nthreads", "1", "--no-nanny", "--no-dashboard"]
        command += ["--dashboard-address", "127.0.0.1:0", "--local-directory", tmp_path / "dask"]
        workers = []
        for _ in range(2):
            workers.append(stack.enter_context(subprocess.Popen(command)))
            stack.callback(workers[-1].kill)
        cluster.wait_for_workers(2, timeout=120)
        kill = after_ten_trials(workers[0].kill)
        study(path, output=tmp_path / "out", scheduler=address, progress=kill)
        assert (workers[0].wait(timeout=30), workers[1].poll()) == (-signal.SIGKILL, None)
    assert stored(tmp_path / "out") == stored(expected)


@pytest.mark.slow
def test_a_killed_study_leaves_no_worker_and_resumes(undisturbed, tmp_path):
    path, expected = undisturbed
    # The study stands still after ten trials, so that it cannot end before the kill.
    script = (
        "import signal, sys; from crawler.studies.running import study\n"
        "def stand_still(done, total):\n"
        "    if done == 10: print('ten done', flush=True); signal.pause()\n"
        "study(sys.argv[1], output=sys.argv[2], workers=1, progress=stand_still)"
    )
    command = [sys.executable, "-c", script, path, tmp_path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as running:
        assert running.stdout.readline() == "ten done\n"
        assert psutil.Process(running.pid).children()
        os.kill(running.pid, signal.SIGKILL)
        # The workers share this pipe, so it ends only when they have.
        running.communicate(timeout=30)
    kept = len(stored(tmp_path))
    assert 0 < kept < TRIALS

    resumed = fjcrawl("study", path, "-o", tmp_path, "--workers", "1")
    assert f"{TRIALS} trials, of which {kept} are already in" in resumed.stderr
    assert stored(tmp_path) == stored(expected)
    assert (tmp_path / "budgets.md").read_text() in resumed.stdout


def test_a_changed_study_or_graph_reuses_only_what_still_holds(undisturbed, tmp_path):
    path, expected = undisturbed
    shutil.copytree(expected, tmp_path / "out")
    shutil.copy(path.with_name("ring.txt"), tmp_path)

    def notices(text):
        """Up to the first trial."""

        def stop(done, total):
            raise KeyboardInterrupt

        said = []
        (tmp_path / "study.toml").write_text(text)
        with pytest.raises(KeyboardInterrupt):
            study(
                tmp_path / "study.toml", output=tmp_path / "out", notify=said.append, progress=stop
            )
        return " ".join(said)

    assert notices(STUDY).startswith("60 trials, of which 60")
    said = notices(STUDY.replace("samples = 20", "samples = 30"))
    assert "study.toml has changed" in said and "60 trials, of which 36" in said
    write_ring(tmp_path, 1001)
    said = notices(STUDY)
    assert "inputs of ring have changed" in said and "60 trials, of which 30" in said


def test_a_scheduler_that_is_not_there(undisturbed, tmp_path, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("crawler.studies.workers._CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        for address in (f"127.0.0.1:{deaf.getsockname()[1]}", "nonsense://", "127.0.0.1:port"):
            with pytest.raises(InputError, match="No Dask scheduler answers"):
                study(undisturbed[0], output=tmp_path, scheduler=address)
