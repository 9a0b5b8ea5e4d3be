package org.sovsfc.app.switches;

import com.google.auto.value.AutoValue;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.onlab.packet.VlanId;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.criteria.Criteria;
import org.onosproject.net.flow.criteria.Criterion;
import org.sovsfc.app.network.MaskedVlan;
import org.sovsfc.app.runtime.Settings;

/** A rule that drops a block of the app's tags, wherever no chain's rule takes them first. */
@AutoValue
public abstract class RangeGuard {
    private static final int IDS = 4096;

    public abstract int priority();

    /** Empty only in a copy that ONOS made of a guard that it misread. */
    public abstract Optional<Criterion> tags();

    public static RangeGuard of(FlowRule rule) {
        return new AutoValue_RangeGuard(rule.priority(),
                Optional.ofNullable(rule.selector().getCriterion(Criterion.Type.VLAN_VID)));
    }

    /**
     * The fewest aligned blocks that make up the tag range. A block of one tag lies one priority lower, since a switch
     * could not tell it from a chain's own guard of that tag. It is also the one kind that ONOS reads correctly, and so
     * would delete at every poll unless it allows extraneous rules.
     */
    public static Set<RangeGuard> wanted(Settings settings, FlowSettings onos) {
        Set<RangeGuard> guards = new LinkedHashSet<>();
        for (int tag = settings.firstTag(); tag <= settings.lastTag() && !onos.imports(); ) {
            int size = Math.min(Integer.lowestOneBit(tag), Integer.highestOneBit(settings.lastTag() - tag + 1));
            if (size > 1) {
                guards.add(new AutoValue_RangeGuard(settings.priority(), Optional.of(MaskedVlan.of(tag, IDS - size))));
            } else if (onos.allowExtraneousRules()) {
                guards.add(new AutoValue_RangeGuard(settings.priority() - 1,
                        Optional.of(Criteria.matchVlanId(VlanId.vlanId((short) tag)))));
            }
            tag += size;
        }
        return guards;
    }

    /** Those of the wanted that the table does not have as they were written. */
    public static Set<RangeGuard> missing(Set<RangeGuard> wanted, ListedRules table) {
        Set<RangeGuard> missing = new LinkedHashSet<>(wanted);
        table.entries(Cookies::isRangeGuard).stream()
                .filter(entry -> entry.treatment().equals(DefaultTrafficTreatment.emptyTreatment()))
                .map(RangeGuard::of).forEach(missing::remove);
        return missing;
    }
}
