import sqlite3
from contextlib import closing

from hypothesis import given, settings
from hypothesis import strategies as st

from archipel.ontology.search_keys import key_of
from archipel.queries.records.conditions import Words
from archipel.queries.records.index_lookup import with_words
from archipel.store.catalogue import Catalogue

SPELLINGS = {"ä": "ae", "Ö": "oe", "u\u0308": "ue", "ø": "oe", "å": "aa", "é": "e", "ß": "ss"}
SPELLINGS |= {letter: letter for letter in "aeour"}


@settings(max_examples=300)
@given(st.lists(st.sampled_from(sorted(SPELLINGS)), min_size=1, max_size=6), st.data())
def test_a_leading_wildcard_finds_any_part_of_a_word_with_its_umlauts_spelt_out(letters, data):
    text, typed = "".join(letters), "".join(map(SPELLINGS.get, letters))
    start = data.draw(st.integers(0, len(typed) - 1))
    end = data.draw(st.integers(start + 1, len(typed)))
    with closing(sqlite3.connect(":memory:")) as connection:
        connection.execute("CREATE TABLE field_term (id INTEGER PRIMARY KEY, field, key, text)")
        rows = [(key_of(each), each) for each in (text, "Bíld")]
        connection.executemany("INSERT INTO field_term VALUES (NULL, 'title', ?, ?)", rows)
        found = with_words(Catalogue(connection), Words("title", f"*{typed[start:end]}*", False))
    assert [term.text for term in found] == [text]
