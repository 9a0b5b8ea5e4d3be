"""A REST client that holds every answer against the OpenAPI description which the server itself gives."""
import base64
import http.client
import json
import re
from dataclasses import dataclass
from email.message import Message
from typing import Any, Optional

import jsonschema
import yaml

from lab.common import Json
from lab.onos import Onos

BASE = "/onos/sovsfc/v1/"
METHODS = ("GET", "POST", "PUT", "PATCH", "DELETE")


@dataclass
class Answer:
    status: int
    headers: Message
    body: Any


def send(onos: Onos, method: str, path: str, body: Any = None, headers: Optional[dict[str, str]] = None,
         login: bool = True) -> Answer:
    """Sends as `curl -d` does, under a form's content type."""
    sent = {"Content-Type": "application/x-www-form-urlencoded"} | (headers or {})
    if login:
        sent["Authorization"] = "Basic " + base64.b64encode(f"{onos.user}:{onos.password}".encode()).decode()
    connection = http.client.HTTPConnection(onos.address, onos.rest_port, timeout=60)
    try:
        connection.request(method, path, body if body is None or isinstance(body, bytes) else json.dumps(body), sent)
        response = connection.getresponse()
        text = response.read().decode()
    finally:
        connection.close()
    is_json = response.headers.get_content_type() == "application/json"
    return Answer(response.status, response.headers, json.loads(text) if is_json else text)


def example(route: str) -> str:
    """The path of a route, with a name for each of its parameters."""
    name = "Berlin" if "{kind}" in route else "acme" if "tenants" in route else "fw-berlin"
    return route[1:].format(id="payroll", kind="switch", name=name)


def _closed(schema: Any) -> Any:
    """The description lets answers grow; here a field that it lacks is a fault."""
    if isinstance(schema, list):
        return [_closed(item) for item in schema]
    if not isinstance(schema, dict):
        return schema
    closing = {"additionalProperties": False} if "properties" in schema else {}
    return closing | {key: _closed(value) for key, value in schema.items()}


class Described:
    def __init__(self, onos: Onos) -> None:
        self.onos = onos
        self.description: Json = _closed(yaml.safe_load(send(onos, "GET", BASE + "openapi.yaml").body))
        self.succeeded: set[tuple[str, str, str]] = set()

    def operations(self) -> dict[tuple[str, str], Json]:
        return {(method.upper(), route): operation for route, item in self.description["paths"].items()
                for method, operation in item.items() if method.upper() in METHODS}

    def resolve(self, part: Json) -> Json:
        if "$ref" not in part:
            return part
        kind, name = part["$ref"].split("/")[2:]
        return dict(self.description["components"][kind][name])

    def validate(self, document: Any, schema: Json) -> None:
        jsonschema.Draft202012Validator(schema | {"components": self.description["components"]}).validate(document)

    def __call__(self, method: str, path: str, body: Any = None, status: int = 200,
                 headers: Optional[dict[str, str]] = None) -> Any:
        """The body of an answer that has the given status, and is as described."""
        answer = send(self.onos, method, BASE + path, body, headers)
        assert answer.status == status, f"{method} {path}: {answer.status} {answer.body}"
        if status >= 400:
            self.validate(answer.body, {"$ref": "#/components/schemas/Error"})
            return answer.body
        route = next(route for route in self.description["paths"]
                     if re.fullmatch(re.sub(r"\{\w+\}", "[^/]+", route), "/" + path.partition("?")[0]))
        operation = self.operations()[method, route]
        response = self.resolve(operation["responses"][str(status)])
        if "content" in response:
            self.validate(answer.body, response["content"][answer.headers.get_content_type()]["schema"])
        else:
            assert answer.body == ""
        assert all(name in answer.headers for name in response.get("headers", ()))
        if isinstance(body, (dict, list)):
            self.validate(body, self.resolve(operation["requestBody"])["content"]["application/json"]["schema"])
        self.succeeded.add((method, route, str(status)))
        return answer.body
