"""The app on a machine for which it has no solver."""
from harness import Sfc
from lab import boot
from lab.common import APP
from lab.controller import Controller


def run_app_on(sfc: Sfc, controller: Controller, processor: str) -> None:
    """Restarts the app in the belief that it has this processor, until the test ends."""
    def restart_on(name: str) -> None:
        controller.set_active(APP, False)
        sfc.text(f"system:property os.arch {name}")
        controller.set_active(APP, True)
        boot.wait_for_app(sfc.lab)
    sfc.undo.callback(restart_on, sfc.text("system:property os.arch").strip())
    restart_on(processor)
