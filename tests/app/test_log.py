from pumpplan.log import LOG_NAME, record


def test_a_full_log_is_set_aside_and_only_one_old_one_is_kept(tmp_path):
    for letter in "abc":
        path = record(letter * 600_000 + " 100 %s", tmp_path)
    assert sorted(file.name for file in tmp_path.iterdir()) == [LOG_NAME, f"{LOG_NAME}.1"]
    assert path.read_text().endswith("ccc 100 %s\n")
    assert (tmp_path / f"{LOG_NAME}.1").read_text().endswith("bbb 100 %s\n")


def test_a_log_that_cannot_be_written_is_not_named(tmp_path):
    (tmp_path / LOG_NAME).mkdir()
    assert record("details", tmp_path) is None
