"""A compound value is split into its terms, and a single term is left whole."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from archipel.ontology.archive_terms import TERM_FIELDS
from archipel.reasoning.terms.compounds import MOST_PARTS, parts


@pytest.mark.parametrize(
    ("text", "field", "expected"),
    [
        ("satin with cut velvet", "material", ["satin", "cut velvet"]),
        ("Painting & Drawing-Asian", "work_type", ["Painting", "Drawing", "Asian"]),
        ("Graphite and watercolour on paper", "material", ["Graphite", "watercolour", "paper"]),
        ("on paper, print", "work_type", ["paper", "print"]),
        ("2 photographs on board", "material", ["photographs", "board"]),
        ("Öl auf Leinwand", "technique", ["Öl", "Leinwand"]),
        ("oil (linseed, boiled) on canvas.", "material", ["oil (linseed, boiled)", "canvas"]),
        ("Architecture--France--History", "subject", ["Architecture", "France", "History"]),
        ("Thatcher, Margaret", "subject", []),
        ("Adam and Eve", "subject", []),
        ("Still-Life", "genre", []),
        ("mother-of-pearl", "material", []),
        ("plates (general, dishes)", "work_type", []),
        ("https://example.org/terms/oil", "material", []),
    ],
)
def test_values_are_split_as_a_cataloguer_would(text, field, expected):
    assert parts(text, field, "") == expected


PIECES = ["oil", "Paper", " on ", " and ", ", ", "--", "-", "(", ")", " ", "2 ", ".", "/", ";"]


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join), st.sampled_from(TERM_FIELDS))
def test_parts_are_distinct_shorter_and_written_as_in_the_value(text, field):
    found = parts(text, field, "en")
    assert len({part.casefold() for part in found}) == len(found) <= MOST_PARTS
    assert all(part and part == part.strip() and part in text and part != text for part in found)
