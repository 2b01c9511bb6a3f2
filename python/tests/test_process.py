"""How the library lives in a process: forks, signals, threads and memory."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import rematch

linux = pytest.mark.skipif(sys.platform != "linux", reason="it forks, or reads /proc")

MEMORY = """
        def megabytes(field):
            return next(int(line.split()[1]) for line in open("/proc/self/status") if line.startswith(field)) / 1024
"""


@linux
def test_importing_loads_only_numpy(script):
    assert script("""
        import sys
        print("librematch" in open("/proc/self/maps").read())
        rematch.solve([[1]]), rematch.divide([[1]]), rematch.Solver([[1]])
        print("librematch" in open("/proc/self/maps").read(), {"scipy", "pandas"} & set(sys.modules))
    """) == "False\nTrue set()"


@linux
@pytest.mark.parametrize("method, used", [("fork", False), ("fork", True), ("spawn", True), ("forkserver", True)])
def test_children_that_work(script, method, used):
    assert script(f"""
        import multiprocessing

        def total(n):
            return rematch.solve(np.full((n, n), 2)).total

        if __name__ == "__main__":
            if {used}:
                total(1)
            with multiprocessing.get_context("{method}").Pool(2) as pool:
                print(pool.map(total, [1, 300]), total(2))
    """) == "[2, 600] 4"


@linux
def test_a_child_takes_a_solver_only_as_a_pickle(script):
    assert script("""
        import copy, gc, multiprocessing
        solver, spare = rematch.Solver(np.ones((600, 600))), rematch.Solver(np.ones((600, 600)))
        unused_copy = copy.copy(solver)

        def change(name):
            globals()[name].set_cost(0, 0, -5)
            return globals()[name].total

        def drop():
            global spare
            solver.close()
            del spare
            gc.collect()
            return "dropped"

        with multiprocessing.get_context("fork").Pool(1) as pool:
            print(pool.apply(rematch.Solver.assignment, [solver]).total, pool.apply(change, ["unused_copy"]))
            try:
                pool.apply(change, ["solver"])
            except RuntimeError as error:
                print("send it pickled" in str(error))
            print(pool.apply(drop), solver.total)
    """).split() == ["600", "594", "True", "dropped", "600"]


@linux
def test_generations_forked_while_a_thread_solves(script):
    assert script("""
        import os, threading
        from concurrent.futures import ThreadPoolExecutor
        costs = np.outer(np.arange(300), np.arange(300))

        def total(_=None):
            return rematch.solve(costs).total

        def keep_solving():
            while True:
                total()

        for generation in range(8):
            with ThreadPoolExecutor(3) as pool:
                print(*pool.map(total, range(3)), flush=True)
            threading.Thread(target=keep_solving, daemon=True).start()
            if os.fork():
                os._exit(os.waitstatus_to_exitcode(os.wait()[1]))
    """).split() == ["4455100"] * 24


@linux
def test_a_child_that_cannot_load_a_copy_raises_the_cure(script):
    assert 'get_context("spawn")' in script("""
        import os, resource
        rematch.solve([[1]])
        if os.fork():
            os._exit(os.waitstatus_to_exitcode(os.wait()[1]))
        resource.setrlimit(resource.RLIMIT_NOFILE, (0, 0))
        try:
            rematch.solve([[1]])
        except RuntimeError as error:
            print(error)
    """)


# Each takes far longer than the moment before the signal. The ranking, if it went on, would outlast the test.
LONG_CALLS = {
    "matrix": "rematch.linear_sum_assignment(hard)",
    "stack": "rematch.solve_stack(hard.reshape(-1, 300, 300))",
    "solve": "rematch.solve(hard[:1000, :1000], best=12000)",
    "points": "rematch.solve(rng.random((10**5, 8)), rng.random((10**5, 8)) ** 2)",
    "solver": "rematch.Solver(hard)",
    "divide": "rematch.divide(rng.random((300, 6000)), method='envy-dijkstra')",
}

INTERRUPT = """
        import os, signal, sys, threading, time
        signal.signal(signal.SIGINT, signal.default_int_handler)
        rng = np.random.default_rng(1)
        hard = np.outer(rng.random(3000), rng.random(3000)) + rng.random((3000, 3000)) / 1e6
        rematch.solve([[1]])

        def press_ctrl_c(main=threading.get_ident()):
            while sys._current_frames()[main].f_code.co_name != "call":
                time.sleep(0.001)
            time.sleep(0.01)
            os.kill(os.getpid(), signal.SIGINT)
"""


@linux
@pytest.mark.parametrize("call", LONG_CALLS)
def test_ctrl_c_ends_a_call(script, call):
    assert script(INTERRUPT + f"""
        threading.Thread(target=press_ctrl_c, daemon=True).start()
        try:
            {LONG_CALLS[call]}
        except KeyboardInterrupt:
            print(rematch.solve([[7]]).total)
    """) == "7"


@linux
def test_ctrl_c_ends_a_call_in_a_forked_child(script):
    assert script(INTERRUPT + f"""
        if os.fork():
            sys.exit(os.waitstatus_to_exitcode(os.wait()[1]))
        threading.Thread(target=press_ctrl_c, daemon=True).start()
        try:
            {LONG_CALLS["solve"]}
        except KeyboardInterrupt:
            print(rematch.solve([[7]]).total)
    """) == "7"


@linux
def test_a_child_forked_in_the_middle_of_a_call_leaves_it(script):
    assert "only in the parent" in script(INTERRUPT + f"""
        def fork(*_):
            if os.fork():
                sys.exit(os.waitstatus_to_exitcode(os.wait()[1]))

        signal.signal(signal.SIGINT, fork)
        threading.Thread(target=press_ctrl_c, daemon=True).start()
        try:
            {LONG_CALLS["solve"]}
        except RuntimeError as error:
            print(error)
    """)


@linux
def test_ctrl_c_stops_the_work_and_undoes_a_change(script):
    assert script(INTERRUPT + """
        solver = rematch.Solver(np.zeros((2000, 2000)) + 0.5)
        try:
            with solver.batch():
                for row in range(2000):
                    solver.set_row(row, hard[row, :2000])
                threading.Thread(target=press_ctrl_c, daemon=True).start()
        except KeyboardInterrupt:
            print(solver.total, solver.moves, solver.assignment().total)
    """) == "1000 [] 1000"


@pytest.mark.parametrize("size", [250, 1000])
def test_other_threads_run_during_a_solve(rng, size):
    """No thread is made to give way here, so the other one runs only if the solve lets go of the GIL."""
    costs, go, ran = np.outer(rng.random(size), rng.random(size)), threading.Lock(), []
    rematch.linear_sum_assignment([[1]])
    go.acquire()
    other = threading.Thread(target=lambda: ran.append(go.acquire()))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        other.start()
        go.release()
        for _ in range(2000):
            if not ran:
                rematch.linear_sum_assignment(costs)
        assert ran
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_threads_solve_side_by_side(rng):
    def totals(costs):
        solver = rematch.Solver(costs)
        solver.set_cost(0, 0, -50)
        return rematch.lapjv(costs)[0], rematch.solve(costs).total, solver.total

    problems = [rng.integers(0, 1000, (n, n)) for n in rng.integers(1, 320, 60)]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(totals, problems)) == list(map(totals, problems))


def test_a_second_thread_on_one_solver_is_refused():
    solver = rematch.Solver([[1, 2], [2, 1]])
    with ThreadPoolExecutor(1) as pool:
        with solver.batch():
            solver.set_cost(0, 0, 0)
            for use in lambda: solver.total, lambda: solver.remove_row(0), solver.close:
                with pytest.raises(RuntimeError, match="in use by another thread"):
                    pool.submit(use).result()
        assert pool.submit(lambda: solver.total).result() == 1


def test_threads_that_race_for_a_solver_leave_it_whole(rng):
    costs, lines = rng.random((200, 200)), rng.random((200, 200))
    solver = rematch.Solver(costs)

    def change(row):
        try:
            solver.set_row(row, lines[row])
            costs[row] = lines[row]
        except RuntimeError as error:
            assert "another thread" in str(error)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(change, range(200)))
    assert solver.total == pytest.approx(rematch.solve(costs).total)


@linux
@pytest.mark.parametrize("costs", ["rng.random((3000, 3000))", "rng.integers(0, 10**6, (3000, 3000))"])
def test_a_contiguous_array_is_not_copied(script, costs):
    """The matrix takes 69 MiB. Its transpose must be copied, which shows that a copy is seen."""
    in_place, copied = map(float, script(MEMORY + f"""
        rng = np.random.default_rng(1)
        costs = {costs}
        costs.flags.writeable = False
        rematch.solve([[1]])
        before = megabytes("VmHWM")
        for maximize in False, True:
            rematch.linear_sum_assignment(costs, maximize), rematch.solve(costs, maximize=maximize)
        rematch.lapjv(costs), rematch.solve_stack(costs[None])
        print(megabytes("VmHWM") - before)
        rematch.solve(costs.T)
        print(megabytes("VmHWM") - before)
    """).split())
    assert in_place < 35 and copied > 60


@linux
@pytest.mark.parametrize("end", ["del solver", "solver.close()"])
def test_memory_goes_with_the_solver(script, end):
    held, left = map(float, script(MEMORY + f"""
        costs = np.random.default_rng(1).random((2500, 2500))
        rematch.solve([[1]])
        before = megabytes("VmRSS")
        solver = rematch.Solver(costs)
        solver.set_cost(0, 0, 0)
        print(megabytes("VmRSS") - before)
        {end}
        print(megabytes("VmRSS") - before)
    """).split())
    assert held > 90 and left < 20
