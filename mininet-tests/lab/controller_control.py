"""Kills, starts, halts and resumes a running lab's ONOS."""
from typing import Optional

from lab.access import LabAccess
from lab.common import APP, LabError, wait_until
from lab.controller import Controller
from lab.onos import ControllerError, Onos


class ControllerControl(LabAccess):
    def stop_controller(self, number: Optional[int] = None) -> None:
        """As `kill -9` does. Here and below, `number` is a node of a cluster, from 1; without it, all are meant."""
        for node in self._nodes(number):
            node.kill()

    def start_controller(self, number: Optional[int] = None) -> None:
        """Returns when ONOS is ready, and the app too if it is active. The switches reconnect in their own time."""
        nodes = self._nodes(number)
        if any(node.frozen for node in nodes):
            raise LabError("ONOS is frozen; wake it with: ./sovsfc lab controller thaw")
        for node in nodes:
            if not node.pid:
                node.start()
        for node in nodes:
            with self.inside():
                node.wait_ready(300)
                if node.is_active(APP):
                    wait_for_app(node)

    def freeze_controller(self, number: Optional[int] = None) -> None:
        """Halts ONOS with its connections open."""
        for node in self._living_nodes(number):
            node.freeze(True)

    def thaw_controller(self, number: Optional[int] = None) -> None:
        for node in self._living_nodes(number):
            node.freeze(False)

    def _nodes(self, number: Optional[int]) -> list[Controller]:
        if not self.controllers:
            raise LabError(f"the ONOS at {self.onos.address} is not the lab's; stop and start it where it runs")
        if number is None:
            return self.controllers
        if not 1 <= number <= len(self.controllers):
            raise LabError(f"the lab has no ONOS node {number}; it has {len(self.controllers)}, numbered from 1")
        return [self.controllers[number - 1]]

    def _living_nodes(self, number: Optional[int]) -> list[Controller]:
        if not (nodes := [node for node in self._nodes(number) if node.pid]):
            raise LabError("ONOS is stopped; start it with: ./sovsfc lab controller start")
        return nodes


def wait_for_app(onos: Onos) -> None:
    def answers() -> bool:
        try:
            onos.rest("GET", "/onos/sovsfc/v1/zones")
        except ControllerError:
            return False
        return onos.cli("chains -j").returncode == 0
    wait_until(answers, f"{APP} to start", 120, 0.5)
