from dataclasses import replace

from pumpplan.log import LOG_NAME, record
from pumpplan.main import main

from pumpcore.search.runtime import supervisor
from tests import search_methods


def test_a_full_log_is_set_aside_and_only_one_old_one_is_kept(tmp_path):
    for letter in "abc":
        path = record(letter * 600_000 + " 100 %s", tmp_path)
    assert sorted(file.name for file in tmp_path.iterdir()) == [LOG_NAME, f"{LOG_NAME}.1"]
    assert path.read_text().endswith("ccc 100 %s\n")
    assert (tmp_path / f"{LOG_NAME}.1").read_text().endswith("bbb 100 %s\n")


def test_a_log_that_cannot_be_written_is_not_named(tmp_path):
    (tmp_path / LOG_NAME).mkdir()
    assert record("details", tmp_path) is None


def test_the_traceback_of_a_planning_process_is_in_the_log(tmp_path, monkeypatch, capsys):
    def hire_a_failure(team, job, hire=supervisor._Team.hire):
        hire(team, replace(job, method=search_methods.always_fails))

    monkeypatch.setenv("PUMPPLAN_HOME", str(tmp_path))
    monkeypatch.setattr(supervisor._Team, "hire", hire_a_failure)
    monkeypatch.setattr(supervisor, "_REPLACEMENTS", 0)
    assert main(["optimize", "demo", "--workers", "1"]) == 3
    assert f"The details are in {tmp_path / LOG_NAME}." in capsys.readouterr().err
    assert "in always_fails" in (tmp_path / LOG_NAME).read_text()
