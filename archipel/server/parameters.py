"""Reads the parameters of every route, and describes them for OpenAPI.

A GET has them in its query, a POST to the API in a JSON object, and any other POST in its form.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import IO, Any

from flask import g, request
from werkzeug.exceptions import UnsupportedMediaType

from archipel.errors import UsageError
from archipel.server.languages import _, number
from archipel.server.request_values import sent_values

_FLAGS = {"true": True, "1": True, "on": True, "false": False, "0": False, "off": False}


@dataclass(frozen=True, slots=True)
class Parameter:
    name: str
    description: str

    def read(self) -> object:
        raise NotImplementedError

    def describe(self) -> dict[str, Any]:
        return {"name": self.name, "in": "query", "description": self.description}

    def _given(self) -> list[str]:
        """Returns the values sent, without blanks, since forms also send their empty fields."""
        return [value.strip() for value in sent_values().getlist(self.name) if value.strip()]

    def _single(self) -> str:
        values = set(self._given())
        if len(values) > 1:
            raise UsageError(
                _('"%(name)s" is given %(n)s values, and takes one.', name=self.name, n=len(values))
            )
        return values.pop() if values else ""

    def _wrong(self, value: str, wanted: str) -> UsageError:
        parts = {"name": self.name, "wanted": wanted, "value": value}
        return UsageError(_('"%(name)s" must be %(wanted)s, not "%(value)s".', **parts))

    def _missing(self) -> UsageError:
        missing = _('The parameter "%(name)s" is missing.', name=self.name)
        return UsageError(f"{missing} {self.description}")


@dataclass(frozen=True, slots=True)
class Words(Parameter):
    def read(self) -> str:
        value = self._single()
        if not value:
            raise self._missing()
        return value

    def describe(self) -> dict[str, Any]:
        return Parameter.describe(self) | {"required": True, "schema": {"type": "string"}}


@dataclass(frozen=True, slots=True)
class Repeated(Parameter):
    most: int
    required: bool = True

    def read(self) -> list[str]:
        values = self._given()
        if self.required and not values:
            raise self._missing()
        if len(values) > self.most:
            raise UsageError(
                _(
                    '"%(name)s" is given %(n)s times; %(most)s is the most.',
                    name=self.name,
                    n=len(values),
                    most=self.most,
                )
            )
        return values

    def describe(self) -> dict[str, Any]:
        schema = {
            "type": "array",
            "items": {"type": "string"},
            "minItems": int(self.required),
            "maxItems": self.most,
        }
        return Parameter.describe(self) | {"required": self.required, "schema": schema}


@dataclass(frozen=True, slots=True)
class Flag(Parameter):
    def read(self) -> bool:
        value = self._single() or "false"
        if value.lower() not in _FLAGS:
            raise self._wrong(value, _("true or false"))
        return _FLAGS[value.lower()]

    def describe(self) -> dict[str, Any]:
        return Parameter.describe(self) | {"schema": {"type": "boolean", "default": False}}


@dataclass(frozen=True, slots=True)
class Count(Parameter):
    default: int = 0
    most: int = 10**9

    def read(self) -> int:
        value = self._single() or str(self.default)
        if not re.fullmatch("[0-9]{1,18}", value) or int(value) > self.most:
            raise self._wrong(value, _whole_number(0, self.most))
        return int(value)

    def describe(self) -> dict[str, Any]:
        schema = {"type": "integer", "minimum": 0, "maximum": self.most, "default": self.default}
        return Parameter.describe(self) | {"schema": schema}


@dataclass(frozen=True, slots=True)
class Number(Parameter):
    """A whole number that must be given."""

    least: int
    most: int

    def read(self) -> int:
        if not (value := self._single()):
            raise self._missing()
        if not re.fullmatch("-?[0-9]{1,18}", value) or not self.least <= int(value) <= self.most:
            raise self._wrong(value, _whole_number(self.least, self.most))
        return int(value)

    def describe(self) -> dict[str, Any]:
        schema = {"type": "integer", "minimum": self.least, "maximum": self.most}
        return Parameter.describe(self) | {"required": True, "schema": schema}


@dataclass(frozen=True, slots=True)
class OptionalNumber(Number):
    def read(self) -> int | None:  # type: ignore[override]
        return Number.read(self) if self._single() else None

    def describe(self) -> dict[str, Any]:
        return Number.describe(self) | {"required": False}


@dataclass(frozen=True, slots=True)
class Seconds(Parameter):
    """An optional number of seconds."""

    def read(self) -> float | None:
        if not (value := self._single()):
            return None
        if not re.fullmatch(r"[0-9]{0,18}\.?[0-9]{1,18}", value) or not float(value):
            raise self._wrong(value, _("a number of seconds above 0"))
        return float(value)

    def describe(self) -> dict[str, Any]:
        return Parameter.describe(self) | {"schema": {"type": "number", "exclusiveMinimum": 0}}


@dataclass(frozen=True, slots=True)
class Text(Parameter):
    """An optional text."""

    most: int = 2000

    def read(self) -> str:
        # Browsers send a line end as two characters, and count it as one.
        value = self._single().replace("\r\n", "\n")
        if len(value) > self.most:
            raise UsageError(
                _(
                    '"%(name)s" has %(n)s characters; %(most)s is the most.',
                    name=self.name,
                    n=number(len(value)),
                    most=number(self.most),
                )
            )
        return value

    def describe(self) -> dict[str, Any]:
        return Parameter.describe(self) | {"schema": {"type": "string", "maxLength": self.most}}


@dataclass(frozen=True, slots=True)
class Clearable(Text):
    """A text that is None if left out, and empty if sent blank."""

    def read(self) -> str | None:  # type: ignore[override]
        return Text.read(self) if self.name in sent_values() else None


@dataclass(frozen=True, slots=True)
class Choice(Parameter):
    among: type[StrEnum]
    required: bool = True

    def read(self) -> StrEnum | None:
        if not (value := self._single()):
            if self.required:
                raise self._missing()
            return None
        if value not in list(self.among):
            raise self._wrong(value, _("one of %(values)s", values=", ".join(self.among)))
        return self.among(value)

    def describe(self) -> dict[str, Any]:
        schema = {"type": "string", "enum": list(self.among)}
        return Parameter.describe(self) | {"required": self.required, "schema": schema}


@dataclass(frozen=True, slots=True)
class Secret(Words):
    """A password: taken with its spaces, and never sent back."""

    def _given(self) -> list[str]:
        return sent_values().getlist(self.name)


@dataclass(frozen=True, slots=True)
class Files(Repeated):
    """Uploaded files, each as (name, content). The API then takes a multipart form too."""

    def read(self) -> list[tuple[str, IO[bytes]]]:  # type: ignore[override]
        sent = [(f.filename, f.stream) for f in request.files.getlist(self.name) if f.filename]
        if self.required and not sent:
            raise self._missing()
        if len(sent) > self.most:
            raise UsageError(f'"{self.name}" has {len(sent)} files; {self.most} is the most.')
        return sent

    def describe(self) -> dict[str, Any]:
        described = Repeated.describe(self)
        described["schema"]["items"] = {"type": "string", "format": "binary"}
        return described


@dataclass(frozen=True, slots=True)
class Nested(Parameter):
    """A member that may be an object, which then arrives as JSON text."""


def takes_files(parameters: Iterable[Parameter]) -> bool:
    return any(isinstance(parameter, Files) for parameter in parameters)


def expect_files(parameters: Iterable[Parameter]) -> None:
    """Notes whether this request's parameters come in a multipart form, as files do."""
    g.multipart = takes_files(parameters)
    g.nested = [each.name for each in parameters if isinstance(each, Nested)]
    if g.multipart and request.blueprint == "api" and request.mimetype != "multipart/form-data":
        raise UnsupportedMediaType('Send a form, with "Content-Type: multipart/form-data".')


def refuse_unknown_members(parameters: Iterable[Parameter]) -> None:
    """Refuses a posted API member that is no parameter, so that a misspelling is noticed."""
    names = [parameter.name for parameter in parameters]
    posted = request.method == "POST" and request.blueprint == "api"
    if posted and (
        unknown := [name for name in (*sent_values(), *request.files) if name not in names]
    ):
        raise UsageError(
            f'The body has the unknown member "{unknown[0]}".'
            f" It takes: {', '.join(names) or 'nothing'}."
        )


def _whole_number(least: int, most: int) -> str:
    return _("a whole number from %(least)s to %(most)s", least=number(least), most=number(most))


CONCEPTS = Repeated("concept", "A concept, by IRI, label or id. Repeat it for a union.", most=100)
CONCEPT = Words("concept", "A concept, by IRI, label or id.")
OTHER = Words("other", "The concept to compare it with, by IRI, label or id.")
IRI = Words("iri", "The IRI of what is wanted.")
QUERY = Words("q", "Words to look for, or a concept's label, id or IRI.")
NAME = Words("name", "The name of an archive.")
DIRECT = Flag("direct", "Only records filed under the concepts asked and their equivalents.")
RELATED = Flag("related", "Also the records of concepts one related step away.")
MENTIONS = Flag("mentions", "Also the records whose title or description names the concept.")
FIELD = Text("field", "Only records that have the concept in this field, such as material.", 200)
LOCAL = Flag("local", "Only this node's records; no peer is asked.")
TIMEOUT = Seconds("timeout", "Seconds to wait for peers, if fewer than the node allows.")
LIMIT = Count("limit", "The most records to return.", default=100, most=10_000)
OFFSET = Count("offset", "How many entries of the main list to pass over.")
CONCEPT_OFFSET = Count("concept_offset", "How many of the listed concepts to pass over.")
TITLE_OFFSET = Count("title_offset", "How many matching titles to pass over.")
LINK_OFFSET = Count("link_offset", "How many links to pass over.")
