"""Threads, signals and memory."""

import contextlib
import multiprocessing
import os
import signal
import sys
import threading
import time
from pathlib import Path

import dag_layout
import networkx
import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="these read /proc")


def wait_until(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def engine_threads(before):
    return set(os.listdir("/proc/self/task")) - before - {str(threading.get_native_id())}


def test_another_thread_runs_during_a_layout_and_ctrl_c_cancels_it():
    graph = networkx.gnm_random_graph(3000, 6000, seed=1, directed=True)
    before = set(os.listdir("/proc/self/task"))

    def interrupt():
        wait_until(lambda: engine_threads(before))
        os.kill(os.getpid(), signal.SIGINT)

    def handle(*details):
        helper.join()
        was_running.append(bool(engine_threads(before | {str(helper.native_id)})))
        signal.default_int_handler(*details)

    was_running, helper = [], threading.Thread(target=interrupt)
    usual = signal.signal(signal.SIGINT, handle)
    helper.start()
    with pytest.raises(KeyboardInterrupt):
        dag_layout.positions(graph, effort="best")
    signal.signal(signal.SIGINT, usual)
    assert was_running == [True], "the signal waited for the layout"
    wait_until(lambda: not engine_threads(before))
    assert len(dag_layout.positions([(0, 1)])) == 2


def test_a_forked_process_can_use_threads():
    graph = networkx.gn_graph(300, seed=1)
    expected = dag_layout.positions(graph, effort="fast", threads=2)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        found = pool.apply_async(dag_layout.positions, [graph], {"effort": "fast", "threads": 3})
        assert found.get(300) == expected


def test_memory_does_not_grow_over_10000_calls():
    def calls(count):
        for _ in range(count // 4):
            dag_layout.positions([(0, 1), (0, 2)], effort="fast")
            dag_layout.draw("a -> b", effort="fast").render()
            dag_layout.layers([(0, 1)])
            with contextlib.suppress(ValueError):
                dag_layout.draw("digraph {")
        return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")

    warm = calls(2_000)
    assert calls(10_000) - warm < 5_000_000
