package org.sovsfc.cli;

import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.sovsfc.cli.view.DoctorView;

@Service
@Command(scope = ServiceCommand.SCOPE, name = "chains-doctor",
        description = "Checks whether this controller and its switches can keep chains within their zones",
        detailedDescription = "Lists each unmet need with its remedy. It changes nothing, and needs no chain.")
public final class ChainsDoctorCommand extends ServiceCommand {
    @Override
    void run() {
        show(service.doctor(), DoctorView::checkup);
    }
}
