"""Makes the fixtures of format 2, which hold invented data. It was run once, and they never change.

Only the code that released the format may write them:

    mkdir released && git archive bda686d | tar -x -C released && cd released
    cp ../tests/store/full_node.py tests/store/
    PYTHONPATH=. python ../tests/store/format2/make.py

`directory.tar.xz` is the data directory, `backup.zip` its backup, `answers.json` what that code
said of it, and `export.nq.xz` what it exported.
"""

import json
import lzma
import shutil
from pathlib import Path

from archipel.store.migrations import FORMAT
from tests.networks import Site
from tests.store import full_node

if __name__ == "__main__":
    assert FORMAT == 2
    here = Path(__file__).parent
    site = Site(Path("made"))
    token = full_node.fill(site)
    answers = {"token": token, "said": full_node.answers(site)}
    (here / "answers.json").write_text(json.dumps(answers, indent=1) + "\n")
    (here / "export.nq.xz").write_bytes(lzma.compress(site.export()))
    site.network.backup(here / "backup.zip")
    shutil.make_archive(str(here / "directory"), "xztar", site.folder, "data")
