"""Makes the fixtures of format 1, which hold made data. It was run once, and they never change.

Only the code that released the format may write them:

    mkdir released && git archive 34f1dce | tar -x -C released && cd released
    PYTHONPATH=. python ../tests/store/format1/make.py

`directory.tar.xz` is the data directory, `backup.zip` its backup, and `answers.json` what that
code said of it.
"""

import json
import shutil
from pathlib import Path

from archipel.accounts.roles import Role
from archipel.store import settings
from archipel.store.directory import FORMAT
from tests.logins import PASSWORD
from tests.networks import EX
from tests.review.panel import BRONZE, Panel

assert FORMAT == 1
here = Path(__file__).parent
panel = Panel(Path("made").absolute()).fill()
network = panel.network

network.accounts.add("keeper", PASSWORD, Role.ADMINISTRATOR)
for name in ("r0", "r1"):
    network.accounts.add(name, PASSWORD, Role.REVIEWER)
token = network.accounts.tokens.add("keeper", "script")
panel.answer(BRONZE, "same", 5, 5)
panel.decide("c-panel", "related", "m-icon")
waiting = panel.propose("c-bell", "m-bust")
panel.answer(waiting, "same", 4)
network.corrections("keeper").change("set", EX + "horse", "title", ["Pferd, steigend"])
network.archives("keeper").set("museum", full_name="Made Museum")
Path("made/words.csv").write_text("field,variant,standard\nculture,US,American\n")
network.set_dictionary("museum", "made/words.csv")
settings.change(network.directory, "query_seconds", "7")
with network.directory.people() as people:
    # Written directly, as adding a peer would call it.
    people.execute(
        "INSERT INTO peer (name, url, protocol, trusted)"
        " VALUES ('harbour', 'http://127.0.0.1:9/', 'archipel', 1)"
    )

answers = {
    "token": token,
    "waiting": waiting,
    "events": network.review().history().total,
    "found": panel.find(EX + "m-bronze"),
    "quads": sorted(panel.export().decode().splitlines()),
}
(here / "answers.json").write_text(json.dumps(answers, indent=1) + "\n")
network.backup(here / "backup.zip")
shutil.make_archive(str(here / "directory"), "xztar", "made", "data")
