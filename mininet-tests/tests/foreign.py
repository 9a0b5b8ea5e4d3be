"""Another app's rule that gets in the way of the chains."""
from harness import Sfc

APP = "org.example.foreign"


def divert(sfc: Sfc, node: str, port: object) -> None:
    """Sends all IPv4 on a switch out of one port, above the chains' rules, until the test ends."""
    device = sfc.lab.layout.switch(node).device
    sfc.undo.callback(sfc.lab.onos.rest, "DELETE", f"/onos/v1/flows/application/{APP}")
    sfc.lab.onos.rest("POST", f"/onos/v1/flows/{device}?appId={APP}", {
        "priority": 35000, "isPermanent": True, "deviceId": device,
        "selector": {"criteria": [{"type": "ETH_TYPE", "ethType": "0x800"}]},
        "treatment": {"instructions": [{"type": "OUTPUT", "port": str(port)}]}})
