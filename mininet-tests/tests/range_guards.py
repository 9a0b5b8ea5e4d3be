"""The rules that drop the app's tag range, as a switch lists them."""
import re

from harness import Sfc
from lab.common import wait_until

COOKIE = "cookie=0x736663746167/0xffffffffffff"
DEFAULT = {tag: 30000 for tag in range(2000, 4000)}


def guarded(sfc: Sfc, node: str) -> dict[int, int]:
    """The priority at which each tag is dropped."""
    tags = {}
    for rule in sfc.lab.ofctl("dump-flows", node, COOKIE, "--no-stats").splitlines():
        found = re.search(r"priority=(\d+),(?:dl_vlan=(\d+)|vlan_tci=(0x\w+)/(0x\w+)) actions=drop$", rule)
        assert found, rule
        tag, mask = (int(found[2]), 0xfff) if found[2] else (int(found[3], 16) & 0xfff, int(found[4], 16) & 0xfff)
        tags |= {each: int(found[1]) for each in range(4096) if each & mask == tag}
    return tags


def wait_guarded(sfc: Sfc, wanted: dict[int, int], *nodes: str) -> None:
    """Of every switch, unless some are named."""
    for node in nodes or sfc.lab.layout.switches:
        wait_until(lambda: guarded(sfc, node) == wanted, f"the guards of {node}", 30, 0.2)
