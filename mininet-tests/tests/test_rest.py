"""The REST routes: their description, their errors, and who may change what."""
import csv
import io
import re
from typing import Any
from urllib.parse import quote, urlsplit

import jsonschema
import pytest
from prometheus_client.parser import text_string_to_metric_families

from described import BASE, METHODS, Described, example, send
from harness import Sfc
from lab.common import ROOT, Json, run, wait_until
from lab.onos import Onos

PAYROLL: Json = {"id": "payroll", "tenant": "acme", "from": "h-paris", "to": "h-vienna", "functions": "FW,DPI@de",
                 "mbps": "10 Mbps", "transitIn": "eu"}
HURRIED: Json = {"id": "hurried", "from": "h-madrid", "to": "h-warsaw", "functions": ["FW"], "mbps": 10,
                 "maxLatencyMs": 1}
QUESTIONS = {("POST", "/explanation"), ("POST", "/forbidden"), ("POST", "/whatif")}


@pytest.fixture
def api(sfc: Sfc) -> Described:
    return Described(sfc.lab.onos)


def ids(listing: Json) -> list[str]:
    return [chain["id"] for chain in listing["chains"]]


def stored(api: Described) -> Any:
    return api("GET", "chains"), api("GET", "vnfs")


def test_every_described_answer_is_given_and_is_as_described(api: Described, sfc: Sfc) -> None:
    assert api("POST", "chains?dryRun", PAYROLL)["embedding"]["path"][0] == "Paris"
    assert ids(api("GET", "chains")) == []
    assert api("POST", "chains", PAYROLL | {"symmetric": True, "match": "proto=tcp"}, 201)["state"] == "ACTIVE"
    assert api("PATCH", "chains/payroll", {"mbps": "0.02G", "match": None})["mbps"] == 20
    assert api("PUT", "chains/hurried", HURRIED, 201)["reason"] == "LATENCY"
    assert api("PUT", "chains/hurried", HURRIED | {"weight": 2})["weight"] == 2
    assert ids(api("GET", "chains?state=rejected")) == ["hurried"]
    assert ids(api("GET", "chains?tenant=acme")) == ["payroll"]
    first = api("GET", "chains?limit=1")
    assert (ids(first), first["total"]) == (["hurried"], 2)
    assert ids(api("GET", f"chains?limit=1&cursor={first['nextCursor']}")) == ["payroll"]
    assert ids(api("GET", "chains?search=PARIS+dpi")) == ["payroll"]
    cursor = api("GET", "changes")["cursor"]
    assert api("GET", "summary")["states"]["REJECTED"] == 1
    assert api("GET", "chains/payroll")["history"]
    assert api("GET", "chains/hurried/explanation")["suggestions"][0]["kind"] == "latency"
    assert api("POST", "explanation", HURRIED | {"id": "other", "to": "h-lyon"})["reason"] == "LATENCY"
    assert api("POST", "explanation", HURRIED | {"id": "other", "to": "10.9.9.9"})["reason"] == "ENDPOINT"
    assert sfc.lab.layout.switch("Zurich").device in api("POST", "forbidden", PAYROLL)["nodes"]
    assert api("POST", "whatif", {"lose": {"zones": ["de"]}})["suspended"][0]["id"] == "payroll"
    assert api("POST", "whatif", {"lose": {"links": ["Paris-Frankfurt"]}})["moved"][0]["id"] == "payroll"
    for ask in ("single-failures", "sovereignty", "capacity"):
        assert api("POST", "whatif", {"ask": ask})["question"] == ask
    assert api("POST", "optimize?dryRun=true&maxMoves=0")["waiting"] == ["hurried"]
    assert ids(api("GET", "audit?tenant=acme")) == ["payroll"]
    for route in ("network", "zones", "vnfs", "metrics", "session", "openapi.yaml", "audit?format=csv",
                  "audit?format=html", "doctor", "vnfs?brief"):
        assert api("GET", route)

    assert api("POST", "chains/payroll/trace")["outcome"] == "ARRIVED"
    assert api("PATCH", "chains/payroll", {"protect": True})["embedding"]["standby"]["uncovered"] == []
    sfc.undo.callback(api, "DELETE", "drains/link/Berlin-Warsaw")
    assert api("PUT", "drains/link/Berlin-Warsaw")["draining"] is True
    assert api("GET", "network")["drains"] == [{"kind": "link", "name": "Berlin-Warsaw"}]
    assert api("DELETE", "drains/link/Berlin-Warsaw")["draining"] is False
    firewall = api("GET", "chains/payroll")["embedding"]["vnfs"][0]
    sfc.undo.callback(api, "DELETE", f"vnfs/{firewall}/drain")
    assert api("PUT", f"vnfs/{firewall}/drain")["moved"] == ["payroll"]
    assert api("DELETE", f"vnfs/{firewall}/drain")["draining"] is False
    port = sfc.lab.layout.host("h-late").ports[0]
    api("POST", "vnfs", {"name": "spare", "port": str(port), "function": "NAT", "cpu": 1, "probe": "off"}, 204)
    try:
        wait_until(lambda: any(vnf["name"] == "spare" for vnf in api("GET", "vnfs")["vnfs"]), "the declared VNF")
    finally:
        api("DELETE", "vnfs/spare", status=204)

    assert api("PUT", "tenants/acme", {"avoid": ["ch"], "maxMbps": "1G"})["suspended"] == []
    assert api("PATCH", "tenants/acme", {"maxChains": 0})["suspended"][0]["reason"] == "QUOTA"
    assert api("GET", "tenants")["tenants"] == [api("GET", "tenants/acme")]
    assert api("GET", "chains/payroll")["tenantPolicy"] == {"avoid": ["ch"], "failOpen": False}
    assert api("GET", "log/report?tenant=acme&format=json")["outages"]
    for route in ("log", "log?at=now", "log/report?tenant=acme", "log/export", "log/key"):
        assert api("GET", route)

    assert sorted(ids(api("GET", "scenario"))) == ["hurried", "payroll"]
    api("DELETE", "chains/hurried", status=204)
    assert api("DELETE", "chains?tenant=acme") == {"removed": ["payroll"]}
    api("DELETE", "tenants/acme", status=204)
    assert sorted(api("GET", f"changes?cursor={cursor}")["removed"]) == ["hurried", "payroll"]
    table = b"id,from,to,functions,mbps\r\na,h-paris,h-lyon,FW,5\r\nb,h-lyon,h-milan,FW,5\r\n"
    assert ids(api("POST", "scenario", table)) == ["a", "b"]
    assert api("DELETE", "chains?id=a&id=b") == {"removed": ["a", "b"]}
    assert api.succeeded == {(method, route, status) for (method, route), operation in api.operations().items()
                             for status in operation["responses"] if status != "default"}


def test_each_route_takes_just_the_described_methods_and_parameters(api: Described) -> None:
    operations = api.operations()
    for route in api.description["paths"]:
        for method in METHODS:
            if (method, route) not in operations:
                assert api(method, example(route), status=405)["error"] == "METHOD_NOT_ALLOWED"
                continue
            names = sorted(api.resolve(each)["name"] for each in operations[method, route].get("parameters", ()))
            refusal = api(method, example(route) + "?dryrun=true", status=400)["message"]
            assert refusal.endswith("this route takes " + (", ".join(names) or "none")), (method, route)


def test_a_renamed_or_undescribed_field_is_noticed(api: Described) -> None:
    for session in ({"login": "onos", "admin": True}, {"user": "onos", "admin": True, "more": 1}):
        with pytest.raises(jsonschema.ValidationError):
            api.validate(session, {"$ref": "#/components/schemas/Session"})


def test_bad_requests_get_a_json_error_and_change_nothing(api: Described) -> None:
    api("POST", "chains", PAYROLL, 201)
    before = stored(api)
    other = PAYROLL | {"id": "other", "to": "h-lyon"}
    for method, path, body, status, error, words in [
            ("GET", "chain", None, 404, "NOT_FOUND", "no such route"),
            ("GET", "chains/nobody", None, 404, "NOT_FOUND", "nobody"),
            ("GET", "chains?state=up", None, 400, "INVALID", "ACTIVE"),
            ("GET", "chains?cursor=payroll", None, 400, "INVALID", "no cursor"),
            ("GET", "changes?cursor=1-0-0", None, 410, "EXPIRED", "without a cursor"),
            ("GET", "audit?format=pdf", None, 400, "INVALID", "CSV"),
            ("POST", "chains", None, 400, "INVALID", "needs a request body"),
            ("POST", "chains", b'{"id": ', 400, "INVALID", "line 1"),
            ("POST", "chains", b"[]", 400, "INVALID", "object"),
            ("POST", "chains", '{"id": "Zürich"}'.encode("latin-1"), 400, "INVALID", "UTF-8"),
            ("POST", "chains", b"[" * 100_000, 400, "INVALID", ""),
            ("POST", "chains", b" " * (2 ** 20 + 1), 413, "TOO_LARGE", "1 MiB"),
            ("POST", "scenario", b" " * (32 * 2 ** 20 + 1), 413, "TOO_LARGE", "32 MiB"),
            ("POST", "scenario", [other, other | {"id": "bad", "mbps": -1}], 400, "INVALID", "mbps"),
            ("POST", "chains", other | {"proccessIn": "de"}, 400, "INVALID", "processIn"),
            ("POST", "chains", other | {"avoid": "atlantis"}, 400, "INVALID", "atlantis"),
            ("POST", "chains?dryRun=yes", other, 400, "INVALID", "true or false"),
            ("POST", "chains?dryRun=false&dryRun=true", other, 400, "INVALID", "repeated"),
            ("POST", "chains", PAYROLL, 409, "CONFLICT", "payroll"),
            ("POST", "chains", PAYROLL | {"id": "twin"}, 409, "CONFLICT", "payroll"),
            ("PUT", "chains/payroll", other, 400, "INVALID", "other"),
            ("PATCH", "chains/payroll", {"maxLatencyMs": 1}, 409, "DOES_NOT_FIT", "ms"),
            ("PATCH", "chains/nobody", {"mbps": 1}, 404, "NOT_FOUND", "nobody"),
            ("DELETE", "chains", None, 400, "INVALID", "all=true"),
            ("DELETE", "chains/", None, 400, "INVALID", "all=true"),
            ("DELETE", "chains?id=payroll&id=nobody", None, 404, "NOT_FOUND", "nobody"),
            ("DELETE", "chains?tenant=nobody", None, 404, "NOT_FOUND", "nobody"),
            ("DELETE", "chains/payroll;old", None, 400, "INVALID", "%3B"),
            ("POST", "optimize?maxMoves=-1", None, 400, "INVALID", "maxMoves"),
            ("POST", "whatif", {"lose": {"nodes": ["Atlantis"]}}, 400, "INVALID", "Atlantis"),
            ("POST", "vnfs", {"name": "half"}, 400, "INVALID", "port"),
            ("PUT", "vnfs/nobody/drain", None, 404, "NOT_FOUND", "nobody")]:
        answer = api(method, path, body, status)
        assert (answer["error"], words in answer["message"]) == (error, True), (method, path, answer)
    assert stored(api) == before


def test_repeating_a_put_changes_nothing(api: Described, sfc: Sfc) -> None:
    api("PUT", "chains/payroll", PAYROLL, 201)
    first, tables = api("GET", "chains/payroll"), sfc.tables()
    api("PUT", "chains/payroll", PAYROLL)
    assert send(api.onos, "PUT", BASE + "chains/payroll", first).status == 200
    assert api("GET", "chains/payroll")["history"] == first["history"]
    assert sfc.tables() == tables


def test_nothing_answers_without_a_login(api: Described) -> None:
    stranger = Onos(api.onos.address, "onos", "mistyped", api.onos.rest_port)
    assert send(stranger, "GET", BASE + "chains").status == 401
    routes = [(method, BASE + example(route)) for method, route in api.operations()]
    for method, path in [*routes, ("GET", "/onos/sovsfc/"), ("GET", "/onos/sovsfc/page.js")]:
        answer = send(api.onos, method, path, login=False)
        assert (answer.status, answer.headers["WWW-Authenticate"].lower()[:5]) == (401, "basic"), (method, path)
        assert method not in ("GET", "POST") or answer.body["error"] == "UNAUTHORIZED"


def test_a_viewer_may_ask_but_not_change(api: Described) -> None:
    api("PUT", "tenants/acme", {})
    api("POST", "chains", PAYROLL, 201)
    before, viewer = stored(api), Described(api.onos.viewer())
    assert viewer("GET", "session")["admin"] is False
    for (method, route), operation in api.operations().items():
        if method == "GET":
            viewer(method, example(route) + "?tenant=acme" * (route == "/log/report"))
        elif (method, route) not in QUESTIONS:
            viewer(method, example(route), PAYROLL, 403)
            if not any(api.resolve(each)["name"] == "dryRun" for each in operation.get("parameters", ())):
                viewer(method, example(route) + "?dryRun=true", PAYROLL, 400)
    viewer("POST", "chains?dryRun=false", HURRIED, 403)
    assert viewer("POST", "chains?dryRun=true", HURRIED)["state"] == "REJECTED"
    assert viewer("PUT", "chains/payroll?dryRun=true&preempt=true", PAYROLL | {"mbps": 30})["mbps"] == 30
    assert viewer("PATCH", "chains/payroll?dryRun=true", {"mbps": 40})["mbps"] == 40
    assert ids(viewer("POST", "scenario?dryRun=true", [HURRIED])) == ["hurried"]
    assert viewer("POST", "optimize?dryRun=true")["dryRun"]
    assert viewer("POST", "explanation", HURRIED)["suggestions"]
    assert viewer("POST", "forbidden", PAYROLL)["links"]
    assert viewer("POST", "whatif", {"ask": "sovereignty"})["lines"]
    assert stored(api) == before


def test_a_request_from_another_site_changes_nothing(api: Described) -> None:
    api("POST", "chains", PAYROLL, 201, {"Origin": api.onos.url})
    before = stored(api)
    for headers in ({"Origin": "https://other.example"}, {"Origin": "null"}, {"Origin": api.onos.url + "0"},
                    {"Sec-Fetch-Site": "cross-site"}, {"Sec-Fetch-Site": "same-site", "Origin": api.onos.url}):
        for method, route in api.operations():
            if method != "GET":
                assert "another site" in api(method, example(route), HURRIED, 403, headers)["message"]
    assert stored(api) == before
    policy = send(api.onos, "GET", "/onos/sovsfc/").headers["Content-Security-Policy"]
    assert "frame-ancestors 'none'" in policy and "unsafe" not in policy


def test_odd_names_work_in_paths_and_stay_text(api: Described) -> None:
    names = ["a/b", "a/../b", "50% off+more", "a;b?c#d&e", "Zürich→東京", 'say "hi" \\n', "<b>bold</b>", "=1+1", "a%2Fb"]
    for port, name in enumerate(names, 6000):
        chain = PAYROLL | {"id": name, "tenant": name, "match": f"proto=udp,dport={port}"}
        location = send(api.onos, "POST", BASE + "chains", chain).headers["Location"]
        assert send(api.onos, "GET", urlsplit(location).path).body["id"] == name
        assert api("GET", f"chains/{quote(name, safe='')}/explanation")["id"] == name
        assert ids(api("GET", f"chains?tenant={quote(name, safe='')}")) == [name]
    families = text_string_to_metric_families(api("GET", "metrics"))  # type: ignore[no-untyped-call]
    samples = [sample for family in families for sample in family.samples]
    assert {sample.labels["tenant"] for sample in samples if "tenant" in sample.labels} == set(names)
    assert sum(sample.value for sample in samples if sample.name == "sovsfc_chains") == len(names)
    assert "<b>bold" not in api("GET", "audit?format=html")
    assert not any(cell.startswith("=") for row in csv.reader(io.StringIO(api("GET", "audit?format=csv")))
                   for cell in row)
    for name in names:
        api("DELETE", f"chains/{quote(name, safe='')}", status=204)
    assert ids(api("GET", "chains")) == []


def test_the_manual_is_true_of_the_metrics_and_its_examples_run(api: Described) -> None:
    manual = (ROOT / "docs/rest.md").read_text()
    script = manual.split("```sh")[1].split("```")[0].replace("http://127.0.0.1:8181", api.onos.url)
    login = f"{api.onos.user}:{api.onos.password}"
    said = run(["sh", "-ec", script.replace("curl -u onos:rocks", f"curl -fsS --noproxy '*' -u {login}")])
    assert '"state":"ACTIVE"' in said and "1 chain would move" in said and ids(api("GET", "chains")) == []
    metrics = api("GET", "metrics")
    assert [name for name in re.findall(r"# TYPE sovsfc_(\w+)", metrics) if f"`{name}`" not in manual] == []
    reasons = api.description["components"]["schemas"]["Reason"]["enum"]
    assert set(re.findall(r'reason="(\w+)"', metrics)) == set(reasons)
