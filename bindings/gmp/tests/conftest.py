from pathlib import Path

import clients
import pytest


class Witness:
    """The variables for a run, and then the functions that the library ran in it."""

    def __init__(self, shim, log):
        self.linked = {"LD_PRELOAD": shim, "WITNESS": log}
        self.preloaded = self.linked | {"LD_PRELOAD": f"{shim} {clients.library()}"}
        log.touch()

    def ran(self):
        calls = [line.split(" ", 1) for line in self.linked["WITNESS"].read_text().splitlines()]
        return {name for name, file in calls if Path(file).samefile(clients.library())}


@pytest.fixture(scope="session")
def shim(tmp_path_factory):
    path = tmp_path_factory.mktemp("shim") / "witness.so"
    clients.run("cc", "-shared", "-fPIC", "-o", path, clients.HERE / "tests/witness.c", "-ldl")
    return path


@pytest.fixture
def witness(shim, tmp_path):
    return Witness(shim, tmp_path / "calls")
