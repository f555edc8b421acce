"""The search on a local cluster, against one machine's findings."""

import doctest
import os
import random
import signal
import subprocess
import sys

import dask.bag
import gmpy2
import limbgcd
import limbgcd.distributed
import psutil
import pytest
from distributed import Client, LocalCluster, WorkerPlugin
from limbgcd.distributed import shared_factors

LOOPBACK = "127.0.0.1"


def entangled(count):
    """Products of two primes from a pool: some shared, wholly shared or repeated, and a prime."""
    draw = random.Random(count)
    pool = [int(gmpy2.next_prime(draw.getrandbits(128))) for _ in range(3 * count)]
    moduli = [draw.choice(pool) * draw.choice(pool) for _ in range(count)]
    moduli += [*draw.choices(moduli, k=count // 20), *pool[:9], 1]
    draw.shuffle(moduli)
    return moduli


@pytest.fixture(scope="module")
def client():
    # Even with no dashboard, each process serves a page on its health.
    quiet = {"dashboard": False, "dashboard_address": f"{LOOPBACK}:0"}
    options = {"host": LOOPBACK, "dashboard_address": None, "scheduler_kwargs": quiet}
    with (
        # So long may a worker go on asking one that was killed.
        dask.config.set({"distributed.comm.timeouts.connect": "8s"}),
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        yield client


def test_the_cluster_listens_on_the_loopback_address_alone(client):
    processes = [psutil.Process(), *psutil.Process().children(recursive=True)]
    sockets = [socket for process in processes for socket in process.net_connections()]
    assert {socket.laddr.ip for socket in sockets if socket.status == "LISTEN"} == {LOOPBACK}
    assert len(client.nthreads()) == 2


@pytest.mark.parametrize(("count", "shard_size"), [(1, 1), (600, 10_000), (600, 90)])
def test_the_findings_are_those_of_one_machine(client, count, shard_size):
    moduli = entangled(count)
    found = shared_factors(iter(moduli), client=client, shard_size=shard_size)
    assert found == limbgcd.shared_factors(moduli)
    assert count == 1 or len({type(finding) for finding in found}) == 3


def test_a_bag_is_read_on_the_workers(client, tmp_path):
    moduli = entangled(300)
    for at, part in enumerate([moduli[:200], [], moduli[200:]]):
        (tmp_path / f"{at}.txt").write_text("".join(f"{modulus}\n" for modulus in part))
    bag = dask.bag.read_text(str(tmp_path / "*.txt")).map(int)
    assert shared_factors(bag, client=client) == limbgcd.shared_factors(moduli)


def test_bad_input_names_its_cause(client):
    assert shared_factors([], client=client) == []
    with pytest.raises(ValueError, match="index 3 is not positive"):
        shared_factors([6, 10, 15, 0], client=client, shard_size=2)
    with pytest.raises(TypeError):
        shared_factors([6, 1.5], client=client)
    with pytest.raises(ValueError, match="shard_size"):
        shared_factors([6], client=client, shard_size=0)


def test_a_worker_is_killed_mid_run(client, tmp_path):
    marker = tmp_path / "killed"

    class Killer(WorkerPlugin):
        """Kills the first worker that has taken in products three times."""

        absorbed = 0

        def transition(self, key, start, finish, **_):
            self.absorbed += str(key).startswith("_absorb") and finish == "memory"
            if self.absorbed == 3:
                try:
                    with marker.open("x") as file:
                        file.write(str(os.getpid()))
                except FileExistsError:
                    return
                os.kill(os.getpid(), signal.SIGKILL)

    moduli, before = entangled(2000), set(client.run(os.getpid).values())
    client.register_plugin(Killer())
    assert shared_factors(moduli, client=client, shard_size=250) == limbgcd.shared_factors(moduli)
    client.wait_for_workers(2, timeout=60)
    assert before - set(client.run(os.getpid).values()) == {int(marker.read_text())}


def test_the_example_holds():
    outcome = doctest.testmod(limbgcd.distributed)
    assert outcome.attempted > 0 and outcome.failed == 0


def test_without_dask_only_this_module_is_missing():
    script = "import sys; sys.modules['dask'] = None; import limbgcd; print(limbgcd.gcd(4, 6))"
    command = [sys.executable, "-c", f"{script}; import limbgcd.distributed"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.stdout == "2\n" and "limbgcd[distributed]" in done.stderr
