"""The properties of ONOS's flow rule manager."""
from contextlib import contextmanager
from typing import Iterator

from harness import Sfc
from lab.common import wait_until
from lab.onos import Onos

COMPONENT = "org.onosproject.net.flow.impl.FlowRuleManager"


def value(onos: Onos, name: str) -> bool:
    return str(onos.rest("GET", f"/onos/v1/configuration/{COMPONENT}")[COMPONENT][name]).lower() == "true"


@contextmanager
def flipped(sfc: Sfc, name: str) -> Iterator[None]:
    def put(wanted: bool) -> None:
        sfc.text(f"cfg set {COMPONENT} {name} {str(wanted).lower()}")
        wait_until(lambda: value(sfc.lab.onos, name) == wanted, f"{name} to be {wanted}")
    before = value(sfc.lab.onos, name)
    put(not before)
    try:
        yield
    finally:
        put(before)
