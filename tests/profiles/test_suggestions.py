"""Which rules are suggested for made disagreements."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from archipel.ontology.observations import Claim
from archipel.profiles.suggestions.previews import previewed
from archipel.reasoning.conflicts.resolution import resolve
from archipel.reasoning.conflicts.rule_from_claims import rule_from
from benchmarks import conflict_rules as benchmark


def said(property, *values):
    """By the tools A, B and so on."""
    return tuple(Claim(property, value, f"{'ABCD'[at]}:1") for at, value in enumerate(values))


def left(claims, earlier=()):
    resolution = resolve(claims, [each.rule for each in previewed({claims: 1}, earlier)])
    assert resolution.held == ()
    return {claim.value for claim in resolution.claims}


@pytest.mark.parametrize(
    ("ground", "property", "kept", "removed"),
    [
        ("spelling", "format", "Portable Network Graphics", "PNG"),
        ("spelling", "format", "Extensible Markup Language", "XML"),
        ("spelling", "format", "Plain text", "plain text"),
        ("spelling", "format", "Adobe Photoshop", "Photoshop"),
        ("spelling", "format_version", "1.4", "PDF 1.4"),
        ("spelling", "format_version", "2.0", "2"),
        ("spelling", "mimetype", "image/bmp", "image/x-bmp"),
        ("spelling", "mimetype", "text/html", "text/html; charset=utf-8"),
        ("special case", "format", "SVG", "Plain text"),
        ("special case", "format", "EPUB", "ZIP Format"),
        ("special case", "mimetype", "application/rdf+xml", "text/xml"),
        ("special case", "mimetype", "image/png", "application/octet-stream"),
        ("special case", "puid", "fmt/412", "x-fmt/263"),
    ],
)
def test_the_fuller_spelling_or_the_special_case_stays(ground, property, kept, removed):
    for claims in (said(property, kept, removed), said(property, removed, kept)):
        assert [each.ground for each in previewed({claims: 1})] == [ground]
        assert left(claims) == {kept}


@pytest.mark.parametrize(
    "claims",
    [
        said("format", "C", "C++"),
        said("format", "JPEG", "JPEG 2000"),
        said("format", "Microsoft Word", "Microsoft Excel"),
        said("format_version", "1.1", "11"),
        said("format_version", "1.1", "1.10"),
        said("format_version", "HTML 1.0", "XHTML 1.0"),
        said("mimetype", "text/html", "text/csv"),
        said("puid", "fmt/111", "x-fmt/111"),
    ],
)
def test_values_that_only_look_alike_suggest_nothing(claims):
    assert previewed({claims: 1}) == []


def test_a_tool_is_favoured_after_two_decisions_unless_others_went_against_it():
    decided = [rule_from(said("format", a, b), "format", a) for a, b in ("pq", "rs")]
    against = rule_from(said("format", "t", "u"), "format", "u")
    fresh = said("format", "GIF", "Bitmap")
    assert left(fresh, decided) == {"GIF"}
    assert "A:1 over B:1 in 2 of 2" in previewed({fresh: 1}, decided)[0].reason
    assert left(fresh, decided[:1]) == left(fresh, [*decided, against]) == {"GIF", "Bitmap"}
    assert previewed({said("mimetype", "image/gif", "image/bmp"): 1}, decided) == []


def test_the_effect_counts_objects_changed_and_those_left_with_one_value():
    objects = {said("format", "SVG", "XML"): 5, said("format", "XML", "GIF", "SVG"): 2}
    assert [(each.objects, each.settled) for each in previewed(objects)] == [(7, 5)]


NAMES = ["XML", "xml", "Extensible Markup Language", "SVG", "HTML", "XHTML", "Plain text", "GIF"]
NAMES += ["Hypertext Markup Language", "Unknown Binary", "unknown binary", "ZIP", "EPUB"]


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(st.lists(st.sampled_from(NAMES), min_size=2, max_size=4), max_size=6))
def test_all_suggestions_together_harm_no_object(values):
    objects = {said("format", *each): 1 for each in values}
    rules = [each.rule for each in previewed(objects)]
    assert [resolve(claims, rules).held for claims in objects] == [()] * len(objects)


def test_the_benchmark_makes_no_rule_from_a_held_out_file(tmp_path):
    def scores(row):
        lines = ["propertyToResolve,resolveTo,uid,format(A:1),format(B:1),format(C:1)"]
        lines += [row.format(n=n) for n in range(20)]
        (path := tmp_path / "made.csv").write_text("\n".join(lines))
        return benchmark.measure(benchmark.labelled(path), seed=0)

    alike = scores("format,right,/{n},right,wrong,wrong")
    assert alike["Rules from the labels"] == (2, 2, 2)
    assert alike["Majority vote"] == (2, 2, 0)
    unique = scores("format,right {n},/{n},right {n},wrong {n},")
    assert unique["Rules from the labels"] == unique["Majority vote"] == (2, 0, 0)
