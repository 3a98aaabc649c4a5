import pytest

from pumpcore import PumpPlanError
from pumpcore.exchange.levels import parse_levels, read_levels
from tests.networks import tiny_network


def two_tanks(first="T1", second="T2", **sections):
    """The first tank ranges from 0.5 to 6, the second from 1 to 5."""
    return tiny_network(
        tanks=f"{first} 50 3 0.5 6 20 0\n{second} 50 2 1 5 10 0",
        pipes=f"L1 J1 J2 500 300 120\nL2 J2 {first} 500 300 120\nL3 J2 {second} 500 300 120",
        controls=None,
        coordinates=None,
        **sections,
    )


@pytest.fixture(scope="module")
def town():
    return two_tanks()


@pytest.mark.parametrize(
    "text",
    [
        "T1,3.25\nT2,4",
        "T2;4\r\nT1;3,25\r\n",
        "T1\t3,25\nT2\t4,000",
        "T1 3,25\nT2 4",
        "T1: 3.25 m\nT2: 400 cm",
        "Level,Tank\n3.25,T1\n4,T2",
        "T1=3.25\nT2=4",
        "Morning round\nTank\tLevel (%)\nt1\t50\nTank T2\t75",
        "T1\t50 %\nT2\t75%",
        "T1;50;%\nT2;4;m",
        "Tank,Min,Level,Max\nT1,0.5,3.25,6\nT2,1,4,5",
        "T1\tT2\n3.25\t4",
        "Time,T1 (m),T2 (%)\n2024-01-02 06:00,1,20\n2024-01-02 07:00,3.25,75",
        "Time,T1,T2\n2024-01-02 07:00,3.25,4\n2024-01-02 06:00,1,2",
        "L_T2\tL_T1\n4\t3.25",
        "Time,L_T1,L_T2,F_P1,F_T1\n2025-01-15 06:00,1.0,4.5,48,2\n2025-01-15 07:00,3.25,4,47,2",
        "Time,T1,T2\n06:00,1,2\n07:00,3.25,4\nAverage,2.125,3",
        "T2.Level.PV\t4\nLT-T1\t3.25",
        "Level T2 in %;Tank T1 water level [m]\n75;3,25",
        "Level (m)\n3.25\n4",
        "3,25\n4",
        "3.25\t4",
    ],
)
def test_every_way_of_writing_the_levels_gives_the_same(town, text):
    assert parse_levels(text, town).levels == pytest.approx({"T1": 3.25, "T2": 4})


@pytest.mark.parametrize("text", ["1,2\n2,3", "Tank\tLevel\n2\t3\n1\t2", "1\t2\n2\t3", "Time,1,2\n07:00,2,3"])
def test_tanks_named_by_numbers_are_not_taken_for_levels(text):
    assert parse_levels(text, two_tanks("1", "2")).levels == {"1": 2, "2": 3}


def test_bare_numbers_are_in_the_models_unit_or_in_per_cent():
    feet = two_tanks(options="Units GPM")
    assert parse_levels("T1 5\nT2 1 m", feet).levels == pytest.approx({"T1": 5 * 0.3048, "T2": 1})
    assert parse_levels("T2 25", feet, percent=True).levels == pytest.approx({"T2": 2 * 0.3048})


def test_a_name_that_looks_like_a_tag_is_its_own_tanks():
    assert parse_levels("l_1,L_Tank_1\n2,3", two_tanks("Tank_1", "L_1")).levels == {"L_1": 2, "Tank_1": 3}


def test_bare_numbers_come_with_the_order_in_which_they_were_taken():
    assert parse_levels("2\t3", two_tanks("B", "A")).notices[0].endswith("the model's order: 'B', 'A'.")


def test_unknown_and_missing_tanks_are_pointed_out(town):
    found = parse_levels("T1\t3\nT9\t2", town)
    assert found.levels == {"T1": 3}
    assert found.notices == ("The model has no tank 'T9'.", "No level was given for 'T2'.")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("T1\t3\nT2\t64", "line 2: 64 m is outside the range of tank T2"),
        ("T1\t3\nT2\tfull", "line 2: 'full' is not a level"),
        ("T1\t3\nT1\t4", "line 2: tank T1 has a second"),
        ("T1\t3\t4\nT2\t2\t3", "several numbers"),
        ("South\tNorth\n4\t3", "line 1: which tanks are meant by 'South', 'North'"),
        ("Level 2\tLevel 1\n4\t3", "Give a name"),
        ("F_T1\tT2_SP\n4\t3", "which tanks"),
        ("Time,LT101,LT102\n07:00,4,3", "which tanks"),
        ("Flow\n4\n3", "which tanks"),
        ("1\n2\n3", "no levels for this model's tanks"),
        ("", "no levels for this model's tanks"),
    ],
)
def test_bad_levels_are_refused_with_their_place(town, text, words):
    with pytest.raises(PumpPlanError, match=words):
        parse_levels(text, town)


def test_levels_come_from_a_file_in_any_encoding(town, tmp_path):
    (path := tmp_path / "levels.txt").write_text("Behälter\tStand\nT1\t3,5", encoding="utf-16")
    assert read_levels(path, town).levels == {"T1": 3.5}
