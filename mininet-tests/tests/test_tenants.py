"""A tenant's policy binds its chains, and its login reaches nothing but its own."""
import json
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timezone

import pytest

from browser import chromium
from described import BASE, Described, example, send
from harness import Sfc
from lab.common import Json
from watch import Watch

PORT = 5740
OWN: Json = {"id": "payroll", "from": "h-paris", "to": "h-vienna", "functions": "FW", "mbps": 10,
             "match": f"proto=udp,dport={PORT}"}
SECRETS = ("globex", "merger", "h-madrid", "h-warsaw", "=7777", "@acme")


@pytest.fixture
def acme(sfc: Sfc) -> Described:
    """Beside another tenant, which has taken the name payroll and shares acme's hosts."""
    sfc.text("tenant-set --transit-in eu --max-mbps 100 --endpoints h-paris,h-vienna acme; tenant-set globex")
    sfc.add("--tenant globex payroll h-madrid h-warsaw FW")
    sfc.add("--tenant globex --match proto=udp,dport=7777 --process-in ch merger h-paris h-vienna FW")
    return Described(sfc.lab.onos.tenant())


def test_a_change_of_law_moves_a_chain_without_loss_and_then_stops_it(sfc: Sfc) -> None:
    sfc.add(f"--tenant acme --fail-open --match proto=udp,dport={PORT} pay h-paris h-vienna FW")
    with Watch(sfc, "h-paris", "h-vienna", PORT, ["FW"], {"fr", "ch", "de", "it", "at"}, per_second=1000) as packets:
        assert "Zurich" in packets.flowing().switches
        assert sfc.json("tenant-set --dry-run --transit-in eu acme")["moved"] == ["pay"]
        assert "Zurich" in packets.flowing().switches and "No tenant" in sfc.text("tenants")
        assert "1 chain: pay" in sfc.text("tenant-set --transit-in eu acme")
        assert "Zurich" not in packets.flowing().switches and packets.lost() == []
    with Watch(sfc, "h-paris", "h-vienna", PORT, ["FW"]) as packets:
        [stopped] = sfc.json("tenant-set --avoid at acme")["suspended"]
        assert "the policy of tenant acme: transitIn eu, avoid at" in stopped["detail"]
        packets.wait_dropped()
        assert "Allow at in the policy of tenant acme" in sfc.text("chain-explain pay")
        assert sfc.json("tenant-set --clear avoid acme")["admitted"] == ["pay"]
        packets.flowing()
    assert "would lose its policy" in sfc.refusal("tenant-remove acme")
    assert "did you mean" in sfc.refusal("tenant-set --process-in dee acme")


def test_a_quota_holds_under_concurrent_requests(acme: Described, sfc: Sfc) -> None:
    with ThreadPoolExecutor(8) as pool:
        answers = list(pool.map(lambda n: acme("POST", "chains", OWN | {
            "id": f"c{n}", "mbps": 30, "match": f"proto=udp,dport={PORT + n}"}, 201), range(8)))
    assert sorted(chain.get("reason", "") for chain in answers) == [""] * 3 + ["QUOTA"] * 5
    assert "90 of 100" in sfc.text("tenants acme")


def test_every_route_is_closed_to_a_tenant_or_tells_nothing_of_another(acme: Described, sfc: Sfc) -> None:
    since = f"?since={datetime.now(timezone.utc):%Y-%m-%dT%H:%M:%S.%fZ}"
    assert acme("POST", "chains", OWN, 201)["id"] == "payroll"
    others = sfc.rest("GET", "chains?tenant=globex")
    said = []
    for (method, route), operation in sorted(acme.operations().items(), key=lambda each: each[0][0] == "DELETE"):
        body = None if method in ("GET", "DELETE") else OWN
        if "tenant" not in operation.get("tags", ()):
            acme(method, example(route), body, 403)
            continue
        for path in (example(route).replace("payroll", "mergr").replace("acme", "globez"), example(route)):
            # Earlier tests have left entries of acme's own that name the same hosts.
            answer = send(acme.onos, method, BASE + path + since * (route.startswith("/log") and route != "/log/key"),
                          body)
            assert answer.status < 500, (method, path, answer.body)
            said.append(f"{method} {path}: {answer.body}")
        assert method != "GET" or answer.status == 200, said[-1]
    assert [text for text in said if any(secret in text for secret in SECRETS)] == []
    assert sfc.rest("GET", "chains?tenant=globex") == others
    for method, theirs, unused in (("GET", "chains/merger", "chains/nobody"), ("GET", "tenants/globex", "tenants/x"),
                                   ("DELETE", "chains/merger", "chains/nobody"),
                                   ("GET", "log?tenant=globex", "log?tenant=x"),
                                   ("GET", "audit?tenant=globex", "audit?tenant=x")):
        assert send(acme.onos, method, BASE + theirs).status == send(acme.onos, method, BASE + unused).status >= 403


def test_a_tenant_cannot_get_round_its_limits_or_into_onos(acme: Described, sfc: Sfc) -> None:
    for path, more, status in [("chains", {"to": "h-warsaw"}, 403), ("chains", {"tenant": "globex"}, 403),
                               ("chains?preempt", {}, 403), ("chains", {"weight": 9}, 403),
                               ("chains", {"failOpen": True}, 403), ("chains", {"match": "src=10.0.0.0/8"}, 403),
                               ("chains", {"toHost": {"name": "h-warsaw"}}, 403), ("explanation", {"to": "x"}, 403),
                               ("chains", {"match": "proto=udp,dport=7777,sport=1"}, 409)]:
        refusal = send(acme.onos, "POST", BASE + path, OWN | more)
        assert refusal.status == status and "merger" not in json.dumps(refusal.body), (more, refusal.body)
    relaxed = send(acme.onos, "POST", BASE + "chains", OWN | {"tenantPolicy": {}, "processIn": "ch"}).body
    assert (relaxed["state"], relaxed["reason"]) == ("REJECTED", "POLICY")
    assert sfc.chain("payroll@acme")["tenant"] == "acme"
    assert send(acme.onos, "GET", "/onos/v1/devices").status == 403
    assert acme.onos.cli("chains").returncode != 0
    assert not any(need["kind"] == "TENANT_LOGIN" for need in sfc.rest("GET", "doctor")["needs"])


def test_a_tenant_requests_on_the_page_and_sees_where_its_chain_ran(acme: Described, sfc: Sfc) -> None:
    with chromium(acme.onos) as page:
        page.open()
        page.shows("#connection", "as acme")
        page.click("#request")
        page.enter(**{"id": "web", "from": "h-paris", "to": "h-vienna", "functions": "FW", "mbps": "5",
                      "processIn": "de"})
        page.shows("#panel .notice", "It would be admitted")
        page.click("[type=submit]")
        page.lists("#rows th", ["web"])
        then, before = datetime.now(timezone.utc), sfc.wait_state("web", "ACTIVE")["embedding"]
        acme("PATCH", "chains/web", {"processIn": "it"})
        page.click("#panel button", "Timeline")
        page.shows("#panel .rows", "update, by acme")
        page.driver.execute_script("const at = new Date(arguments[0]); document.querySelector('[name=at]')"
                                   ".valueAsNumber = at - at.getTimezoneOffset() * 60000", then.isoformat())
        page.click("[type=submit]")
        page.shows("#canvas", f"1 {before['vnfs'][0]}")
        page.screenshot("timeline")
        page.click("#tenants")
        page.shows("#panel", "5 of 100")
        assert not any(secret in page.each("body")[0] for secret in SECRETS) and page.faults() == []
    with chromium(sfc.lab.onos) as page:
        page.open()
        page.shows("#connection", "Live")
        page.click("#tenants")
        page.click("#panel button", "Edit")
        page.enter(avoid="it")
        page.click("#panel button", "Try")
        page.shows("#panel .notice", "1 would stop")
        page.screenshot("tenants")
        page.click("#panel button", "Save")
        sfc.wait_state("web", "SUSPENDED")
        assert page.faults() == []
