"""Whatever the readers are given, they return a sound value or raise PumpPlanError.

PUMPPLAN_FUZZ multiplies the number of examples.
"""

import contextlib
import io
import json
import math
import os
import zipfile

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from pumpcore import PumpPlanError
from pumpcore.exchange.levels import parse_levels
from pumpcore.exchange.prices import FileChoices, PriceFile, Question
from pumpcore.exchange.project import load_project, source_state
from pumpcore.exchange.tables import reader as tables
from tests.pumpcore.exchange.price_files import ENTSOE_BANDS, SAME_BANDS, SAME_DAY, SECOND, rate, workbook
from tests.pumpcore.exchange.test_levels import two_tanks
from tests.pumpcore.exchange.test_project import VERSION_1

fuzz = settings(max_examples=100 * int(os.environ.get("PUMPPLAN_FUZZ", "1")), suppress_health_check=list(HealthCheck))

WORDS = """time price hour until UTC date T1 T2 % p €/MWh weekday weekend # 0 1 24 25 288 999 -1 0.1 0,1 1,234 1.2.3
    1e999 ² ٣ 00:00 24:00 23:59 7pm 0-7 7-7 H3 - N/A 2024-01-02 2024-03-31 2024-10-27 01/02/2024 31.12.2200
    1971-01-01T00:00Z 2024-01-02T24:00+14:00 1704153600 45293.5 20240102 " ; , |"""
CELLS = st.sampled_from([*WORDS.split(), "\n", "\t"]) | st.text(max_size=4)
TABLES = st.builds(
    lambda rows, separator: "\n".join(map(separator.join, rows)),
    st.lists(st.lists(CELLS, max_size=5), max_size=8),
    st.sampled_from(",;\t "),
)
CHOICES = st.builds(
    FileChoices,
    date=st.sampled_from([None, SECOND, SECOND]),
    timezone=st.sampled_from([None, None, "Pacific/Auckland", "-03:30"]),
    stamps=st.sampled_from([None, None, "start", "end"]),
    start=st.sampled_from([0, 25200]),
)
VALUES = st.recursive(
    st.one_of(
        st.none(), st.booleans(), st.integers(), st.floats(), st.text(max_size=5), st.sampled_from(["\0", "free"])
    ),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner, max_size=2),
    max_leaves=4,
)


@st.composite
def spliced(draw, originals, pieces):
    data = draw(st.sampled_from(originals))
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(data)))
        data = data[:at] + draw(pieces) + data[at + draw(st.sampled_from([0, 1, 2, 5, 30, 5000])) :]
    return data


@st.composite
def altered(draw, text):
    """A JSON document with one value, at any depth, replaced."""
    holder = root = [json.loads(text)]
    key = 0
    for _ in range(draw(st.integers(1, 7))):
        if not isinstance(holder[key], dict | list) or not holder[key]:
            break
        holder = holder[key]
        key = draw(st.sampled_from(list(holder) if isinstance(holder, dict) else range(len(holder))))
    holder[key] = draw(VALUES)
    return json.dumps(root[0])


def read_to_the_end(data, choices):
    """Give the first answer to every question, which must lead to prices or to a refusal."""
    with contextlib.suppress(PumpPlanError):
        file = PriceFile(data, "prices")
        for _ in range(10):
            try:
                prices = file.prices(choices)
            except Question as question:
                answer = next(iter(question.options), str(SECOND))
                answer = SECOND.fromisoformat(answer) if question.topic == "date" else answer
                choices = FileChoices(**{**vars(choices), question.topic: answer})
            else:
                assert len(prices.values) * prices.step_minutes == 1440
                assert all(map(math.isfinite, prices.values))
                return
        pytest.fail("The questions never end")


@fuzz
@given(TABLES | st.binary(max_size=60), CHOICES)
def test_prices_from_anything(data, choices):
    read_to_the_end(data, choices)


@fuzz
@given(spliced([*SAME_BANDS.values(), *SAME_DAY.values()], CELLS), CHOICES)
def test_prices_from_spoilt_files(text, choices):
    read_to_the_end(text, choices)


@fuzz
@given(spliced([ENTSOE_BANDS], st.sampled_from(["", "0", "9", "-", "<", "&a;"])), CHOICES)
def test_prices_from_spoilt_xml(text, choices):
    read_to_the_end(text, choices)


@fuzz
@given(altered(rate()) | altered(SAME_DAY["JSON records"]) | altered(SAME_BANDS["our own JSON"]), CHOICES)
def test_prices_from_spoilt_json(text, choices):
    read_to_the_end(text, choices)


@fuzz
@given(spliced([workbook(Sheet=[["time", "price"], ["00:00", 0.1]])], st.binary(max_size=4)))
def test_prices_from_spoilt_workbooks(data):
    read_to_the_end(data, FileChoices())


@pytest.fixture(scope="module")
def town():
    return two_tanks()


@fuzz
@given(text=TABLES)
def test_levels_from_anything(town, text):
    with contextlib.suppress(PumpPlanError):
        for tank, level in parse_levels(text, town).levels.items():
            assert town.tank(tank).min_level <= level <= town.tank(tank).max_level


def repacked(document):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        archive.writestr("project.json", document)
        archive.writestr("model.inp", zipfile.Path(VERSION_1, "model.inp").read_bytes())
    return buffer.getvalue()


@fuzz
@given(
    data=spliced([VERSION_1.read_bytes()], st.binary(max_size=4))
    | altered(zipfile.Path(VERSION_1, "project.json").read_bytes()).map(repacked)
)
def test_spoilt_projects(tmp_path, data):
    (path := tmp_path / "spoilt.pumpplan").write_bytes(data)
    with contextlib.suppress(PumpPlanError):
        project = load_project(path)
        assert source_state(project.network) in ("missing", "changed", "none")
        for plan in project.plans:
            assert math.isfinite(plan.replay(project.network).cost.total)


@pytest.mark.parametrize(("limit", "words"), [("MAX_BYTES", "MB"), ("MAX_ROWS", "rows"), ("MAX_CELLS", "cells")])
def test_a_file_past_a_limit_is_refused(monkeypatch, limit, words):
    monkeypatch.setattr(tables, limit, 10)
    with pytest.raises(PumpPlanError, match=f"limit of .*{words}"):
        PriceFile(SAME_DAY["ISO stamps"], "prices")


def test_a_workbook_that_unpacks_past_the_limit_is_refused():
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(101_000_000))
    with pytest.raises(PumpPlanError, match="unpacks to more than the limit of 100 MB"):
        PriceFile(buffer.getvalue(), "prices")
