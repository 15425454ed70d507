"""Registers the template functions of the cataloguing pages."""

import flask

from archipel.server.cataloguing.form import form_of
from archipel.server.field_labels import field_label


def install(app: flask.Flask) -> None:
    app.add_template_global(form_of, "cataloguing_form")
    app.add_template_filter(field_label)
