"""An operator's work, done on the page. The screenshots are left in target/screenshots."""
import json
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from itertools import combinations
from pathlib import Path
from typing import Iterator
from urllib.parse import quote

import pytest
from selenium.webdriver.common.keys import Keys

from browser import Browser, chromium
from foreign import divert
from harness import Sfc
from lab.common import BACKBONE
from lab.packets import Capture, Stream
from lab.running import Lab

ROWS = "#rows th"


@pytest.fixture(scope="module")
def browser(lab: Lab) -> Iterator[Browser]:
    with chromium(lab.onos) as started:
        yield started


@pytest.fixture
def page(browser: Browser, sfc: Sfc) -> Iterator[Browser]:
    yield browser
    browser.driver.get("about:blank")
    assert browser.faults() == []


def load_backbone_chains(sfc: Sfc) -> None:
    sfc.rest("POST", "scenario", [chain | {end: f"h-{chain[end].lower()}" for end in ("from", "to")}
                                  for chain in json.loads(BACKBONE.read_text())["chains"]])


def test_a_request_is_previewed_rejected_and_fixed(page: Browser, sfc: Sfc) -> None:
    page.open()
    page.shows("#table-note", "No chains yet")
    page.click("#request")
    page.click_map("Paris")
    page.click_map("Vienna")
    page.enter(id="payroll", functions="FW, DPI", mbps="50 Mbps", transitIn="ue")
    page.shows("#panel [role=alert]", 'unknown zone "ue"')
    page.enter(transitIn="")
    page.enter(tenant="acme")
    page.shows(".stops", "Paris → Zurich")

    page.enter(transitIn="eu", maxLatencyMs="6ms")
    page.shows("#panel .notice", "LATENCY")
    assert page.on_map(".node.forbidden") == ["London", "Zurich"]
    page.screenshot("preview-rejected")
    page.click(".fixes button", "Apply")
    page.shows("#panel .notice", "It would be admitted")
    page.screenshot("preview-fixed")
    assert sfc.rest("GET", "chains")["chains"] == []

    page.enter(transitIn="eu", maxLatencyMs="6")
    page.shows("#panel .notice", "LATENCY")
    page.click("form button", "Request")
    page.lists("#rows .state", ["REJECTED"])
    page.shows("#panel h2", "payroll")
    page.shows(".fixes", "Apply")
    page.screenshot("rejected")
    page.click(".fixes button", "Apply")
    page.lists("#rows .state", ["ACTIVE"])
    page.lists(".badge", ["from", "1 FW", "2 DPI", "to"])
    chain = sfc.chain("payroll")
    assert (chain["state"], chain["tenant"], chain["from"], chain["to"]) == ("ACTIVE", "acme", "h-paris", "h-vienna")
    assert len(page.each(".hop")) == len(chain["embedding"]["path"]) - 1

    page.click("#panel button", "Edit")
    page.enter(mbps="5G")
    page.shows("#panel .notice.bad", "")
    page.enter(mbps="0.2G")
    page.click("form button", "Save")
    page.shows("#rows", "200 Mbps")
    page.click("#panel button", "Remove")
    page.click("#panel button.danger")
    page.shows("#table-note", "No chains yet")
    assert sfc.rest("GET", "chains")["chains"] == []


def test_a_standby_is_shown_traced_and_moved_by_a_drain(page: Browser, sfc: Sfc) -> None:
    sfc.add("--protect --process-in de --transit-in eu pay h-paris h-vienna FW")
    page.open()
    page.click("#rows tr", "pay")
    page.shows("#panel", "covers every link")
    page.until(lambda: page.each(".hop.standby"), "the standby on the map")
    page.click("#panel button", "Trace")
    page.shows("#panel .notice.good", "Paris → Frankfurt → Berlin → Vienna")
    page.screenshot("standby")
    page.click_map("Amsterdam – Berlin")
    page.shows("#panel", "measured: ")
    sfc.undo.callback(sfc.text, "chains-drain --undo --link Amsterdam-Berlin")
    page.click("#panel button", "Drain")
    page.until(lambda: page.on_map(".link.draining") == ["Amsterdam – Berlin"], "the link to show as drained")
    page.click("#panel button", "Put back in use")
    page.until(lambda: not page.on_map(".link.draining"), "the link to show as in use")


def test_a_cut_link_is_foreseen_and_then_shown_live(page: Browser, sfc: Sfc) -> None:
    load_backbone_chains(sfc)
    # Opening a capture waits until the switches' caches follow the new rules, so that no packet is counted half-way.
    with Capture(sfc.lab), Stream(sfc.lab, "h-paris", "h-warsaw", 7000, payload=bytes(1200)) as stream:
        stream.start().wait_flowing(100)
    page.open()
    page.click("#rows tr", "ledger")
    page.shows(".stops", "Berlin → Warsaw")
    page.until(lambda: len(counts := page.each(".stops .muted")) == 4 and len(set(counts)) == 1
               and counts[0] != "0 packets", "every stop to have counted the same packets")
    page.shows(".verdict", "COMPLIANT")
    page.shows("#audit", "no violation")
    zones = {zone for node in sfc.lab.layout.switches.values() for zone in node.zones}
    page.until(lambda: len(page.each(".country.zoned")) == len(zones), "each zone's country to be coloured")
    assert "Paris – Zurich" in page.on_map(".link.forbidden")
    page.screenshot("light")
    assert all(url.split("@")[-1].removeprefix("http://").startswith(page.url.removeprefix("http://")) for url in
               page.driver.execute_script("return performance.getEntriesByType('resource').map(e => e.name)"))

    page.click_map("Berlin – Warsaw")
    page.shows("#panel .notice", "1 chain would move")
    assert page.each(".hop.detour")
    page.screenshot("what-if")
    page.click_map("Milan")
    page.shows("#panel .notice", "would be suspended")

    page.click("#rows tr", "ledger")
    sfc.lab.set_link("Berlin", "Warsaw", up=False)
    page.shows(".stops", "Vienna → Warsaw")
    page.until(lambda: page.on_map(".link.down") == ["Berlin – Warsaw"], "the link to be drawn as down")
    sfc.lab.set_link("Vienna", "Warsaw", up=False)
    page.shows("#news", "Chain ledger got suspended")
    page.shows("#panel", "SUSPENDED")
    page.screenshot("cut")
    sfc.lab.set_link("Vienna", "Warsaw", up=True)
    page.shows(".stops", "Vienna → Warsaw")


def test_the_audit_shows_a_foreign_rule(page: Browser, sfc: Sfc) -> None:
    sfc.add("--tenant acme --transit-in eu payroll h-paris h-vienna FW")
    page.open()
    page.click("#audit")
    page.shows("#panel", "COMPLIANT")
    paris, (shortcut,) = sfc.lab.layout.switch("Paris"), sfc.lab.layout.between("Paris", "Zurich")
    port = shortcut.a if shortcut.a.switch == paris else shortcut.b
    divert(sfc, "Paris", port.number)
    page.click("#panel button", "Audit now")
    page.shows("#audit", "1 violation")
    page.shows("#panel", "Zurich")
    page.shows("#rows", "VIOLATION")
    assert page.on_map(".node.stray") == ["Zurich"]
    page.screenshot("audit")
    assert f"{page.url}v1/audit?format=csv&tenant=acme" in page.each("#panel a", "e.href")


def test_a_drained_vnf_is_one_click_from_use(page: Browser, sfc: Sfc) -> None:
    sfc.undo.callback(sfc.rest, "DELETE", "vnfs/fw-milan/drain")
    page.open()
    page.shows("#table-note", "No chains yet")
    page.click_map("Milan")
    page.click("#panel button", "fw-milan")
    page.click("#panel button", "Drain")
    page.shows("#panel .state", "DRAINING")
    sfc.add("scans h-lyon h-vienna FW@it", "REJECTED")
    page.click("#rows tr", "scans")
    page.shows(".fixes", "back in use")
    page.click(".fixes li:has(.slot) button", "Apply")
    page.shows(".stops", "fw-milan")


def test_the_keyboard_is_enough(page: Browser, sfc: Sfc) -> None:
    load_backbone_chains(sfc)
    page.open()
    page.shows("#count", "5")
    page.type("/", "bank active")
    page.lists(ROWS, ["cards", "ledger"])
    page.type(Keys.DOWN, Keys.DOWN)
    page.lists("#panel h2", ["ledger"])
    page.type("n", "typed", Keys.TAB, Keys.TAB, "h-lyon", Keys.TAB, "h-berlin", Keys.TAB, "FW", Keys.TAB, "5")
    page.type(Keys.ENTER)
    page.lists("#panel h2", ["typed"])
    assert sfc.chain("typed")["to"] == "h-berlin"
    page.type("a")
    page.lists("#panel h2", ["Audit"])
    page.type(Keys.ESCAPE)
    page.lists("#panel h2", ["Network"])
    page.tab_to("[name=lose]")
    page.type("de", Keys.ENTER)
    page.lists("#panel h2", ["Zone de"])
    page.shows("#panel .rows", "ledger")
    page.tab_to("#canvas")
    places = partial(page.each, ".node", "e.getAttribute('transform')")
    before = places()
    page.type("+", Keys.LEFT)
    assert places() != before
    page.type("0")
    assert places() == before


def test_names_stay_text_in_the_dark_too(page: Browser, sfc: Sfc) -> None:
    name = '<img src=x onerror="alert(1)"> & </td>'
    load_backbone_chains(sfc)
    sfc.rest("POST", "chains", {"id": name, "tenant": "<b>acme</b>", "from": "h-lisbon", "to": "h-berlin",
                                "functions": "NAT,FW@de,DPI@it", "mbps": 400, "avoid": "ch"})
    page.open("#chain=" + quote(name))
    page.lists("#panel h2", [name])
    page.shows("#panel dd", "<b>acme</b>")
    light = page.each("body", "getComputedStyle(e).backgroundColor")
    page.click("#theme")
    assert page.each("body", "getComputedStyle(e).backgroundColor") != light
    page.screenshot("dark")
    page.click("#theme")
    page.click("#audit")
    page.shows("#panel", name)
    assert name in page.each(ROWS) and page.each("main img, main b") == []


def test_a_page_with_nothing_to_show_fetches_only_the_summary(page: Browser, sfc: Sfc) -> None:
    def fetched() -> list[str]:
        return list(page.driver.execute_script(
            "return performance.getEntriesByType('resource').map(entry => entry.name.split('/').pop())"))
    load_backbone_chains(sfc)
    page.open()
    page.shows("#audit", "no violation")
    page.until(lambda: fetched()[-4:] == ["summary"] * 4, "four rounds that ask for nothing else")
    assert [name for name in fetched() if name.startswith(("chains", "changes"))][0] == "changes"


def test_a_silent_controller_is_said_and_outlived(page: Browser, sfc: Sfc) -> None:
    page.devtools("Network.enable")
    page.devtools("Network.setBlockedURLs", urls=["*/v1/*"])
    try:
        page.open()
        page.shows("#connection", "does not answer")
        assert page.each("#request", "e.disabled") == [True]
    finally:
        page.devtools("Network.setBlockedURLs", urls=[])
    page.shows("#connection", "Live")
    assert len(page.on_map(".node")) == len(sfc.lab.layout.switches)


def test_a_viewer_previews_but_cannot_request(sfc: Sfc) -> None:
    with chromium(sfc.lab.onos.viewer()) as page:
        page.open()
        page.shows("#connection", "viewer")
        page.type("n", "mine", Keys.TAB, Keys.TAB, "h-lyon", Keys.TAB, "h-berlin", Keys.TAB, "FW", Keys.TAB, "5")
        page.shows("#panel .notice", "It would be admitted")
        assert page.each("[type=submit]", "e.disabled") == [True]


def test_another_sites_form_changes_nothing(page: Browser, sfc: Sfc, tmp_path: Path) -> None:
    sfc.add("payroll h-paris h-vienna FW")
    page.open()
    page.lists(ROWS, ["payroll"])
    # A plain-text form sends NAME=VALUE, which here is a valid chain object.
    chain = '{"id": "planted", "from": "h-lyon", "to": "h-milan", "functions": "FW", "mbps": 1, "tenant": "'
    (tmp_path / "index.html").write_text(f"""<form method=post enctype=text/plain action="{page.url}v1/chains">
        <input name='{chain}' value='"}}'><button>Go</button></form>""")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=str(tmp_path))) as site:
        threading.Thread(target=site.serve_forever, daemon=True).start()
        try:
            page.driver.get(f"http://127.0.0.1:{site.server_port}/")
            page.click("button")
            page.shows("body", "another site")
        finally:
            site.shutdown()
    assert [chain["id"] for chain in sfc.rest("GET", "chains")["chains"]] == ["payroll"]


def test_750_switches_without_coordinates_are_laid_out_legibly(page: Browser) -> None:
    """No lab of that size runs on two cores, so the page is handed a network of the described form."""
    nodes = [{"id": f"n{i}", "name": f"switch {i}", "zones": [f"z{i // 150}"]} for i in range(750)]
    links = [{"id": f"{i}-{j}", "a": f"n{i}", "b": f"n{j}", "mbps": 1000, "delayMs": 1, "zones": [], "usedMbps": [i, 0]}
             for i in range(750) for j in (i + 1, i + 30) if j < 750 and (j == i + 30 or j % 30)]
    network = {"functions": {}, "groups": {}, "nodes": nodes, "links": links, "hosts": [], "warnings": []}
    script = page.devtools("Page.addScriptToEvaluateOnNewDocument", source=f"""const real = fetch; window.fetch =
        (url, init) => url.endsWith("v1/network") ? Promise.resolve(Response.json({json.dumps(network)}))
                                                  : real(url, init);""")
    try:
        page.open()
        page.shows("#summary", "750 switches")
    finally:
        page.devtools("Page.removeScriptToEvaluateOnNewDocument", **script)
    page.screenshot("large")
    box = "e.getBoundingClientRect().toJSON()"
    (canvas,), dots, labels = (page.each(selector, box) for selector in ("#canvas", ".dot", ".label"))
    assert len(dots) == 750 and len(labels) >= 5 and page.each(".country") == []
    assert all(canvas["left"] < dot["x"] < canvas["right"] and canvas["top"] < dot["y"] < canvas["bottom"]
               for dot in dots)
    assert not any(a["left"] < b["right"] and b["left"] < a["right"]
                   and a["top"] < b["bottom"] and b["top"] < a["bottom"]
                   for shapes in (dots, labels) for a, b in combinations(shapes, 2))
    page.enter(lose="switch 375" + Keys.ENTER)
    page.shows(".label.focus", "switch 375")
