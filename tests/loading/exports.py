"""Random full exports of one archive, and random corrections between them."""

from contextlib import suppress

import archipel
from archipel.loading.pending import apply_pending
from archipel.store.corrections import CorrectionLog
from tests.loading.histories import HEADINGS
from tests.networks import EX, concept, work

ROOTS = ["100", "101", "102"]


def random_export(random):
    """The text of each item by its name. x0 is in every export, so others may hang from it."""
    export = {}
    for name in ["x0", *random.sample(["x1", "x2", "x3"], 2)]:
        parents = [f"base:{root}" for root in ROOTS] + [":x0"] * (name != "x0")
        label = random.choice(HEADINGS)
        export[name] = concept(name, f"skos:broader {random.choice(parents)}", label=label)
    subjects = [":x0", ":x1", ":x2", *(f'"{name}"' for name in HEADINGS)]
    for name in random.sample(["w0", "w1", "w2", "w3"], 3):
        said = [f'vra:creator [ vra:name "{random.choice(HEADINGS)}" ]']
        export[name] = work(name, *random.sample(subjects, 2), said=said)
    return export


def correct(site, export, random):
    """Tries three corrections, and returns those that were not refused."""
    c, made = site.network.corrections(), []
    for _ in range(3):
        record = EX + random.choice([name for name in export if name[0] == "w"])
        local = EX + random.choice([name for name in export if name[0] == "x" and name != "x0"])
        word, root, how = map(random.choice, (HEADINGS, ROOTS, ["set", "add", "remove"]))
        act, *arguments = random.choice(
            [
                (c.change, how, record, random.choice(["title", "creator", "subject"]), word),
                (c.change, "add", record, "subject", local),
                (c.change, "set", local, "label", word),
                (c.change, "set", local, "broader", root),
                (c.create, "x", word, random.choice([root, EX + "x0"])),
                (c.retire, local),
                (c.withdraw, random.randint(1, 4)),
            ]
        )
        with suppress(archipel.UsageError, archipel.NotFoundError):
            made.append(act(*arguments).correction)
    return made


def replay(corrections, site):
    """Stores them past the checks, since their items may be withdrawn by now."""
    with site.network.directory.people() as people:
        for correction in corrections:
            CorrectionLog(people).add(correction, "operator")
    apply_pending(site.network.directory)
