package org.sovsfc.app.decide;

import java.util.Locale;
import org.onosproject.net.DeviceId;
import org.sovsfc.app.doctor.Usage;

/** A switch whose table cannot take some further rules. */
final class Overflow {
    final DeviceId device;
    private final Usage.TableUse table;
    private final int more;

    Overflow(DeviceId device, Usage.TableUse table, int more) {
        this.device = device;
        this.table = table;
        this.more = more;
    }

    /** @param what the thing that needs them, with its verb */
    String describe(String what) {
        return String.format(Locale.ROOT, "%s at least %,d more %s at switch %s, where %,d of %,d are taken; remove "
                + "chains that use it, or raise its sfc.maxRules", what, more, more == 1 ? "rule" : "rules",
                table.name(), table.rules(), table.maxRules());
    }
}
