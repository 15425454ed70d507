import json

from typer.testing import CliRunner

from archipel.cli.profiles.commands import app
from tests.cli.processes import run
from tests.profiles.database.sheet import said, write


def test_a_rule_goes_from_an_object_to_another_directory_and_is_withdrawn(tmp_path):
    def profile(*words, data="one", stdin=None):
        arguments = [*map(str, words), "--data", str(tmp_path / data)]
        result = CliRunner().invoke(app, arguments, stdin, catch_exceptions=False)
        assert result.exit_code == 0, result.stderr
        return result.stdout

    objects = {"a": said("format", Droid="CSV", Jhove="Text"), "b": said("format", Droid="PNG")}
    report, rules = write(tmp_path / "made.csv", objects), tmp_path / "rules.txt"
    assert "2 objects, 1 in conflict" in profile("load", report)
    table = json.loads(profile("conflicts", "--format", "json"))
    assert (table["objects"], table["conflicted"], len(table["groups"])) == (2, 1, 1)
    assert "Settle the first 1 group to reach 3%" in profile("conflicts", "--target", "3 %")

    drafted = profile("rule", "a", "format", "CSV", "--name", "Tables")
    assert "1 (50.0%) before, 0 (0.0%) after" in profile("preview", "-", stdin=drafted)
    assert profile("rules") == ""
    assert "Applied 1 rule" in profile("apply", "-", stdin=drafted)
    assert "Passed over 1 rule" in profile("apply", "-", stdin=drafted)
    assert profile("rates").splitlines()[-1].split() == ["0.0%", "0", "1", "Tables"]

    profile("rules", "-o", rules)
    profile("apply", rules, data="two")
    assert "2 objects, 0 in conflict" in profile("load", report, "--collection", "x", data="two")
    assert profile("collections", data="two") == "x: 2 objects, 3 observations\n"
    assert "with 2 objects" in profile("remove", "x", data="two")

    profile("withdraw", "Tables")
    assert json.loads(profile("conflicts", "--format", "json")) == table
    profile("rule", "a", "format", "--prefer", "jhove", "--apply")
    assert "0 of 2 objects in conflict (0.0%; 50.0% without rules)" in profile("conflicts")


def test_a_refused_rule_ends_with_status_one(tmp_path):
    rule = 'Rule "All" {trigger = [(format, "CSV")], action = REMOVE values [(format, "CSV")]}'
    result = run(tmp_path, "profile", "apply", "-", stdin=rule, status=1)
    assert "would remove every value of format" in result.stderr
