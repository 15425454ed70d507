"""The text form of conflict rules. But for the paper's, the rules are made."""

import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from archipel.errors import InputError
from archipel.ontology.observations import ANY, Claim, ConflictRule
from archipel.reasoning.conflicts.resolution import resolve
from archipel.reasoning.conflicts.syntax import parse_rules, read_rules, write_rules
from archipel.reasoning.conflicts.validation import refusals

TEXT = """Rule "Größe" {
  trigger = [
    (format, "SVG", "Droid 3.0"),
    (format, "XML", *)],
  action = MAP values [(format, "XML", *)] TO "SVG"
}
"""
XML = Claim("format", "XML", ANY)
RULE = ConflictRule("Größe", (Claim("format", "SVG", "Droid 3.0"), XML), (XML,), "SVG")


def test_the_papers_rules_are_read_as_printed_and_leave_droids_format(real_data):
    papers = [path.read_text() for path in (real_data.parent / "papers").glob("001_*.txt")]
    if not papers:
        pytest.skip("the C3PO paper is not beside the real files")
    rules = parse_rules("\n".join(re.findall(r"^```\nRule .*?^```", papers[0], re.M | re.S)))
    assert [(len(rule.trigger), len(rule.targets)) for rule in rules] == [(3, 2), (4, 2), (4, 2)]
    assert refusals(rules) == []
    for rule in rules:
        left = [c for c in resolve(rule.trigger, rules).claims if c.property == "format"]
        assert [claim.source for claim in left] == ["Droid 3.0"]
    assert parse_rules(write_rules(rules)) == rules


@pytest.mark.parametrize(
    "saved",
    [
        *(TEXT.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1252")),
        TEXT.replace("\n", "\r\n"),
        TEXT.replace("\n", "\r"),
        TEXT.replace("\n", " "),
        TEXT.replace("  ", "\u00a0\t"),
        re.sub('"(.*?)"', "\u201e\\1\u201c", TEXT),
        TEXT.replace('"', "'"),
        TEXT.replace("Rule", "# ours\nRULE").replace("MAP values", "map").replace(", *)", ")"),
        TEXT.replace(")],", "),], // both"),
    ],
)
def test_a_rule_is_the_same_however_it_was_saved(saved):
    assert parse_rules(saved) == [RULE]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"Droid 3.0"', '"Droid 3.0', "line 3: a quotation mark is missing"),
        ("MAP", "DELETE", 'line 5: expected REMOVE or MAP but found "DELETE"'),
        (' TO "SVG"', "", 'line 6: expected TO but found "}"'),
        ("}", "", "line 5: expected } but found the end of the text"),
        ('"SVG", "D', 'SVG, "D', "line 3: expected a value, or * for any, in quotes"),
        ("trigger", "triger", 'line 2: expected trigger but found "triger"'),
        ("*)],", "*),", 'line 5: expected ( or ] but found "action"'),
    ],
)
def test_a_fault_is_named_with_its_line_and_cause(old, new, message):
    with pytest.raises(InputError, match=re.escape(f"ours.txt, {message}")):
        parse_rules(TEXT.replace(old, new), "ours.txt")


def test_the_faults_of_all_rules_are_told_at_once():
    with pytest.raises(InputError) as refusal:
        parse_rules(TEXT.replace("MAP", "MOVE") + TEXT + TEXT.replace('"XML"', "XML"))
    assert re.findall(r"line (\d+)", str(refusal.value)) == ["5", "16", "17"]


def test_what_is_no_text_file_is_refused_with_the_cause(tmp_path):
    (tmp_path / "rules.docx").write_bytes(b"PK\3\4\0\0")
    with pytest.raises(InputError, match=r"rules\.docx: this is not plain text"):
        read_rules(tmp_path / "rules.docx")
    with pytest.raises(InputError, match="No such file"):
        read_rules(tmp_path / "gone.txt")


words = st.text("ab *#/\\nu0\"'\u201c\u201d\n\r\0\x85\u2028\ufeff,)]{é", min_size=1, max_size=6)
claims = st.lists(st.builds(Claim, words, words | st.just(ANY), words | st.just(ANY)), max_size=2)
rules = st.builds(ConflictRule, words, claims.map(tuple), claims.map(tuple), st.none() | words)


@settings(max_examples=60)
@given(st.lists(rules, max_size=2))
def test_what_is_written_is_read_back(some):
    assert parse_rules(write_rules(some).encode()) == some


def test_a_text_cut_off_anywhere_is_refused():
    for end in range(1, TEXT.index("}")):
        with pytest.raises(InputError, match=r"line \d"):
            parse_rules(TEXT[:end])


def test_the_manuals_rules_are_accepted():
    manual = (Path(__file__).parents[3] / "docs/preservation/profiles.md").read_text()
    found = parse_rules("".join(re.findall(r"^Rule .*?^}\n", manual, re.M | re.S)))
    assert (len(found), refusals(found)) == (3, [])
