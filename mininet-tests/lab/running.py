"""A handle on a lab that is up. Any process can make one, since all that it needs is in the lab's folder."""
from pathlib import Path

from lab.common import Json, LabError
from lab.controller_control import ControllerControl
from lab.lifecycle import is_up
from lab.link_control import LinkControl


class Lab(ControllerControl, LinkControl):
    def __init__(self, folder: Path) -> None:
        if not is_up(folder):
            raise LabError("no lab is up; start one with: ./sovsfc lab up")
        super().__init__(folder)

    def status(self) -> Json:
        return {"url": self.url,
                "hosts": [{"name": host.name, "node": host.switch.name, "ip": host.ip, "ip6": host.ip6,
                           "function": host.function, "mac": host.mac, "port": str(host.ports[0])}
                          for host in self.layout.hosts.values()]}
