import json
from pathlib import Path

import pytest

import archipel
from archipel.errors import UsageError
from archipel.store import settings
from tests.cli.processes import run


def test_a_setting_is_stored_overridden_and_reset(tmp_path):
    name = "requests_per_minute"
    run(tmp_path, "settings", name, "90")
    assert f"{name} = 90  (default 3000)" in run(tmp_path, "settings").stdout
    assert run(tmp_path, "settings", name, ARCHIPEL_REQUESTS_PER_MINUTE="7").stdout == "7\n"
    run(tmp_path, "settings", name, "--reset")
    assert json.loads(run(tmp_path, "settings", "--format", "json").stdout)[name] == 3000
    assert name in run(tmp_path, "settings", "rate", status=2).stderr


@pytest.mark.parametrize(
    ("name", "value"),
    [("request_mib", "1.5"), ("shutdown_seconds", "nan"), ("public_url", "example.org/a b")],
)
def test_a_wrong_value_is_refused_by_name(tmp_path, name, value):
    with pytest.raises(UsageError, match=name):
        settings.change(archipel.open(tmp_path).directory, name, value)


def test_every_setting_is_in_the_manual_with_its_default():
    manual = (Path(__file__).parents[2] / "docs/operating/operation.md").read_text("utf-8")
    rows = [
        f"| `{name}` | {f'{default:,.10g}' if default != '' else 'none'} |"
        if not (default and isinstance(default, str))
        else f"| `{name}` | `{default}` |"
        for name, default, _ in settings.described()
    ]
    assert [row for row in rows if row not in manual] == []
