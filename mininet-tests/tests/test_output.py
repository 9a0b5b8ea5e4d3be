"""The JSON that scripts read, from the commands and from REST, keeps its fields."""
import json

import pytest

from harness import Sfc
from lab.common import wait_until
from shapes import assert_keeps_fields, breaks

# These give each list in the what-if answers an item.
OTHERS = [{"id": "free", "from": "h-amsterdam", "to": "h-warsaw", "functions": "FW", "mbps": 10},
          {"id": "tied", "from": "h-lyon", "to": "h-vienna", "functions": "FW@it", "mbps": 10},
          {"id": "bulk", "from": "h-lisbon", "to": "h-madrid", "functions": "none", "mbps": 1200},
          {"id": "barred", "from": "h-zurich", "to": "h-milan", "functions": "FW", "mbps": 10, "transitIn": "eu"}]
# The sample, then the command and the request that give it.
REPORTS: list[tuple[str, str, str, str, object]] = [
    ("chains", "chains", "GET", "chains", None),
    ("chain", "chains payroll", "GET", "chains/payroll", None),
    ("explanation", "chain-explain hurried", "GET", "chains/hurried/explanation", None),
    ("zones", "zones", "GET", "zones", None),
    ("vnfs", "vnfs", "GET", "vnfs", None),
    ("scenario", "chains-export", "GET", "scenario", None),
    ("audit", "chains-audit", "GET", "audit", None),
    ("doctor", "chains-doctor", "GET", "doctor", None),
    ("optimize", "chains-optimize --dry-run", "POST", "optimize?dryRun=true", {}),
    ("whatif-lose", "chains-whatif --zone de", "POST", "whatif", {"lose": {"zones": ["de"]}}),
    *((f"whatif-{ask}", f"chains-whatif --{ask}", "POST", "whatif", {"ask": ask})
      for ask in ("single-failures", "sovereignty", "capacity"))]


def test_commands_and_rest_keep_their_fields(sfc: Sfc) -> None:
    assert_keeps_fields("chain-add", sfc.add(
        "--max-latency 40ms --process-in de,it --transit-in eu --avoid ch --symmetric --return-mbps 5 --weight 2 "
        "--tenant acme --match proto=tcp,dport=443 payroll h-paris h-vienna FW,DPI@de"))
    sfc.add("--max-latency 1ms --fail-open hurried h-madrid h-warsaw FW", "REJECTED")
    assert_keeps_fields("chains-load", sfc.rest("POST", "scenario", OTHERS))
    wait_until(lambda: int(sfc.rest("GET", "audit")["summary"]["COMPLIANT"]) == 3, "the switches' reports", every=0.3)
    for sample, command, method, path, body in REPORTS:
        assert_keeps_fields(sample, sfc.json(command))
        assert_keeps_fields(sample, sfc.rest(method, path, body))
    sfc.undo.callback(sfc.rest, "DELETE", "vnfs/fw-milan/drain")
    assert_keeps_fields("vnf-drain", sfc.json("vnf-drain fw-milan"))
    assert_keeps_fields("vnf-add", sfc.json("vnf-add --cpu 1 spare Berlin/99 FW"))
    assert_keeps_fields("vnf-remove", sfc.json("vnf-remove spare"))
    assert_keeps_fields("error", json.loads(sfc.refusal("chains -j nobody")))
    assert_keeps_fields("chain-remove", sfc.json("chain-remove --all"))


@pytest.mark.parametrize("found, faults", [
    ({"list": [{}, {"n": 2.5, "new": True}]}, []),
    ({"list": [{"renamed": 1}]}, ["x.list[].n was a number and is missing"]),
    ({"list": [{"n": "1"}]}, ["x.list[].n was a number and is text"]),
    ({"list": []}, ["x.list[] was an object and is missing"])])
def test_only_an_added_field_is_compatible(found: object, faults: list[str]) -> None:
    assert breaks({"list": [{"n": 1}]}, found, "x") == faults
