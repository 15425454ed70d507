"""Counts objects and conflicts by docs/preservation/reports.md, with the standard library.

It imports nothing of Archipel, and expects reports just as the tools wrote them.
"""

import csv
import json
import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass, field
from xml.etree import ElementTree

NOTHING = {"", "unknown", "unknown (0)", "unknown binary", "null", "n/a", "undefined"}
COMPARED = ("format", "format_version", "mimetype")


@dataclass
class Report:
    path: str
    marks: dict = field(default_factory=dict)
    said: dict = field(default_factory=lambda: defaultdict(set))

    def add(self, tool, name, value):
        value = (value or "").strip()
        if value.lower() not in NOTHING:
            self.said[tool.lower()].add((name, value))

    def identify(self, tool, *values):
        for name, value in zip(COMPARED, values, strict=True):
            self.add(tool, name, value)


def fits(path):
    def outermost(element):
        if element.tag.split("}")[-1] == "fits":
            return [element]
        return [found for child in element for found in outermost(child)]

    def tool(element):
        return f"{element.get('toolname')}:{element.get('toolversion')}"

    for number, root in enumerate(outermost(ElementTree.parse(path).getroot())):
        info = defaultdict(list)
        for element in root.findall("{*}fileinfo/*"):
            if text := (element.text or "").strip():
                info[element.tag.split("}")[-1]].append(text)
        names = info["filepath"] + info["filename"] + info["md5checksum"] + [f"{path} {number}"]
        marks = {key: info[key][0] for key in ("size", "md5checksum") if len(set(info[key])) == 1}
        report = Report(names[0], marks)
        for identity in root.findall("{*}identification/{*}identity"):
            format, mimetype = identity.get("format"), identity.get("mimetype")
            if (format, mimetype) != ("Unknown Binary", "application/octet-stream"):
                for element in identity.findall("{*}tool") or [identity]:
                    report.identify(tool(element), format, "", mimetype)
            for element in identity.findall("{*}version"):
                report.add(tool(element), "format_version", element.text)
        for section in ("identification", "fileinfo", "filestatus", "metadata"):
            for element in root.findall(f"{{*}}{section}//*[@toolname]"):
                report.add(tool(element), "other", element.text)
        yield report


def siegfried(files, version):
    for name, size, matches in files:
        report = Report(name, {"size": str(size)})
        for match in matches:
            source = f"siegfried {match['ns']} {version}"
            report.identify(source, match["format"], match.get("version"), match["mime"])
        yield report


def siegfried_json(text):
    whole = json.loads(text)
    files = [(file["filename"], file["filesize"], file["matches"]) for file in whole["files"]]
    return siegfried(files, whole["siegfried"])


def siegfried_yaml(text):
    def fields(block):
        pairs = re.findall(r"(?m)^[ -]*(\w+) *: *(.*)$", block)
        return {k: v[1:-1].replace("''", "'") if v.startswith("'") else v for k, v in pairs}

    _, head, *entries = re.split(r"(?m)^---\n", text)
    files = []
    for entry in entries:
        file, *matches = map(fields, entry.split("\n  - "))
        files.append((file["filename"], file["filesize"], matches))
    return siegfried(files, fields(head)["siegfried"])


def by_path(rows):
    reports = {}
    for name, size, tool, *values in rows:
        report = reports.setdefault(name, Report(name, {"size": size} if size else {}))
        report.identify(tool, *values)
    return reports.values()


def siegfried_csv(header, rows):
    starts = [at for at, cell in enumerate(header) if cell == "namespace"]
    for row in rows:
        for at in starts:
            version = row[at + 3] if header[at + 3] == "version" else ""
            yield row[0], row[1], f"siegfried {row[at]}", row[at + 2], version, row[at + 4]


def droid_csv(rows):
    for row in rows:
        if row[8] != "Folder":
            for at in range(14, len(row), 4):
                yield row[3], row[7], "droid", row[at + 2], row[at + 3], row[at + 1]


def c3po(header, rows):
    for row in rows:
        report = Report(row[header.index("uid")])
        for heading, cell in zip(header, row, strict=True):
            name, _, tool = heading.partition("(")
            if tool not in ("", "status)"):
                report.add(tool[:-1], name, cell)
        yield report


def reports(path):
    if path.suffix == ".xml":
        return fits(path)
    text = path.read_text(encoding="utf-8")
    if text.startswith("{"):
        return siegfried_json(text)
    if text.startswith("---"):
        return siegfried_yaml(text)
    if text.startswith("DROID"):
        return [Report(name) for name in re.findall(r"(?m)^(/.*),[^,\n]+$", text)]
    first, *rows = csv.reader(text.splitlines())
    if first[0] in ("OK", "KO"):
        return by_path(
            (row[6], row[5], "fido", row[3], "", "" if row[7] == "None" else row[7])
            for row in [first, *rows]
        )
    if "uid" in first:
        return c3po(first, rows)
    return by_path(droid_csv(rows) if first[0] == "ID" else siegfried_csv(first, rows))


def count(paths):
    """(objects, conflicted objects, conflicts), with the reports taken in the order given."""
    namesakes = defaultdict(list)
    for report in (report for path in paths for report in reports(path)):
        known = namesakes[unicodedata.normalize("NFC", report.path.replace("\\", "/"))]
        for earlier in known:
            if all(earlier.marks.get(key, mark) == mark for key, mark in report.marks.items()):
                earlier.marks.update(report.marks)
                earlier.said.update(report.said)
                break
        else:
            known.append(report)
    disputes = []
    for report in (report for known in namesakes.values() for report in known):
        names = [name for name, _ in set().union(*report.said.values())]
        disputes.append(sum(names.count(name) > 1 for name in COMPARED))
    return len(disputes), sum(map(bool, disputes)), sum(disputes)
