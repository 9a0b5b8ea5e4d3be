package org.sovsfc.app.doctor;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.sovsfc.api.Need;
import org.sovsfc.app.switches.FlowPolls;
import org.sovsfc.app.switches.FlowSettings;

/** What the app needs of ONOS's settings. */
public final class SettingChecks {
    public static final String FORWARDER = "org.onosproject.fwd.ReactiveForwarding";
    public static final String FORWARDER_PRIORITY = "flowPriority";

    private SettingChecks() {
    }

    public static List<Need> flows(FlowSettings settings) {
        List<Need> needs = new ArrayList<>();
        if (!settings.allowExtraneousRules()) {
            needs.add(unmet("allowExtraneousRules", true, "after a restart ONOS deletes the chains' rules, and their "
                    + "traffic can leave its zones until the app has written them again"));
        }
        if (settings.importExtraneousRules()) {
            needs.add(unmet("importExtraneousRules", false, "ONOS would import the guards of the tag range as a rule "
                    + "that drops everything, and the app withholds them while it imports"));
        }
        if (settings.purgeOnDisconnection()) {
            needs.add(unmet("purgeOnDisconnection", false, "ONOS forgets a switch's rules when it disconnects, and a "
                    + "switch that reboots while the app is stopped stays without its fences"));
        }
        return needs;
    }

    public static List<Need> groups(boolean keepsUnknownGroups) {
        String name = FlowSettings.ALLOW_EXTRANEOUS_GROUPS;
        return keepsUnknownGroups ? List.of() : List.of(Need.problem(Need.Kind.ONOS_SETTING, name, "ONOS's " + name
                + " is false, so it would delete the failover groups, and protected chains cannot run",
                "run: cfg set " + FlowSettings.GROUP_STORE + " " + name + " true"));
    }

    /** Of an interval that an operator has chosen. The app changes the default by itself. */
    public static List<Need> polls(Optional<Integer> intervalS, long rules) {
        return intervalS.filter(seconds -> seconds != FlowPolls.DEFAULT_S && FlowPolls.areTooMuch(seconds, rules))
                .map(seconds -> List.of(Need.problem(Need.Kind.ONOS_SETTING, FlowPolls.PROPERTY, String.format(
                        Locale.ROOT, "ONOS lists the chains' %,d rules every %d s, which can take all its time and "
                                + "heap", rules, seconds),
                        "let the app choose: cfg set " + FlowPolls.COMPONENT + " " + FlowPolls.PROPERTY + " "
                                + FlowPolls.DEFAULT_S))).orElse(List.of());
    }

    /** Of ONOS's {@code fwd} app, whose rules appear only when traffic does. */
    public static List<Need> forwarder(Optional<String> flowPriority, int priority) {
        return flowPriority.map(String::strip).filter(text -> text.matches("\\d{1,9}")).map(Integer::parseInt)
                .filter(theirs -> theirs >= priority).map(theirs -> List.of(Need.problem(Need.Kind.RULE_PRIORITY,
                        FORWARDER_PRIORITY, "ONOS's fwd app writes its rules at priority " + theirs
                                + ", where they can take a chain's traffic",
                        "put them below " + priority + ": cfg set " + FORWARDER + " " + FORWARDER_PRIORITY + " 10")))
                .orElse(List.of());
    }

    private static Need unmet(String name, boolean wanted, String consequence) {
        return Need.problem(Need.Kind.ONOS_SETTING, name, "ONOS's " + name + " is " + !wanted + ", so " + consequence,
                "run: cfg set " + FlowSettings.COMPONENT + " " + name + " " + wanted);
    }

    public static Need log(String fault) {
        return Need.problem(Need.Kind.LOG, "the log", "the log cannot be written (" + fault + "), so its entries wait "
                + "in the store, and requests will be refused once they are too many", "make room on that disk");
    }
}
