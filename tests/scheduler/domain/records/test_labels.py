import pytest

from scheduler.domain.records.labels import Labels


def following(own, others="", how_many=2):
    labels = Labels([("X", each) for each in own.split()] + [tuple(each.split("/")) for each in others.split()])
    return " ".join(labels.take("X") for _ in range(how_many))


@pytest.mark.parametrize(
    ("own", "expected"),
    [
        ("A", "B C"),
        ("a b", "c d"),
        ("Y Z", "AA AB"),
        ("A B AA", "AB AC"),
        ("01", "02 03"),
        ("001 002", "003 004"),
        ("8 9", "10 11"),
        ("9 10", "11 12"),
        ("001 003", "004 005"),
        ("L01", "L02 L03"),
        ("1A", "1B 1C"),
        ("1A 2A", "3A 4A"),
        ("1B 1C", "1D 1E"),
        ("01L", "02L 03L"),
        ("010", "020 030"),
        ("010 020", "030 040"),
        ("100 200", "300 400"),
        ("100", "101 102"),
        ("001 002 801", "003 004"),
        ("001 001H", "002 003"),
        ("01 02 H1 WEB", "03 04"),
        ("A B 01", "C D"),
        ("WEB", "001 002"),
        ("", "001 002"),
    ],
)
def test_labels_go_on_as_the_course_began(own, expected):
    assert following(own) == expected


def test_a_course_without_a_series_follows_the_term():
    assert following("", "P/A P/B Q/A R/01") == "A B"
    assert following("WEB", "P/010 P/020 Q/010") == "010 020"
    assert following("10", "P/1 P/2 Q/1") == "11 12"
