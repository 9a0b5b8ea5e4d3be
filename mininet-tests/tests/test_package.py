"""
The .oar on a controller that has nothing else of ours, not even the lab's providers. The network is declared to
ONOS's core by netcfg alone, so no switch confirms a rule: these tests ask for plans, and send no packet.
"""
import filecmp
import io
import json
import re
import shutil
import subprocess
import zipfile
from pathlib import Path
from typing import Any

import pytest

from harness import MACHINE
from lab import netns
from lab.common import APP, OAR, ROOT, wait_until
from lab.controller import Controller

NETWORK = {
    "devices": {f"inject:{name}": {"basic": {"name": name}, "inject": {"ports": "4"},
                                   "annotations": {"entries": {"zone": zone}}}
                for name, zone in (("paris", "fr"), ("berlin", "de"))},
    "links": {"inject:paris/1-inject:berlin/1": {"basic": {"bandwidth": 1000, "latency": 4_000_000}}}}
# The VNF has room for the heaviest chain, or for the two others, which weigh more together.
CHAINS = [{"id": name, "from": "paris/2", "to": "berlin/2", "functions": ["FW"], "processIn": ["de"], "mbps": mbps,
           "weight": weight, "match": f"proto=udp,dport={port}"}
          for name, mbps, weight, port in (("heavy", 60, 3, 1), ("light-1", 50, 2, 2), ("light-2", 50, 2, 3))]


def ask(onos: Controller, command: str, stdin: str = "") -> Any:
    done = subprocess.run([*onos.ssh_command(), command], input=stdin, capture_output=True, text=True, timeout=120)
    return json.loads(done.stdout) if done.returncode == 0 else None


def plans_the_optimum(onos: Controller) -> bool:
    answer = ask(onos, "chains-load -j --dry-run -", json.dumps(CHAINS)) or {"chains": []}
    return [chain["id"] for chain in answer["chains"] if "embedding" in chain] == ["light-1", "light-2"]


def solver_copies(onos: Controller) -> set[str]:
    return set(re.findall(r"/\S+/libjniortools\.so", Path(f"/proc/{onos.pid}/maps").read_text()))


def test_it_installs_solves_uninstalls_and_solves_again(bare: Controller) -> None:
    bare.rest("POST", "/onos/v1/network/configuration", {"devices": NETWORK["devices"]})
    wait_until(lambda: len(bare.rest("GET", "/onos/v1/devices")["devices"]) == 2, "the declared switches")
    bare.rest("POST", "/onos/v1/network/configuration", {"links": NETWORK["links"]})
    bare.install(OAR)
    assert [app["name"] for app in bare.rest("GET", "/onos/v1/applications")["applications"]] == [APP]
    wait_until(lambda: bool(ask(bare, "vnf-add -j --cpu 100 fw berlin/3 FW")), "the app to take a VNF", every=0.5)
    wait_until(lambda: plans_the_optimum(bare), "the best plan", every=0.5)
    first = solver_copies(bare)
    assert len(first) == 1

    roles = bare.run_dir / "karaf/etc/org.apache.karaf.command.acl.sovsfc.cfg"
    roles.write_text(edited := re.sub(r"(?m)^zones *=.*", "zones = admin", roles.read_text()))
    assert "zones = admin" in edited

    bare.uninstall(APP)
    assert "Command not found" in bare.cli("chains").stdout
    bare.install(OAR)
    wait_until(lambda: plans_the_optimum(bare), "the best plan after a reinstall", every=0.5)
    assert len(solver_copies(bare) - first) == 1
    wait_until(lambda: bare.viewer().cli("zones").returncode != 0, "the edited roles to hold", every=0.5)
    assert bare.viewer().cli("vnfs").returncode == 0
    assert not list(bare.run_dir.rglob("lib*.so*"))
    assert not re.search(r"\| ERROR \|.*org\.sovsfc", bare.log.read_text(errors="replace"))


def test_it_exports_only_its_api_and_carries_both_solvers_with_their_notices() -> None:
    with zipfile.ZipFile(OAR) as oar:
        bundles = {name.split("/")[3]: zipfile.ZipFile(io.BytesIO(oar.read(name)))
                   for name in oar.namelist() if name.endswith(".jar")}
    manifests = "".join(bundle.read("META-INF/MANIFEST.MF").decode().replace("\r\n ", "")
                        for bundle in bundles.values())
    assert re.findall(r'(?:Export-Package: |,)([\w.]+)', re.sub(
        r'"[^"]*"', "", "".join(re.findall(r"^Export-Package: .*", manifests, re.M)))) == ["org.sovsfc.api"]
    imports = "".join(re.findall(r"^Import-Package: .*", manifests, re.M))
    assert set(re.findall(r'org\.on(?:osproject|lab)[\w.]*;version="([^"]*)"', imports)) == {"[2.5,3)"}
    assert not re.search("gson|protobuf|ortools|sovsfc.(engine|lab)", imports)

    app = bundles["sovsfc-app"]
    assert b"OR-Tools" in app.read("META-INF/licenses/README.md")
    for platform, elf_machine in (("x86-64", 62), ("aarch64", 183)):
        with zipfile.ZipFile(io.BytesIO(app.read(f"natives/linux-{platform}.jar"))) as natives:
            assert natives.read(f"ortools-linux-{platform}/libjniortools.so")[18] == elf_machine


@pytest.mark.on_demand
@pytest.mark.skipif(not shutil.which("bazel"), reason="needs Bazel: apt-get install bazel-bootstrap")
def test_bazel_makes_the_same_package(tmp_path: Path) -> None:
    with netns.inside(MACHINE):
        subprocess.run(["bazel", "--batch", f"--output_user_root={tmp_path}", "build",
                        "--experimental_convenience_symlinks=ignore", "//:oar"], cwd=ROOT, check=True, timeout=1200)
    [made] = tmp_path.glob("*/execroot/*/bazel-out/*/bin/sovsfc.oar")
    assert filecmp.cmp(made, OAR, shallow=False)
