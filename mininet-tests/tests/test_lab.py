"""The lab as a user starts and ends it, and the app's package on an ONOS that was started without it."""
import json
import os
import signal
import socket
import subprocess
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Iterator

import pytest

from harness import Sfc, launched, own_machine, sovsfc
from lab import boot, lifecycle, netcfg
from lab.common import APP, OAR, ROOT, LabError, run, wait_until
from lab.controller import Controller
from lab.layout import Layout
from lab.packets import Stream, probe
from lab.running import Lab

NAME = "scratch"
FOLDER = lifecycle.folder_of(NAME)


@pytest.fixture(autouse=True)
def _no_lab_left() -> Iterator[None]:
    """A lab that a failed test left up would fail the tests after it."""
    yield
    lifecycle.down(FOLDER)


def _machine() -> list[str]:
    return [run(["ip", "-brief", "link"]), run(["ip", "netns"]), Path("/proc/self/mounts").read_text()]


def _processes(namespace: int) -> list[str]:
    found = []
    for link in Path("/proc").glob("[0-9]*/ns/pid"):
        with suppress(OSError):
            if link.stat().st_ino == namespace and (command := (link.parents[1] / "cmdline").read_text()):
                found.append(command)
    return found


@contextmanager
def _starting() -> Iterator["subprocess.Popen[str]"]:
    """`lab up`, once its network stands. By the end of the block every trace of it must be gone."""
    before = _machine()
    # Tests that a shell runs in the background inherit an ignored SIGINT, which a user's terminal does not pass on.
    launch = ["env", "--default-signal=INT", f"SOVSFC_LAB={NAME}", str(ROOT / "sovsfc"), "lab", "up", "--port", "0"]
    with subprocess.Popen(launch, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as up:
        assert up.stdout and any("waiting for ONOS" in line for line in up.stdout)
        # Held open, so that the kernel gives its number to no other namespace.
        with open(f"/proc/{Lab(FOLDER).state['pid']}/ns/pid") as handle:
            namespace = os.fstat(handle.fileno()).st_ino
            assert {"java", "ovs-vswitchd"} <= {Path(command.split("\0")[0]).name for command in _processes(namespace)}
            assert _machine() == before
            yield up
            wait_until(lambda: not _processes(namespace), "the lab's processes to end")
    assert _machine() == before


def test_ctrl_c_leaves_nothing() -> None:
    with _starting() as up:
        assert "up already" in sovsfc(NAME, "lab up --port 0").stderr
        up.send_signal(signal.SIGINT)
        assert up.communicate()[1] == "" and up.returncode == 130
    assert not FOLDER.exists()


def test_crash_ends_the_lab_and_the_next_run_clears_its_files() -> None:
    with _starting() as up:
        up.kill()
    (FOLDER / "stale").touch()
    assert "no lab is up" in sovsfc(NAME, "lab status").stderr
    with _starting():
        assert not (FOLDER / "stale").exists()
        assert sovsfc(NAME, "lab down").stdout == "the lab is down\n"
    assert not FOLDER.exists()


def test_taken_port_gets_one_line() -> None:
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = sovsfc(NAME, f"lab up --port {taken.getsockname()[1]}")
    assert done.returncode == 1 and done.stderr.count("\n") == 1 and "--port" in done.stderr and not FOLDER.exists()


def test_bad_scenario_starts_nothing(tmp_path: Path) -> None:
    (tmp_path / "bad.json").write_text('{"nodes": [{"id": "A"}], "links": [{"a": "A", "b": "B", "mbps": 1}]}')
    done = sovsfc(NAME, f"lab up {tmp_path}/bad.json")
    assert done.returncode and '"B"' in done.stderr and "Traceback" not in done.stderr and not FOLDER.exists()


def test_commands_on_a_running_lab(lab: Lab, sfc: Sfc) -> None:
    hosts = {host["name"]: host for host in json.loads(sovsfc("test", "lab status --json").stdout)["hosts"]}
    assert (hosts["fw-milan"]["node"], hosts["fw-milan"]["function"]) == ("Milan", "FW")
    assert hosts["h-paris"]["ip"] in sovsfc("test", "lab exec h-paris ip address").stdout
    assert sovsfc("test", "lab exec h-paris sh -c 'exit 7'").returncode == 7
    assert sovsfc("test", "lab onos 'chain-add --mbps 1 c h-lisbon h-madrid none'").returncode == 0
    assert sovsfc("test", "lab link lisbon MADRID down").returncode == 0
    sfc.wait_state("c", "SUSPENDED")
    for wrong in ("onos 'chains nothing'", "exec h-nowhere true", "link Lisbon Paris up"):
        done = sovsfc("test", f"lab {wrong}")
        assert done.returncode == 1 and (done.stdout + done.stderr).strip().count("\n") == 0


def test_layout_of_an_awkward_scenario() -> None:
    link = {"a": "New York", "b": "of:2", "mbps": 10.4, "delayMs": 0}
    layout = Layout({"nodes": [{"id": "New York", "cpu": 5, "functions": ["DPI"]}, {"id": "of:2", "name": "Köln"}],
                     "links": [link, link | {"zones": ["sea"]}],
                     "chains": [{"id": "c", "from": "of:2", "to": "New York", "state": "ACTIVE"}]})
    assert list(layout.hosts) == ["h-new-york", "h-köln", "dpi-new-york"]
    assert len({link.a for link in layout.between("köln", "new york")}) == 2
    assert netcfg.chains(layout) == [
        {"id": "c", "from": "h-köln", "to": "h-new-york", "match": "proto=udp,dport=10000"}]
    with pytest.raises(LabError, match='both be called "h-a"'):
        Layout({"nodes": [{"id": "a"}, {"id": "A"}]})


def test_separate_controller_takes_the_package_and_gives_it_back(tmp_path: Path) -> None:
    with own_machine(), ExitStack() as undo:
        assert "start it first" in sovsfc(NAME, "lab up --controller 127.0.0.1").stderr
        onos = Controller(tmp_path / "onos")
        undo.callback(onos.stop)
        onos.start()
        onos.wait_ready()
        assert onos.cli("chains").returncode

        lab = undo.enter_context(launched(NAME, "lab up --controller 127.0.0.1"))
        sfc = Sfc(lab)
        sfc.add("--transit-in eu --process-in it c h-paris h-vienna FW,DPI")
        assert not lab.controllers and probe(lab, "h-paris", "h-vienna", 5000).vnfs == ["fw-milan", "dpi-milan"]
        with Stream(lab, "h-paris", "h-vienna", 5000) as stream:
            stream.start(50).wait_flowing()
            onos.uninstall(APP)
            wait_until(lambda: onos.cli("chains").returncode, "the commands to go")
            stream.wait_flowing()
            onos.install(OAR)
            boot.wait_for_app(lab)
            sfc.wait_state("c", "ACTIVE")
            stream.wait_flowing()
            assert not stream.lost()
        # The solver's native libraries have to load a second time in this JVM.
        sfc.add("--mbps 1000 --process-in pt second h-madrid h-lisbon FW")
        sfc.text("chains-optimize")
        assert "greedily" not in onos.log.read_text()
        assert probe(lab, "h-madrid", "h-lisbon", 5000).vnfs == ["fw-lisbon"]
