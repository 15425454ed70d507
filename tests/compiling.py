"""Flask compiles every template and URL builder for each application, and tests make hundreds."""

from functools import cache

import flask
from jinja2 import BytecodeCache
from werkzeug.routing import Rule


class _Templates(BytecodeCache):
    def __init__(self):
        self._compiled = {}

    def load_bytecode(self, bucket):
        bucket.code = self._compiled.get((bucket.key, bucket.checksum))

    def dump_bytecode(self, bucket):
        self._compiled[bucket.key, bucket.checksum] = bucket.code


class _Rule(Rule):
    def _compile_builder(self, append_unknown=True):
        compile_builder = super()._compile_builder
        builder = cache(lambda: compile_builder(append_unknown))
        return lambda *arguments, **values: builder()(*arguments, **values)


def only_when_needed():
    flask.Flask.jinja_options = {"bytecode_cache": _Templates()}
    flask.Flask.url_rule_class = _Rule
