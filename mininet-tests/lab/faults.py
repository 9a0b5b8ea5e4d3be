"""Things that go wrong with a switch or a link, each for the length of a block."""
import socket
from contextlib import contextmanager, suppress
from threading import Event, Thread, Timer
from typing import Iterator

from lab import netns
from lab.common import Json, wait_until
from lab.controller import OPENFLOW_PORT
from lab.openflow import Proxy
from lab.packets import ETH_P_ALL
from lab.running import Lab


@contextmanager
def powered_off(lab: Lab, node: str) -> Iterator[None]:
    """The switch is gone, and returns with empty tables."""
    bridge = lab.layout.switch(node).bridge
    # Open vSwitch destroys a bridge whose type it does not know, and keeps its configuration.
    lab.run("ovs-vsctl", "set", "bridge", bridge, "datapath_type=off")
    try:
        wait_until(lambda: not _device(lab, node)["available"], f"ONOS to lose {node}")
        yield
    finally:
        lab.run("ovs-vsctl", "set", "bridge", bridge, "datapath_type=netdev")


@contextmanager
def table_full(lab: Lab, node: str, limit: int = 1) -> Iterator[None]:
    """The switch refuses every new rule, or those beyond a limit."""
    bridge = lab.layout.switch(node).bridge
    lab.run("ovs-vsctl", "--", "--id=@table", "create", "flow_table", f"flow_limit={limit}", "overflow_policy=refuse",
            "--", "set", "bridge", bridge, "flow_tables:0=@table")
    try:
        yield
    finally:
        lab.run("ovs-vsctl", "clear", "bridge", bridge, "flow_tables")


@contextmanager
def mute(lab: Lab, node: str) -> Iterator[None]:
    """The switch stays connected, but nothing that it says reaches the controller, nor do its VNFs' probes."""
    port = str(_device(lab, node)["annotations"]["channelId"]).rpartition(":")[2]
    table = f"inet mute{port}"
    lab.run("nft", f"add table {table}; add chain {table} out {{ type filter hook postrouting priority 0; }}; "
            f"add rule {table} out tcp sport {port} tcp dport {OPENFLOW_PORT} drop")
    try:
        yield
    finally:
        lab.run("nft", f"delete table {table}")


@contextmanager
def unmanaged(lab: Lab, node: str) -> Iterator[None]:
    """The switch cannot reach its one controller, and goes on forwarding by the rules that it has."""
    bridge = lab.layout.switch(node).bridge
    target = lab.run("ovs-vsctl", "get", "controller", bridge, "target").strip()
    lab.run("ovs-vsctl", "set", "controller", bridge, 'target="unix:nobody"')
    try:
        yield
    finally:
        lab.run("ovs-vsctl", "set", "controller", bridge, f"target={target}")


@contextmanager
def proxied(lab: Lab, node: str) -> Iterator[Proxy]:
    """
    The switch's channels lead through a proxy, which the block tells how to misbehave. The switch reconnects at both
    ends of the block and keeps its rules; each time, this waits until ONOS knows the whole network again.
    """
    targets = lab.run("ovs-vsctl", "get-controller", lab.layout.switch(node).bridge).split()
    proxy = Proxy()
    try:
        with netns.inside(lab.namespace):
            ports = [proxy.listen((target.split(":")[1], OPENFLOW_PORT)) for target in targets]
        _reconnect(lab, node, [f"tcp:127.0.0.1:{port}" for port in ports])
        yield proxy
    finally:
        proxy.close()
        _reconnect(lab, node, targets)


def _reconnect(lab: Lab, node: str, targets: list[str]) -> None:
    """By way of a controller that is not there: with none at all, Open vSwitch would empty its tables."""
    bridge = lab.layout.switch(node).bridge
    lab.run("ovs-vsctl", "set-controller", bridge, "unix:nobody")
    try:
        wait_until(lambda: not _device(lab, node)["available"], f"ONOS to lose {node}")
    finally:
        lab.run("ovs-vsctl", "set-controller", bridge, *targets)
    lab.wait_discovered()


def _device(lab: Lab, node: str) -> Json:
    return dict(lab.onos.rest("GET", f"/onos/v1/devices/{lab.layout.switch(node).device}"))


@contextmanager
def delayed(lab: Lab, a: str, b: str, ms: float) -> Iterator[None]:
    """What `a` sends to `b` waits so long first. It is held here, since not every kernel has netem."""
    link = lab.layout.between(a, b)[0]
    interface = (link.a if link.a.switch is lab.layout.switch(a) else link.b).interface
    lab.run("ip", "link", "add", "held", "up", "type", "veth", "peer", "held-end")
    lab.run("ip", "link", "set", "held-end", "up")
    with netns.inside(lab.namespace):
        taken, sent = (socket.socket(socket.AF_PACKET, socket.SOCK_RAW) for _ in range(2))
    taken.bind(("held", ETH_P_ALL))
    taken.settimeout(0.1)
    sent.bind((interface, 0))
    sent.setsockopt(socket.SOL_SOCKET, socket.SO_MARK, 1)
    ended = Event()

    def hold() -> None:
        while not ended.is_set():
            with suppress(TimeoutError):
                (timer := Timer(ms / 1000, sent.send, [taken.recv(1 << 16)])).start()
                timers.append(timer)
    timers: list[Timer] = []
    (holder := Thread(target=hold)).start()
    try:
        lab.run("nft", f"table netdev held {{ chain out {{ type filter hook egress device {interface} priority 0; "
                       "meta mark != 1 fwd to held; }; }")
        yield
    finally:
        lab.run("nft", "add table netdev held; delete table netdev held")
        ended.set()
        holder.join()
        for timer in timers:
            timer.join()
        taken.close()
        sent.close()
        lab.run("ip", "link", "delete", "held")


@contextmanager
def bfd(lab: Lab, a: str, b: str, interval_ms: int) -> Iterator[None]:
    """No fault, but a way to see one: both ends of a link watch it with BFD, as the manual describes."""
    link = lab.layout.between(a, b)[0]
    try:
        for end in (link.a, link.b):
            lab.run("ovs-vsctl", "set", "interface", end.interface, "bfd:enable=true", f"bfd:min_tx={interval_ms}",
                    f"bfd:min_rx={interval_ms}")
        for end in (link.a, link.b):
            lab.run("ovs-vsctl", "--timeout=30", "wait-until", "interface", end.interface, "bfd_status:state=up",
                    "bfd_status:remote_state=up")
        yield
    finally:
        for end in (link.a, link.b):
            lab.run("ovs-vsctl", "clear", "interface", end.interface, "bfd")
