import pickle
import subprocess
import sys

import pytest

from pumpcore.errors import ScenarioError
from pumpcore.search.published import FRONT_METHODS, METHODS


def test_text_is_converted_and_defaults_are_filled_in():
    assert METHODS["bda"].resolve({"population": "40", "transfer": "tf7"}) == {
        "population": 40,
        "transfer": "TF7",
        "penalty": 1,
        "slot": 60,
    }


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("population", 3, "a whole number from 4 to 2000, not 3"),
        ("population", 40.5, "a whole number"),
        ("population", "nan", "a whole number"),
        ("population", True, "a whole number"),
        ("population", None, "a whole number"),
        ("transfer", "TF9", "one of TF1, TF2"),
        ("swarm", 5, "bda has no setting 'swarm'. It has population, transfer, penalty, slot"),
    ],
)
def test_a_wrong_setting_is_named(name, value, words):
    with pytest.raises(ScenarioError, match=words) as caught:
        METHODS["bda"].resolve({name: value})
    assert caught.value.field == ("options", name)


@pytest.mark.parametrize("method", [*METHODS.values(), *FRONT_METHODS.values()], ids=lambda method: method.name)
def test_a_method_can_be_sent_to_a_worker(method):
    assert pickle.loads(pickle.dumps(method.run)).args[0] == method


def test_the_registry_loads_no_method():
    code = "import sys, pumpcore.search.published; sys.exit('pumpcore.search.published.problem' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
