"""Reads and writes conflict rules as text.

Rule "Version of HTML" {
  trigger = [(format_version, "4.01", "Droid 3.0"), (format_version, "HTML 4.01", *)],
  action = MAP values [(format_version, "HTML 4.01", *)] TO "4.01"
}
"""

import re
from collections.abc import Iterable
from pathlib import Path

from archipel.converters.text_encodings import encodings_to_try
from archipel.errors import InputError
from archipel.ontology.observations import ANY, Claim, ConflictRule
from archipel.reasoning.conflicts.tokens import Token, quoted, tokens

MOST_BYTES = 16 << 20
_MOST_ERRORS = 50


def read_rules(path: Path) -> list[ConflictRule]:
    try:
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. Name a text file of rules.") from None
    if len(data) > MOST_BYTES:
        raise InputError(f"{path}: too large to be rules. Name a text file of rules.")
    return parse_rules(data, path.name)


def parse_rules(text: str | bytes, origin: str = "rules") -> list[ConflictRule]:
    """Returns the rules, or raises one `InputError` with the line and cause of every fault."""
    parser = _Parser(text if isinstance(text, str) else _decoded(text, origin))
    rules = parser.rules()
    if faults := parser.faults:
        lines = [f"{origin}, line {line}: {cause}" for line, cause in faults[:_MOST_ERRORS]]
        lines += [f"and {len(faults) - _MOST_ERRORS} more."] if faults[_MOST_ERRORS:] else []
        raise InputError("No rule was read. Correct these lines:\n  " + "\n  ".join(lines))
    return rules


def write_rules(rules: Iterable[ConflictRule]) -> str:
    return "\n".join(map(_written, rules))


def _written(rule: ConflictRule) -> str:
    verb = "REMOVE" if rule.canonical is None else "MAP"
    to = "" if rule.canonical is None else f" TO {quoted(rule.canonical)}"
    return (
        f"Rule {quoted(rule.name)} {{\n  trigger = {_listed(rule.trigger)},\n"
        f"  action = {verb} values {_listed(rule.targets)}{to}\n}}\n"
    )


def _listed(claims: Iterable[Claim]) -> str:
    lines = []
    for claim in claims:
        name = claim.property if re.fullmatch(r"\w[\w.]*", claim.property) else None
        value, source = ("*" if t == ANY else quoted(t) for t in (claim.value, claim.source))
        lines.append(f"\n    ({name or quoted(claim.property)}, {value}, {source})")
    return f"[{','.join(lines)}]"


def _decoded(data: bytes, origin: str) -> str:
    for encoding in encodings_to_try(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text and not text.startswith("{\\rtf"):
            return text
    raise InputError(f"{origin}: this is not plain text. Save the rules as text, in UTF-8.")


class _Fault(Exception):
    """Abandons the claim or rule being read, after the parser has noted the fault."""


class _Parser:
    def __init__(self, text: str) -> None:
        self._tokens = list(tokens(text))
        self._at = 0
        self.faults: list[tuple[int, str]] = []

    def rules(self) -> list[ConflictRule]:
        found = []
        while self._next.kind != "end":
            try:
                found.append(self._rule())
            except _Fault:
                while not self._at_rule():
                    self._at += 1
        return found

    def _rule(self) -> ConflictRule:
        self._need("Rule")
        name = self._text("the rule's name")
        self._need("{", "trigger", "=")
        trigger = self._claims()
        self._take(",", ";")
        self._need("action", "=")
        if not (verb := self._take("remove", "map")):
            raise self._fault("REMOVE or MAP")
        self._take("values", "value")
        targets, canonical = self._claims(), None
        if verb == "map":
            self._need("TO")
            canonical = self._text("the value to map to")
        self._take(",", ";")
        self._need("}")
        self._take(",", ";")
        return ConflictRule(name, trigger, targets, canonical)

    def _claims(self) -> tuple[Claim, ...]:
        self._need("[")
        found = []
        while not self._take("]"):
            if not self._take("("):
                raise self._fault("( or ]")
            try:
                found.append(self._claim())
            except _Fault:
                while not (self._at_rule() or self._sees("(", "]", "action", "}")):
                    self._at += 1
                if not self._sees("(", "]"):
                    raise
            self._take(",")
        return tuple(found)

    def _claim(self) -> Claim:
        if self._next.kind == "word":
            name = self._next.text
            self._at += 1
        else:
            name = self._text("a property")
        self._need(",")
        value = ANY if self._take("*") else self._text("a value, or * for any,")
        source = ANY
        if self._take(",") and not self._take("*"):
            source = self._text("a source, or * for any,")
        self._need(")")
        return Claim(name, value, source)

    @property
    def _next(self) -> Token:
        return self._tokens[self._at]

    def _at_rule(self) -> bool:
        if self._sees("rule"):
            return self._tokens[self._at + 1].kind in ("text", "open")
        return self._next.kind == "end"

    def _sees(self, *words: str) -> bool:
        return self._next.kind in ("word", "sign") and self._next.text.lower() in words

    def _take(self, *words: str) -> str:
        if not self._sees(*words):
            return ""
        self._at += 1
        return self._tokens[self._at - 1].text.lower()

    def _need(self, *words: str) -> None:
        for word in words:
            if not self._take(word.lower()):
                raise self._fault(word)

    def _text(self, what: str) -> str:
        token = self._next
        if token.kind != "text" or not token.text:
            raise self._fault(f"{what} in quotes")
        self._at += 1
        return token.text

    def _fault(self, expected: str) -> _Fault:
        kind, text, line = self._next
        found = "the end of the text" if kind == "end" else quoted(text[:40])
        cause = f"expected {expected} but found {found}."
        self.faults.append((line, "a quotation mark is missing." if kind == "open" else cause))
        return _Fault()
