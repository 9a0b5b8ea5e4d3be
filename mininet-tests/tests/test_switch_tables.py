"""What the app reads from the switches and keeps on them, past ONOS's flow store."""
import re
import time

import pytest

import flow_settings
import range_guards
from harness import Sfc
from lab import boot, faults
from lab.common import APP, OAR, Json, wait_until
from lab.controller import Controller
from lab.packets import Capture, new_marker
from range_guards import DEFAULT, wait_guarded

CHAIN = "--transit-in eu --process-in it --match proto=udp,dport=5000-5099 c h-paris h-vienna FW"


def test_a_stray_tag_dies_on_a_switch_that_no_chain_passes(sfc: Sfc) -> None:
    wait_guarded(sfc, DEFAULT)
    assert len(sfc.lab.ofctl("dump-flows", "Warsaw", range_guards.COOKIE, "--no-stats").splitlines()) == 7
    sfc.undo.callback(sfc.lab.ofctl, "del-flows", "Warsaw", "--strict", "priority=29000,dl_type=0x88b6")
    sfc.lab.ofctl("add-flow", "Warsaw", "priority=29000,dl_type=0x88b6,actions=flood")
    for tag, passes in ((1999, True), (2000, False), (3071, False), (3999, False), (4000, True)):
        marker = new_marker()
        with Capture(sfc.lab) as capture:
            sfc.lab.send_frame("h-warsaw", bytes.fromhex(f"0200000000010200000000028100{tag:04x}88b6") + marker * 4)
            assert ("Berlin" in capture.settled(marker).switches) == passes, tag


def test_guards_return_after_a_delete_and_a_reboot_and_follow_the_settings(sfc: Sfc) -> None:
    sfc.lab.ofctl("del-flows", "Warsaw", range_guards.COOKIE)
    wait_guarded(sfc, DEFAULT, "Warsaw")
    with faults.powered_off(sfc.lab, "Warsaw"):
        pass
    wait_guarded(sfc, DEFAULT, "Warsaw")
    sfc.undo.callback(wait_guarded, sfc, DEFAULT)
    sfc.configure(firstTag=2001, lastTag=2100, priority=31000)
    wait_guarded(sfc, {tag: 31000 for tag in range(2002, 2100)} | {2001: 30999, 2100: 30999})


def test_guards_are_withdrawn_while_onos_imports_rules_and_never_become_a_drop_of_all(sfc: Sfc) -> None:
    def copies() -> list[Json]:
        return [rule for rule in sfc.lab.onos.rest("GET", "/onos/v1/flows")["flows"]
                if int(rule["id"]) & 0xffffffffffff == 0x736663746167]
    wait_guarded(sfc, DEFAULT)
    with flow_settings.flipped(sfc, "importExtraneousRules"):
        # A copy that ONOS installed would fail this, since it is no guard.
        wait_guarded(sfc, {})
        wait_until(lambda: not copies(), "ONOS to forget its copies", every=0.3)
        wait_guarded(sfc, {})
    wait_guarded(sfc, DEFAULT)


@pytest.mark.parametrize("rule, verdict", [
    ("udp,actions=controller", "VIOLATION"), ("udp,nw_src=10.0.0.0/255.0.255.0,actions=drop", "UNKNOWN"),
    ("udp,actions=dec_ttl,output:1", "UNKNOWN")])
def test_audit_sees_a_rule_that_was_written_behind_onos(sfc: Sfc, rule: str, verdict: str) -> None:
    sfc.add(CHAIN)
    sfc.wait_verdict("c", "COMPLIANT")
    sfc.undo.callback(sfc.lab.ofctl, "del-flows", "Lyon", "cookie=0xbad/-1")
    sfc.lab.ofctl("add-flow", "Lyon", f"cookie=0xbad,priority=39000,{rule}")
    assert "rule bad " in str(sfc.wait_verdict("c", verdict)["findings"])


def test_audit_of_silent_switches_is_unknown_and_waits_for_them_together(sfc: Sfc) -> None:
    sfc.configure(probeMisses=1000)
    for name in ("london", "lisbon", "warsaw"):
        sfc.add(f"{name} h-{name} h-vienna none")
    with faults.mute(sfc.lab, "London"), faults.mute(sfc.lab, "Lisbon"), faults.mute(sfc.lab, "Warsaw"):
        start = time.monotonic()
        assert sfc.rest("GET", "audit")["summary"]["UNKNOWN"] == 3
        assert time.monotonic() - start < 5


@pytest.mark.parametrize("installed", [True, False])
def test_no_rule_goes_when_onos_is_killed(sfc: Sfc, controller: Controller, installed: bool) -> None:
    def ages() -> dict[str, float]:
        rules = re.findall(r"cookie=(\w+), duration=([\d.]+)s.*priority=(3\d{4}\S*)",
                           sfc.lab.ofctl("dump-flows", "Paris"))
        return {cookie + match: float(age) for cookie, age, match in rules}

    def polled() -> bool:
        device = sfc.lab.layout.switch("Paris").device
        return any(rule["deviceId"] == device and rule["state"] == "ADDED"
                   for rule in controller.rest("GET", "/onos/v1/flows")["flows"])
    sfc.add(CHAIN)
    # Nobody writes this one again, so it is still there only if ONOS never deleted what it did not know.
    sfc.undo.callback(sfc.lab.ofctl, "del-flows", "Paris", "cookie=0xbad/-1")
    sfc.lab.ofctl("add-flow", "Paris", "cookie=0xbad,priority=30000,dl_type=0x88b6,actions=drop")
    before = ages()
    if not installed:
        controller.uninstall(APP)
    try:
        sfc.lab.stop_controller()
        sfc.lab.start_controller()
        wait_until(polled, "ONOS to poll Paris", every=0.3)
        lost = sorted(before.keys() - ages().keys())
        assert len(before) > 9 and not lost, "\n".join(lost)
    finally:
        if not installed:
            controller.install(OAR)
            boot.wait_for_app(sfc.lab)


def test_an_operators_ban_on_extraneous_rules_is_warned_of_and_its_gap_reported(sfc: Sfc,
                                                                                controller: Controller) -> None:
    def warned() -> bool:
        return "allowExtraneousRules is false" in sfc.text("zones")

    def told_of_gap(name: str) -> bool:
        return "switch Paris lost the rules" in (notes := str(sfc.chain(name)["notes"])) and "were back" in notes
    assert flow_settings.value(controller, "allowExtraneousRules") and not warned()
    sfc.add(CHAIN)
    sfc.add("--transit-in eu --process-in ch --match proto=udp,dport=5100 barred h-paris h-vienna FW", "REJECTED")
    logged = len(controller.log.read_text())
    with flow_settings.flipped(sfc, "allowExtraneousRules"):
        wait_until(lambda: "allowExtraneousRules is false" in controller.log.read_text()[logged:], "a logged warning")
        assert warned()
        controller.set_active(APP, False)
        try:
            sfc.lab.stop_controller()
            sfc.lab.start_controller()
            wait_until(lambda: "tp_dst=5100" not in str(sfc.flows("Paris")), "ONOS to delete the fences", every=0.3)
        finally:
            controller.set_active(APP, True)
            boot.wait_for_app(sfc.lab)
        assert warned() and not flow_settings.value(controller, "allowExtraneousRules")
    sfc.lab.wait_discovered()
    wait_until(lambda: told_of_gap("c") and told_of_gap("barred"), "both chains to tell of the gap", every=0.3)
    sfc.wait_state("c", "ACTIVE")
    for chain in sfc.rest("GET", "audit")["chains"]:
        assert "switch Paris lost the rules" in str(chain["findings"]), chain
    assert not warned()


def test_the_apps_strays_are_swept_and_those_of_others_stay(sfc: Sfc) -> None:
    sfc.undo.callback(sfc.lab.ofctl, "del-flows", "Warsaw", "udp,tp_dst=5101")
    for cookie, port in ((0xbad, 1), (sfc.cookie | 1, 2)):
        sfc.lab.ofctl("add-flow", "Warsaw",
                      f"cookie={cookie:#x},priority=30500,in_port={port},udp,tp_dst=5101,actions=output:3")
    left = wait_until(lambda: rules if len(rules := [rule for rule in sfc.flows("Warsaw") if "tp_dst=5101" in rule]) < 2
                      else None, "the app's stray to go", 20, 0.2)
    assert "cookie=0xbad" in left[0]


def test_the_manuals_steps_leave_no_rule_of_the_apps(sfc: Sfc, controller: Controller) -> None:
    assert sfc.own_rules()
    controller.uninstall(APP)
    try:
        controller.rest("DELETE", f"/onos/v1/flows/application/{APP}")
        sfc.text(f"cfg set {flow_settings.COMPONENT} allowExtraneousRules")
        for node in sfc.lab.layout.switches:
            sfc.lab.ofctl("del-flows", node, range_guards.COOKIE)
        wait_until(lambda: not sfc.own_rules() and not flow_settings.value(controller, "allowExtraneousRules"),
                   "the app's rules and its setting to go", 20, 0.3)
    finally:
        controller.install(OAR)
        boot.wait_for_app(sfc.lab)
    wait_until(lambda: flow_settings.value(controller, "allowExtraneousRules"), "the app to set it again")
    wait_guarded(sfc, DEFAULT)
