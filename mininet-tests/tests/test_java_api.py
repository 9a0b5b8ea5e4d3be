"""Another app's bundle, which sees only what the package exports, uses the service and hears its events."""
import zipfile
from pathlib import Path

from foreign import divert
from harness import Sfc
from lab.common import OAR, run, wait_until
from lab.controller import Controller
from lab.jvm import ASSEMBLY

NAME = "org.example.neighbour"


def build_bundle(folder: Path, notes: Path) -> Path:
    with zipfile.ZipFile(OAR) as oar:
        api = oar.extract(next(name for name in oar.namelist() if "/sovsfc-app-" in name), folder)
    osgi = next(ASSEMBLY.glob("lib/boot/*osgi.core*.jar"))
    run(["javac", "-J-XX:TieredStopAtLevel=1", "--release", "11", "-cp", f"{api}:{osgi}", "-d", str(folder),
         str(Path(__file__).with_name("neighbour") / "Neighbour.java")])
    headers = {"Manifest-Version": "1.0", "Bundle-ManifestVersion": "2", "Bundle-SymbolicName": NAME,
               "Bundle-Activator": f"{NAME}.Neighbour", "Notes": notes,
               "Import-Package": 'org.osgi.framework,org.sovsfc.api;version="[1.0,2)"'}
    with zipfile.ZipFile(jar := folder / "neighbour.jar", "w") as bundle:
        bundle.writestr("META-INF/MANIFEST.MF", "".join(f"{name}: {value}\n" for name, value in headers.items()))
        for compiled in folder.glob("org/**/*.class"):
            bundle.write(compiled, compiled.relative_to(folder))
    return jar


def test_another_bundle_requests_a_chain_and_follows_it(sfc: Sfc, controller: Controller, tmp_path: Path) -> None:
    sfc.configure(auditIntervalMs=500)
    (notes := tmp_path / "notes").touch()

    def hears(line: str) -> None:
        wait_until(lambda: line in notes.read_text().splitlines(), f'the bundle to note "{line}"')

    sfc.text(f"bundle:install --start 'file:{build_bundle(tmp_path, notes)}'")
    sfc.undo.callback(sfc.text, f"bundle:uninstall {NAME}")
    hears("refused as INVALID")
    hears("placed on " + ",".join(sfc.chain("payroll")["embedding"]["vnfs"]))
    hears("CHANGED payroll ACTIVE")
    for line in ("as text true", "zones true", "users [payroll]", "audited [de]", "would suspend payroll",
                 "later refused as NOT_FOUND", "hurried became ACTIVE"):
        hears(line)
    divert(sfc, "Lisbon", "CONTROLLER")
    hears("VIOLATION payroll ACTIVE")
    sfc.lab.set_link("Lisbon", "Madrid", up=False)
    hears("CHANGED payroll SUSPENDED")
    sfc.rest("DELETE", "chains/payroll")
    hears("REMOVED payroll WITHDRAWING")


def test_a_call_carries_the_login_that_made_it(sfc: Sfc, controller: Controller) -> None:
    sfc.text("log:set DEBUG org.sovsfc.app.service")
    sfc.undo.callback(sfc.text, "log:set DEFAULT org.sovsfc.app.service")
    viewer = controller.viewer()

    def logged() -> bool:
        viewer.cli("zones")
        viewer.rest("GET", "/onos/sovsfc/v1/zones")
        log = controller.log.read_text(errors="replace")
        return all(f"zoneReport of Caller{{kind={kind}, name={viewer.user}," in log for kind in ("SHELL", "REST"))

    wait_until(logged, "both calls to be logged with their user")
