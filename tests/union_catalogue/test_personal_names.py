import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from archipel.union_catalogue.linkage import engine
from archipel.union_catalogue.linkage.clustering import cluster
from archipel.union_catalogue.linkage.life_dates import read_life
from archipel.union_catalogue.linkage.model import Entity, EntityKind
from archipel.union_catalogue.linkage.name_forms import read_name
from archipel.union_catalogue.linkage.name_lists import split_names
from archipel.union_catalogue.linkage.names import NameIndex, keys_of


def agent(text):
    name, _, date = text.partition("|")
    return Entity(text, names=(name,), date=date)


def score(one, other, others=(), rings=()):
    agents = [agent(text) for text in (one, other, *others)]
    return engine.compare_rows(agents, EntityKind.AGENT, [0], [1], rings=rings).scores[0]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Dürer, Albrecht", "ALBRECHT DUERER"),
        ("Rembrandt", "Rembrandt"),
        ("Gogh, Vincent van, 1853-1890", "Vincent Willem van Gogh|1853-90"),
        ("Turner, J. M. W.", "Joseph Mallord William Turner"),
        ("Илья Репин", "Repin, Ilya"),
        ("De Kooning, Willem", "Willem DeKooning"),
        ("Holbein, Hans, the Younger", "Hans Holbein d. J."),
        ("Cranach, Lucas, I", "Lucas Cranach the Elder"),
        ("Barbieri, Giovanni Francesco, called Guercino|1591-1666", "Guercino|1591/ 1666"),
        ("Workshop of Hans Memling", "Memling, Hans (Werkstatt)"),
        ("Currier & Ives, Inc.", "Currier and Ives"),
        ("Meister von Flémalle", "Master of Flemalle"),
        ("Käthe Kollwitz|1867-1945", "Kollwitz, Käthe|1868-1945"),
    ],
)
def test_forms_of_one_name_match_and_share_a_key(one, other):
    assert score(one, other) > 0.5
    keys, others = ({*keys_of(read_name(name.partition("|")[0]))} for name in (one, other))
    assert keys & others


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Hans Holbein the Elder", "Hans Holbein the Younger"),
        ("Lucas Cranach|1472-1553", "Lucas Cranach|1515-1586"),
        ("Workshop of Hans Memling|1430-1494", "Hans Memling|1430-1494"),
        ("Soyer, Moses|1899-1974", "Soyer, Raphael|1899-1987"),
        ("Smith, D. J.", "Smith, Jr."),
        ("Martin, John", "John, Martin"),
        ("Unknown artist|1900-1950", "Unknown artist|1900-1950"),
        ("Museum of Fine Arts, Boston", "Museum of Fine Arts, Houston"),
        ("Master of Flémalle|active 1420-1440", "Master of Alkmaar|active 1420-1440"),
        ("Miguel de Cervantes|1547-1616", "Anna Berg|1547-1616"),
    ],
)
def test_different_agents_stay_apart(one, other):
    assert score(one, other) < 0.5


def test_a_part_that_many_share_is_weaker_evidence():
    crowd = [f"Jansen, {chr(97 + n % 26)}{chr(97 + n // 26)}o" for n in range(300)]
    pair = "Jansen, P.", "Pieter Jansen"
    assert score(*pair, others=crowd) < 0.5 < score(*pair)


def test_a_missing_date_is_no_evidence():
    assert score("Berg, A.|1900-1950", "Anna Berg") == score("Berg, A.", "Anna Berg")


def test_a_ring_joins_unlike_names_unless_the_label_is_in_two():
    pair, ring = ("Mark Twain", "Samuel Clemens"), ("Twain, Mark", "Clemens, Samuel")
    assert score(*pair, rings=(ring,)) > 0.9
    assert score(*pair, rings=(ring, ("Clemens, Samuel", "Clemens, Sam E."))) < 0.5


@pytest.mark.parametrize(
    ("written", "born", "died"),
    [
        (("American, born Hungary. 1913\N{EN DASH}1954",), 1913, 1954),
        (("", "1494 ante", "0"), 1494, None),
        (("?/ 1577",), None, 1577),
        (("1520-1524/ 1578",), 1522, 1578),
        (("63 BC - 14 AD",), -63, 14),
        (("356-323 v. Chr.",), -356, -323),
        (("", "15.04.1452", "1519-05-02"), 1452, 1519),
        (("", "1900.0", "9999"), 1900, None),
        (("16th century",), None, None),
    ],
)
def test_life_dates_are_read_as_written(written, born, died):
    life = read_life(*written)
    assert [None if np.isnan(year) else year for year in (life.born, life.died)] == [born, died]


def test_a_time_of_activity_is_no_birth():
    assert score("Jan Polack|active 1479-1519", "Polack, Jan|1435-1519") > 0.9


def test_the_names_and_reigns_of_alexander_come_together_without_his_namesakes():
    names = [
        *(f"Alexander {rest}" for rest in ("", "the Great", "of Macedon", "III", "III the Great")),
        "Alexander III of Macedon",
        "Αλέξανδρος ο Μέγας",
        "Αλέξανδρος Γ΄",
        "Александър Велики",
        "Александър Македонски",
    ]
    great = [f"{name}|356 - 323 BC" for name in names] + [
        "Alexander, King of Macedonia|336 - 323 BC",
        "Alexander, Basileus of Macedonia|336 - 323 BC",
        "Alexander, Hegemon of Hellenic League|336 - 323 BC",
        "Alexander, Pharaoh of Egypt|332-323 BC",
        "Alexander King of Persia|330-323BC",
        "(Alexander) Lord of Asia|331 - 323 BC",
    ]
    namesakes = [
        "Alexander I of Macedon|498-454 BC",
        "Alexander IV of Macedon|323-309 BC",
        "Alexander I of Epirus|370-331 BC",
        "Alexander of Lyncestis|died 330 BC",
        "Alexander VI|1431-1503",
        "Alexander Calder",
    ]
    agents = [agent(text) for text in great + namesakes]
    labels = list(cluster(agents, engine.compare(agents, EntityKind.AGENT)).labels)
    assert len(set(labels[: len(great)])) == 1
    assert len(set(labels)) == 1 + len(namesakes)


def test_commas_part_names_only_in_a_column_of_whole_names():
    assert split_names(["Ann Lee, Bo Berg, Jr. and Cy Orr"]) == [
        ("Ann Lee", "Bo Berg Jr.", "Cy Orr")
    ]
    assert split_names(["Lee, Ann; Lloyd Berg, Bo C."]) == [("Lee, Ann", "Lloyd Berg, Bo C.")]


_BITS = ["Jan", "van", "II", "called", "of", "d. J.", "1500", "0", "BC", "active", *"(),-/?'²"]
_TEXT = st.text(max_size=12) | st.lists(st.sampled_from(_BITS), max_size=9).map(" ".join)


@settings(max_examples=80, derandomize=True, deadline=None)
@given(st.lists(_TEXT, min_size=4, max_size=4))
def test_any_text_gives_a_score_that_is_the_same_both_ways(texts):
    agents = [
        Entity("a", names=(texts[0],), date=texts[2]),
        Entity("b", names=(texts[1],), begin=texts[2], end=texts[3]),
    ]
    forth, back = engine.compare_rows(agents, EntityKind.AGENT, [0, 1], [1, 0]).scores
    assert 0 <= forth <= 1
    assert forth == pytest.approx(back)
    itself = NameIndex(texts).similarity(np.arange(4), np.arange(4))
    assert np.all(np.isnan(itself) | (itself == 1))
