"""The web server: pages, the JSON API, SPARQL and the other protocols.

`app` builds the Flask application. `public_routes` lists what anyone may ask, and `operation_table`
what needs an account. Each feature has a subpackage; `process/` runs the server.
"""
