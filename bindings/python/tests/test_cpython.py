"""The installed Python's own tests of fractions.Fraction, on ours."""

import fractions
import sys
import types
import unittest
from pathlib import Path
from unittest import mock

import limbgcd
import pytest

# docs/python.md says why.
DO_NOT_APPLY = {
    "testImmutable",
    "testIntGuaranteesIntReturn",
    "testBoolGuarateesBoolReturn",
    "test_int_subclass",
}


def cases():
    stand_in = types.ModuleType("fractions")
    vars(stand_in).update(vars(fractions), Fraction=limbgcd.Fraction)
    with mock.patch.dict(sys.modules, fractions=stand_in):
        module = pytest.importorskip("test.test_fractions")
    # Its subclasses are pickled by name.
    sys.modules[module.__name__] = module
    assert module.F is limbgcd.Fraction
    return [
        case for suite in unittest.defaultTestLoader.loadTestsFromModule(module) for case in suite
    ]


@pytest.mark.parametrize("case", cases(), ids=lambda case: case.id().split(".")[-1])
def test_fractions(case):
    result = unittest.TestResult()
    case.run(result)
    faults = "\n".join(text for _, text in result.errors + result.failures)
    assert bool(faults) == (case.id().split(".")[-1] in DO_NOT_APPLY), faults
    assert not result.skipped


def test_the_manual_lists_those_that_do_not_apply():
    manual = (Path(__file__).parents[3] / "docs/python.md").read_text()
    assert all(f"`{name}`" in manual for name in DO_NOT_APPLY)
