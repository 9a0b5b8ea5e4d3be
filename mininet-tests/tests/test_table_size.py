"""A switch that states the size of its table is never sent more."""
import json

from harness import Sfc
from lab import faults, netcfg
from lab.common import Json, wait_until
from watch import Watch

PORT = 5900


def request(name: str, port: int, zones: str) -> str:
    return f"--mbps 1 --transit-in eu --process-in {zones} --match proto=udp,dport={port} {name} h-paris h-vienna FW"


def milan(sfc: Sfc) -> Json:
    return next(node for node in sfc.rest("GET", "network")["nodes"] if node["name"] == "Milan")


def state_size(sfc: Sfc, size: int) -> None:
    sfc.annotate("Milan", {"sfc.maxRules": str(size)})
    wait_until(lambda: milan(sfc).get("maxRules") == size, "the app to read Milan's table size")


def retract_size(sfc: Sfc) -> None:
    switch = sfc.lab.layout.switch("Milan")
    sfc.lab.onos.rest("POST", f"/onos/v1/network/configuration/devices/{switch.device}/annotations",
                      netcfg.network(sfc.lab.layout)["devices"][switch.device]["annotations"])
    wait_until(lambda: "maxRules" not in milan(sfc), "Milan to state no size")


def test_chains_go_round_a_full_table_or_wait_for_room_in_it(sfc: Sfc) -> None:
    assert sfc.add(request("first", PORT, "it,de"))["embedding"]["vnfs"] == ["fw-milan"]
    sfc.undo.callback(retract_size, sfc)
    state_size(sfc, 1000)
    size = milan(sfc)["rules"]
    others = [rule for rule in sfc.flows("Milan") if "CONTROLLER" in rule and "in_port" not in rule]
    assert size == len(sfc.flows("Milan")) - len(others)
    state_size(sfc, size)
    # The limit also counts the rules that Open vSwitch hides from the controller.
    whole = sfc.lab.appctl("bridge/dump-flows", sfc.lab.layout.switch("Milan").bridge).splitlines()
    with faults.table_full(sfc.lab, "Milan", sum("table_id=" not in rule for rule in whole)):
        assert sfc.add(request("round", PORT + 1, "it,de"))["embedding"]["vnfs"] == ["fw-berlin"]
        waiting = sfc.add(request("waiting", PORT + 2, "it"), "REJECTED")
        assert waiting["reason"] == "TABLE_FULL" and f"Milan, where {size} of {size} are taken" in waiting["detail"]
        assert "TABLE_FULL" in sfc.text("chain-explain waiting")
        assert "sfc.maxRules" in sfc.refusal("chain-add --mbps 1 local h-milan h-vienna FW")
        assert size in [node.get("maxRules") for node in json.loads(sfc.text("chains-export"))["nodes"]]
        with Watch(sfc, "h-paris", "h-vienna", PORT + 2, ["FW"]) as packets:
            packets.wait_dropped()
            sfc.text("chain-remove first")
            assert packets.flowing().vnfs == ["fw-milan"]
        assert "refused" not in str(sfc.chain("waiting")["history"])
        doctor = sfc.rest("GET", "doctor")
        assert doctor["healthy"] and doctor["memory"]["chains"] == 2
