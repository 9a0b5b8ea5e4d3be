"""
Process 1 of the lab's network, process and mount namespaces. It builds the Mininet network and then holds it.
When it ends, however that happens, the kernel ends every process of the lab and frees its interfaces and mounts.

It reads its orders as one line of JSON, answers with one line when the namespaces stand and one when the network does,
and ends when its input closes, unless it was sent a second line first.
"""
import json
import os
import resource
import socket
import sys
from pathlib import Path
from threading import Thread

from mininet.net import Mininet
from mininet.node import OVSSwitch, RemoteController

from lab import host_setup, relay
from lab.common import Json, LabError, run
from lab.layout import Layout


def main() -> None:
    orders = json.loads(sys.stdin.readline())
    Thread(target=_follow_starter, daemon=True).start()
    folder = Path(orders["folder"])
    try:
        outer_pid = int(os.readlink("/proc/self"))
        layout = Layout(json.loads((folder / "scenario.json").read_text()))
        _isolate(folder, layout)
        _open_relay(orders)
        _answer({"pid": outer_pid})
        _start_open_vswitch(folder)
        network = _build(layout, orders["controllers"])
        _answer({"hostPids": {name: host.pid for name, host in zip(layout.hosts, network.hosts)}})
    except LabError as error:
        _answer({"error": str(error)})
        return
    while True:
        os.wait()


def _answer(message: Json) -> None:
    print(json.dumps(message), flush=True)


def _follow_starter() -> None:
    if not sys.stdin.readline():
        os._exit(0)


def _isolate(folder: Path, layout: Layout) -> None:
    most_files = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (most_files, most_files))
    names = "".join(f"{host.ip} {host.name}\n{host.ip6} {host.name}\n" for host in layout.hosts.values() if host.ip)
    (folder / "hosts").write_text(f"{Path('/etc/hosts').read_text()}\n127.0.0.1 {socket.gethostname()}\n{names}")
    # Programs prefer IPv4, the family that the NATs translate, unless they are told otherwise.
    (folder / "gai.conf").write_text("precedence ::ffff:0:0/96 100\n")
    run(["sh", "-ec", """
        mount -t proc proc /proc
        mount -t sysfs sysfs /sys
        mount -t tmpfs -o mode=755 tmpfs /run
        mount --bind "$0/hosts" /etc/hosts
        [ ! -e /etc/gai.conf ] || mount --bind "$0/gai.conf" /etc/gai.conf
        ip link set lo up
        sysctl -qw net.ipv6.conf.default.disable_ipv6=1 net.ipv4.ip_forward=0
        [ -d /proc/sys/net/bridge ] || modprobe br_netfilter""", str(folder)])


def _open_relay(orders: Json) -> None:
    """Lets the machine in to the lab's own controller, or the switches out to another."""
    address, port = orders["target"]
    if orders["external"]:
        listener = socket.create_server(tuple(orders["controllers"][0]), backlog=1024)
        relay.start(listener, f"/proc/self/fd/{orders['outside']}", (address, port))
    else:
        relay.start(socket.socket(fileno=orders["listener"]), "/proc/self/ns/net", (address, port))


def _start_open_vswitch(folder: Path) -> None:
    os.environ.update({f"OVS_{kind}DIR": str(folder) for kind in ("RUN", "DB", "LOG", "SYSCONF")})
    daemon = ["--detach", "--pidfile", "--log-file", "-vconsole:off", "-vsyslog:off"]
    run(["ovsdb-tool", "create"])
    run(["ovsdb-server", f"--remote=punix:{folder}/db.sock", *daemon])
    run(["ovs-vsctl", "--no-wait", "init"])
    run(["ovs-vswitchd", "--disable-system", f"--unixctl={folder}/vswitchd.ctl", *daemon])


class _Controller(RemoteController):
    def checkListening(self) -> None:
        """It may still be booting; the switches keep trying."""


def _build(layout: Layout, controllers: list[tuple[str, int]]) -> Mininet:
    # Mininet's own initialisation would change kernel settings of the whole machine.
    Mininet.inited = True
    network = Mininet(controller=None, build=False)
    for number, (address, port) in enumerate(controllers):
        network.addController(_Controller(f"c{number}", ip=address, port=port))
    for switch in layout.switches.values():
        # Without the last two, Mininet would depart from Open vSwitch's defaults.
        network.addSwitch(switch.bridge, cls=OVSSwitch, dpid=f"{switch.number:016x}", datapath="user",
                          batch=True, protocols="OpenFlow13", failMode="secure", inband=True, reconnectms=0)
    for number, host in enumerate(layout.hosts.values()):
        node = network.addHost(f"h{number}")
        shell = ["nsenter", "-t", str(node.pid), "-n", "sh", "-e"]
        run(shell, host_setup.QUIET + "ip link set lo up")
        for index, end in enumerate(host.ports):
            network.addLink(node, end.switch.bridge, intfName1=f"eth{index}", addr1=host.mac, port2=end.number)
        run(shell, host_setup.script(host))
    for link in layout.links:
        network.addLink(link.a.switch.bridge, link.b.switch.bridge, port1=link.a.number, port2=link.b.number)
    network.built = True
    network.start()
    return network


if __name__ == "__main__":
    main()
