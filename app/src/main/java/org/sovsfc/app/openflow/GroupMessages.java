package org.sovsfc.app.openflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.projectfloodlight.openflow.protocol.OFBucket;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFGroupDescStatsReply;
import org.projectfloodlight.openflow.protocol.OFGroupType;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.OFVlanVidMatch;
import org.sovsfc.app.steering.FailoverGroup;
import org.sovsfc.app.switches.ListedGroup;
import org.sovsfc.app.switches.SwitchOrder;

/** Groups in OpenFlow's terms. */
final class GroupMessages {
    private static final Map<OFGroupType, ListedGroup.Type> TYPES = Map.of(OFGroupType.ALL, ListedGroup.Type.ALL,
            OFGroupType.SELECT, ListedGroup.Type.SELECT, OFGroupType.INDIRECT, ListedGroup.Type.INDIRECT,
            OFGroupType.FF, ListedGroup.Type.FAILOVER);

    private GroupMessages() {
    }

    static List<ListedGroup> read(List<OFGroupDescStatsReply> parts) {
        return parts.stream().flatMap(part -> part.getEntries().stream()).map(group -> ListedGroup.of(
                group.getGroup().getGroupNumber(), TYPES.get(group.getGroupType()),
                group.getBuckets().stream().map(GroupMessages::read).collect(Collectors.toList())))
                .collect(Collectors.toList());
    }

    /** OpenFlow 1.5 has moved what a bucket watches into its properties. */
    private static ListedGroup.Bucket read(OFBucket bucket) {
        boolean watchesPort = bucket.getVersion().compareTo(OFVersion.OF_15) < 0
                && bucket.getWatchGroup().equals(OFGroup.ANY) && !bucket.getWatchPort().equals(OFPort.ANY);
        return ListedGroup.Bucket.of(watchesPort ? Optional.of(MatchTranslator.port(bucket.getWatchPort()))
                : Optional.empty(), TreatmentTranslator.actions(bucket.getActions()));
    }

    /** What makes a switch that has listed these groups obey the order. A group that is right is left alone. */
    static List<OFMessage> changes(OFFactory factory, long xid, SwitchOrder order, List<ListedGroup> listed) {
        Map<Integer, ListedGroup> byId = listed.stream().collect(Collectors.toMap(ListedGroup::id, group -> group));
        List<OFMessage> mods = new ArrayList<>();
        for (FailoverGroup group : order.groups()) {
            if (!ListedGroup.of(group).equals(byId.get(group.id()))) {
                mods.add((byId.containsKey(group.id()) ? factory.buildGroupModify() : factory.buildGroupAdd())
                        .setXid(xid).setGroup(OFGroup.of(group.id())).setGroupType(OFGroupType.FF)
                        .setBuckets(group.buckets().stream().map(bucket -> write(factory, bucket))
                                .collect(Collectors.toList())).build());
            }
        }
        order.removedGroups().stream().filter(byId::containsKey).forEach(id -> mods.add(factory.buildGroupDelete()
                .setXid(xid).setGroup(OFGroup.of(id)).setGroupType(OFGroupType.FF).build()));
        return mods;
    }

    private static OFBucket write(OFFactory factory, FailoverGroup.Bucket bucket) {
        OFPort port = OFPort.of((int) bucket.port().toLong());
        List<OFAction> actions = new ArrayList<>();
        bucket.tag().ifPresent(tag -> actions.add(factory.actions().setField(
                factory.oxms().vlanVid(OFVlanVidMatch.ofVlan(tag)))));
        actions.add(factory.actions().output(bucket.turnsBack() ? OFPort.IN_PORT : port, 0));
        return factory.buildBucket().setWatchPort(port).setWatchGroup(OFGroup.ANY).setActions(actions).build();
    }
}
