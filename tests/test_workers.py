import multiprocessing
import os

from qgen import workers


def test_workers_are_running_before_a_progress_bar_can_start():
    with workers.pool(2) as pool:
        started = {child.pid for child in multiprocessing.active_children()}
        assert started
        if multiprocessing.get_start_method() == "fork":
            assert set(pool.in_order(pid, range(20))) <= started


def pid(_):
    return os.getpid()
