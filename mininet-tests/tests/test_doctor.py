"""Each of the doctor's checks, failing and then mended."""
import json
from contextlib import suppress
from typing import Callable

import pytest

import flow_settings
import foreign
import range_guards
from browser import chromium
from harness import Sfc
from lab import faults
from lab.common import APP, OAR, Json, wait_until
from lab.controller import Controller
from lab.controller_control import wait_for_app
from lab.onos import ControllerError, Onos
from lab.openflow import Proxy
from processor import run_app_on

CONFIGURATION = "/onos/v1/network/configuration"
CHANNEL = "org.onosproject.onos-protocols-openflow-ctl"


def needs(onos: Onos) -> list[Json]:
    with suppress(ControllerError):
        return list(onos.rest("GET", "/onos/sovsfc/v1/doctor")["needs"])
    return []


def finds(onos: Onos, kind: str, subject: str, words: str = "") -> Json:
    return wait_until(lambda: next((need for need in needs(onos) if (need["kind"], need["subject"]) == (kind, subject)
                                    and words in need["detail"]), None), f"the doctor to find {kind}: {words}", 40, 0.3)


def wait_healthy(sfc: Sfc) -> None:
    wait_until(lambda: sfc.rest("GET", "doctor")["healthy"], "the doctor to find no problem", 40, 0.3)
    # On a busy machine the lab's links really are slower than stated.
    assert [each for each in sfc.rest("GET", "zones")["warnings"] if "ask its carrier" not in each] == []


def test_the_lab_is_healthy_before_the_first_chain_and_the_check_changes_nothing(sfc: Sfc) -> None:
    wait_healthy(sfc)
    tables = sfc.tables()
    viewed = sfc.lab.onos.viewer().cli("chains-doctor")
    assert viewed.returncode == 0 and viewed.stdout.endswith("No problem found.\n") and "Paris-Zurich" in viewed.stdout
    assert [(need["kind"], need["severity"]) for need in sfc.json("chains-doctor")["needs"]] == [
        ("LINK_ZONES", "ADVICE")]
    assert "remedy" in sfc.text("chains-doctor --help")
    assert all(set(rules) <= set(tables[node]) for node, rules in sfc.tables().items())


@pytest.mark.parametrize("name", ["allowExtraneousRules", "importExtraneousRules", "purgeOnDisconnection"])
def test_a_wrong_setting_comes_with_the_command_that_mends_it(sfc: Sfc, name: str) -> None:
    with flow_settings.flipped(sfc, name):
        remedy = finds(sfc.lab.onos, "ONOS_SETTING", name)["remedy"]
        assert name in sfc.text("zones")
        sfc.text(remedy.removeprefix("run: "))
        wait_healthy(sfc)


def test_a_switch_that_is_disconnected_silent_or_too_old(sfc: Sfc) -> None:
    lab = sfc.lab
    with faults.mute(lab, "Warsaw"):
        finds(lab.onos, "READABLE_TABLE", "Warsaw", "does not answer")
    wait_healthy(sfc)
    with faults.powered_off(lab, "Warsaw"):
        assert "fail_mode=secure" in finds(lab.onos, "SWITCH_CONNECTION", "Warsaw")["remedy"]
    wait_healthy(sfc)
    bridge = lab.layout.switch("Warsaw").bridge
    try:
        lab.run("ovs-vsctl", "set", "bridge", bridge, "protocols=OpenFlow10")
        finds(lab.onos, "OPENFLOW_VERSION", "Warsaw", "OpenFlow 1.0")
    finally:
        lab.run("ovs-vsctl", "set", "bridge", bridge, "protocols=OpenFlow13")
    wait_healthy(sfc)


@pytest.mark.parametrize("refuse, error", [(Proxy.refuse_as_bad_request, "BAD_REQUEST/EPERM"),
                                           (Proxy.refuse_without_quote, "FLOW_MOD_FAILED")])
def test_refusals_that_onos_ignores_and_the_rules_that_they_cost(sfc: Sfc, refuse: Callable[[Proxy], None],
                                                                 error: str) -> None:
    sfc.configure(probeMisses=1000)
    with faults.proxied(sfc.lab, "Milan") as switch:
        wait_healthy(sfc)
        refuse(switch)
        sfc.lab.ofctl("del-flows", "Milan", "dl_type=0x88b5")
        finds(sfc.lab.onos, "SWITCH_FEATURE", "Milan", error)
        finds(sfc.lab.onos, "RULES_IN_PLACE", "Milan", "lacks 3 of the rules")
        switch.behave()
        wait_healthy(sfc)


def test_refused_masks_are_warned_of_in_the_background(sfc: Sfc) -> None:
    def warned(words: str) -> None:
        wait_until(lambda: words in str(sfc.rest("GET", "zones")["warnings"]), f'a warning of "{words}"', 30, 0.3)
    sfc.configure(auditIntervalMs=500)
    with faults.proxied(sfc.lab, "Warsaw") as switch:
        switch.refuse_masks(vlan=True)
        sfc.lab.ofctl("del-flows", "Warsaw", range_guards.COOKIE)
        warned("Warsaw refused the masked VLAN matches")
        switch.refuse_masks()
        wait_healthy(sfc)
        sfc.text("chain-add --match proto=udp,dport=5000-5099 ranged h-warsaw h-berlin FW")
        warned("a coarser fence is in use")
        finds(sfc.lab.onos, "SWITCH_FEATURE", "Warsaw", "masked port match (BAD_MATCH/BAD_MASK)")
        switch.behave()
        sfc.remove_all()
        sfc.add("--match proto=udp,dport=6000-6099 later h-warsaw h-berlin FW")
        wait_healthy(sfc)


def test_other_rules_above_the_chains_on_the_page(sfc: Sfc) -> None:
    with chromium(sfc.lab.onos) as page:
        page.open()
        page.shows("#summary", "12 switches")
        page.click("#doctor")
        page.shows("#panel .notice", "No problem found")
        foreign.divert(sfc, "Lyon", "CONTROLLER")
        sfc.undo.callback(sfc.lab.ofctl, "del-flows", "Madrid", "cookie=0xbad/-1")
        sfc.lab.ofctl("add-flow", "Madrid", "cookie=0xbad,priority=30000,udp,actions=flood")
        finds(sfc.lab.onos, "RULE_PRIORITY", "Lyon", foreign.APP)
        finds(sfc.lab.onos, "RULE_PRIORITY", "Madrid", "unknown to ONOS")
        page.click("#panel button", "Check again")
        page.shows("#panel .notice", "2 problems")
        page.lists("#panel li > strong", ["Lyon", "Madrid", "links"])
        page.shows("#panel li", "keep them below priority 30000")
        page.screenshot("doctor")
        assert page.faults() == []
    sfc.undo.close()
    wait_healthy(sfc)


def test_a_switch_and_a_shared_link_without_zones(sfc: Sfc) -> None:
    onos = sfc.lab.onos
    sfc.annotate("Warsaw", {"zone": ""})
    finds(onos, "SWITCH_ZONES", "Warsaw")
    sfc.annotate("Warsaw", {"zone": "pl"})
    wait_healthy(sfc)

    sfc.make_indirect("Paris", "Zurich")
    assert finds(onos, "LINK_ZONES", "Paris-Zurich", "shared segment")["severity"] == "PROBLEM"
    catalogue = onos.rest("GET", f"{CONFIGURATION}/apps/{APP}/catalogue")
    onos.rest("POST", f"{CONFIGURATION}/apps/{APP}/catalogue",
              catalogue | {"links": [{"a": "Paris", "b": "Zurich", "zones": ["fr", "ch"]}]})
    wait_healthy(sfc)
    assert "Paris-Zurich" not in json.dumps(needs(onos))


def test_a_solver_that_cannot_load(sfc: Sfc, controller: Controller) -> None:
    run_app_on(sfc, controller, "riscv64")
    finds(controller, "SOLVER", "solver", "riscv64")
    sfc.undo.close()
    wait_healthy(sfc)


def test_the_app_starts_without_openflow_and_finds_it_when_it_comes(bare: Controller) -> None:
    bare.install(OAR)
    wait_for_app(bare)
    # Installing the app would start ONOS's bundles again, so it is restarted instead.
    for command in (f"bundle:stop {APP}", f"bundle:stop {CHANNEL}", f"bundle:start {APP}"):
        assert (done := bare.cli(command)).returncode == 0, command + done.stdout + done.stderr
    assert "app activate org.onosproject.openflow" in finds(bare, "OPENFLOW_APP", "OpenFlow")["remedy"]
    assert bare.rest("GET", "/onos/sovsfc/v1/chains") == {"chains": []}

    assert bare.cli(f"bundle:start {CHANNEL}").returncode == 0
    assert "protocols=OpenFlow13" in finds(bare, "SWITCH_CONNECTION", "switches", "no switch is connected")["remedy"]
    assert "no switch is connected" in str(bare.rest("GET", "/onos/sovsfc/v1/zones")["warnings"])
