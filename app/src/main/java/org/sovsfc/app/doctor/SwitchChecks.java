package org.sovsfc.app.doctor;

import static org.sovsfc.api.Need.Kind.OPENFLOW_APP;
import static org.sovsfc.api.Need.Kind.OPENFLOW_VERSION;
import static org.sovsfc.api.Need.Kind.READABLE_TABLE;
import static org.sovsfc.api.Need.Kind.RULES_IN_PLACE;
import static org.sovsfc.api.Need.Kind.SWITCH_CONNECTION;
import static org.sovsfc.api.Need.Kind.SWITCH_FEATURE;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sovsfc.api.Need;
import org.sovsfc.app.network.RawTopology;
import org.sovsfc.app.switches.Reading;
import org.sovsfc.app.switches.Refusal;

/** What the app needs of each switch, and of its connection. */
public final class SwitchChecks {
    private static final String VERSION = "1.3";
    private static final String BRIDGE = "ovs-vsctl set bridge BRIDGE protocols=OpenFlow13 fail_mode=secure";
    private static final String CONNECT = BRIDGE + " -- set-controller BRIDGE tcp:CONTROLLER:6653";
    private static final String UNGUARDED = ", so a stray tag dies there only if its own chain passes that switch";

    private SwitchChecks() {
    }

    /** Whether there is anything to examine. */
    public static List<Need> channel(boolean openFlowRuns, Collection<RawTopology.Switch> switches) {
        if (!openFlowRuns) {
            return List.of(Need.problem(OPENFLOW_APP, "OpenFlow", "ONOS's OpenFlow app is not running, so the app can "
                    + "neither read a switch's table nor guard its tags",
                    "run: app activate org.onosproject.openflow"));
        }
        return switches.stream().anyMatch(RawTopology.Switch::available) ? List.of() : List.of(Need.problem(
                SWITCH_CONNECTION, "switches", "no switch is connected to ONOS",
                "a bridge without protocols= fails ONOS's handshake; for Open vSwitch run: " + CONNECT));
    }

    public static List<Need> disconnected(Collection<RawTopology.Switch> switches) {
        return switches.stream().filter(each -> !each.available()).map(each -> Need.problem(SWITCH_CONNECTION,
                each.name(), "switch " + each.name() + " is not connected, so its rules cannot be read or changed",
                "connect it (" + CONNECT + "), or if it is gone for good run: device-remove " + each.id()))
                .collect(Collectors.toList());
    }

    public static List<Need> of(SwitchFacts facts) {
        String name = facts.name();
        Reading reading = facts.reading();
        Optional<String> version = reading.version().filter(spoken -> !spoken.equals(VERSION));
        String speaks = "switch " + name + " speaks OpenFlow " + version.orElse(VERSION);
        String change = "make it speak " + VERSION + "; for Open vSwitch run: " + BRIDGE;
        if (version.filter(spoken -> spoken.compareTo(VERSION) < 0).isPresent()) {
            return List.of(Need.problem(OPENFLOW_VERSION, name, speaks + ", which is too old for the chains' rules",
                    change));
        }
        List<Need> needs = new ArrayList<>();
        version.ifPresent(newer -> needs.add(
                Need.advice(OPENFLOW_VERSION, name, speaks + ", with which the app is not tested", change)));
        if (reading.table().isEmpty()) {
            needs.add(unreadable(name, reading));
        }
        reading.refusals().stream().filter(refusal -> refusal.feature() != Refusal.Feature.RANGE_GUARDS)
                .forEach(refusal -> needs.add(refused(name, refusal)));
        if (!facts.missingGuards().isEmpty()) {
            needs.add(unguarded(name, reading));
        }
        if (!facts.missingRules().isEmpty()) {
            needs.add(Need.problem(RULES_IN_PLACE, name, "switch " + name + " lacks " + facts.missingRules().size()
                    + " of the rules that ONOS holds for the app, such as "
                    + Long.toHexString(facts.missingRules().stream().min(Long::compare).orElseThrow()),
                    "see whether its table is full or another controller writes to it; chains-audit shows the effect"));
        }
        return needs;
    }

    private static Need unreadable(String name, Reading reading) {
        String head = "the table of switch " + name + " cannot be read, since ";
        if (!reading.connected()) {
            return Need.problem(READABLE_TABLE, name, head + "it has no OpenFlow channel, and ONOS's word is taken",
                    "connect it by OpenFlow " + VERSION + ", or keep chains away from it with a zone rule");
        }
        return reading.version().isPresent()
                ? Need.problem(READABLE_TABLE, name, head + "it does not answer", "check its load and its connection")
                : Need.problem(READABLE_TABLE, name, head + "it has no master that answers",
                        "check that its master is up and runs the app; see: masters");
    }

    private static Need refused(String name, Refusal refusal) {
        return refusal.feature() == Refusal.Feature.MASKED_PORTS
                ? Need.problem(SWITCH_FEATURE, name, "switch " + name + " refused a masked port match ("
                        + refusal.error() + "), so a coarser fence is in use for the port ranges that enter there",
                        "match single ports there, or use a switch that can mask them")
                : Need.problem(SWITCH_FEATURE, name, "switch " + name + " refused a rule of the app's ("
                        + refusal.error() + ")", "look up that error in its log; its table 0 must have room, and match "
                        + "and rewrite VLAN tags");
    }

    private static Need unguarded(String name, Reading reading) {
        return reading.refusals().stream().filter(refusal -> refusal.feature() == Refusal.Feature.RANGE_GUARDS)
                .findFirst().map(refusal -> Need.problem(SWITCH_FEATURE, name, "switch " + name + " refused the masked "
                        + "VLAN matches that guard the tag range (" + refusal.error() + ")" + UNGUARDED,
                        "use a switch that can mask VLAN ids, or let no other app forward tagged frames there"))
                .orElseGet(() -> Need.problem(RULES_IN_PLACE, name, "switch " + name + " lacks the guards of the tag "
                        + "range" + UNGUARDED, "see whether another controller deletes them"));
    }
}
