"""A cluster of the lab's ONOS on one Atomix storage node, each in its own network namespace."""
import subprocess
from pathlib import Path
from typing import Sequence

from lab.common import run, wait_until
from lab.controller import CLUSTER_NAME, CLUSTER_PORT, Controller
from lab.jvm import BUILD, Jvm
from lab.onos import ControllerError

SUBNET = "172.30.0"
BRIDGE = "cluster"
STORAGE = {"id": "atomix", "ip": f"{SUBNET}.253", "port": 5679}
STORAGE_BUILD = BUILD / "storage/target"


class Cluster:
    """`enter` is a command prefix for the network namespace in which the nodes' bridge is made."""

    def __init__(self, run_dir: Path, size: int = 3, enter: Sequence[str] = ()) -> None:
        self._enter = enter
        self._storage = Jvm(run_dir / "atomix", enter)
        self.nodes = [Controller(run_dir / f"onos{n}", f"{SUBNET}.{n}", [*enter, "ip", "netns", "exec", f"onos{n}"])
                      for n in range(1, size + 1)]

    def start(self, apps: Sequence[Path] = ()) -> None:
        """Returns at once."""
        self._ip(f"link add {BRIDGE} up type bridge", f"address add {SUBNET}.254/24 dev {BRIDGE}",
                 f"address add {STORAGE['ip']}/24 dev {BRIDGE}")
        self._start_storage()
        for node in self.nodes:
            name = node.run_dir.name
            self._ip(f"netns add {name}", f"link add {name} up master {BRIDGE} type veth peer name eth0 netns {name}",
                     f"-n {name} address add {node.address}/24 dev eth0",
                     f"-n {name} link set eth0 up", f"-n {name} link set lo up")
            node.start(apps, [STORAGE])

    def wait_ready(self, timeout: float = 300) -> None:
        for node in self.nodes:
            node.wait_ready(timeout)

    def stop(self) -> None:
        for node in self.nodes:
            node.stop()
        self._storage.kill()

    def stop_store(self) -> None:
        """Ends the storage node as `kill -9` does."""
        self._storage.kill()

    def start_store(self) -> None:
        """With the data that it had. Returns when it listens; the nodes take some seconds more to find it."""
        if not self._storage.pid:
            self._start_storage()
        wait_until(lambda: run([*self._enter, "ss", "-Hltn", f"sport = {STORAGE['port']}"]), "the store to listen",
                   120, 0.2)

    def partition(self, node: Controller) -> None:
        """Drops all between a node and the store. It still reaches the other nodes, the switches and its clients."""
        ports = f"{{ {STORAGE['port']}, {CLUSTER_PORT} }}"
        chains = "".join(f"chain {hook} {{ type filter hook {hook} priority 0; "
                         f"ip {end} {node.address} th sport {ports} drop; "
                         f"ip {end} {node.address} th dport {ports} drop; }}; "
                         for hook, end in (("input", "saddr"), ("output", "daddr")))
        run([*self._enter, "nft", f"table ip {node.run_dir.name} {{ {chains} }}"])

    def heal(self, node: Controller) -> None:
        run([*self._enter, "nft", f"add table ip {node.run_dir.name}; delete table ip {node.run_dir.name}"])

    def _start_storage(self) -> None:
        folder = self._storage.folder
        folder.mkdir(parents=True, exist_ok=True)
        self._storage.start(["-cp", f"{STORAGE_BUILD}/classes:{STORAGE_BUILD}/dependency/*",
                             "org.sovsfc.lab.storage.StorageNode", CLUSTER_NAME, *map(str, STORAGE.values()),
                             str(folder)], folder)

    def _ip(self, *commands: str) -> None:
        for command in commands:
            done = subprocess.run([*self._enter, "ip", *command.split()], capture_output=True, text=True)
            if done.returncode:
                raise ControllerError(f"cannot build the cluster's network: ip {command}: {done.stderr.strip()}")
