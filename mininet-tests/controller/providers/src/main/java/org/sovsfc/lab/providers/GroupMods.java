package org.sovsfc.lab.providers;

import static org.sovsfc.lab.providers.FlowMods.OF;

import com.google.common.base.Enums;
import com.google.common.collect.ImmutableBiMap;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.onosproject.core.GroupId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.TrafficTreatment;
import org.onosproject.net.group.DefaultGroup;
import org.onosproject.net.group.DefaultGroupBucket;
import org.onosproject.net.group.Group;
import org.onosproject.net.group.GroupBucket;
import org.onosproject.net.group.GroupBuckets;
import org.onosproject.net.group.GroupDescription.Type;
import org.onosproject.net.group.GroupOperation;
import org.onosproject.net.group.GroupOperation.GroupMsgErrorCode;
import org.projectfloodlight.openflow.protocol.OFBucket;
import org.projectfloodlight.openflow.protocol.OFGroupDescStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupDescStatsReply;
import org.projectfloodlight.openflow.protocol.OFGroupMod;
import org.projectfloodlight.openflow.protocol.OFGroupStatsEntry;
import org.projectfloodlight.openflow.protocol.OFGroupStatsReply;
import org.projectfloodlight.openflow.protocol.OFGroupType;
import org.projectfloodlight.openflow.protocol.errormsg.OFGroupModFailedErrorMsg;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;

/** Translates groups to and from OpenFlow 1.3. */
final class GroupMods {
    private static final ImmutableBiMap<Type, OFGroupType> TYPES = ImmutableBiMap.of(Type.ALL, OFGroupType.ALL,
            Type.SELECT, OFGroupType.SELECT, Type.INDIRECT, OFGroupType.INDIRECT, Type.FAILOVER, OFGroupType.FF);

    private GroupMods() {
    }

    static OFGroupMod encode(GroupOperation operation, long xid) {
        OFGroupMod.Builder mod = OF.buildGroupDelete();
        if (operation.opType() != GroupOperation.Type.DELETE) {
            mod = operation.opType() == GroupOperation.Type.ADD ? OF.buildGroupAdd() : OF.buildGroupModify();
            mod.setBuckets(operation.buckets().buckets().stream().map(GroupMods::encode).collect(Collectors.toList()));
        }
        return mod.setXid(xid).setGroup(OFGroup.of(operation.groupId().id()))
                .setGroupType(TYPES.get(operation.groupType())).build();
    }

    static List<Group> decode(DeviceId device, OFGroupDescStatsReply groups, OFGroupStatsReply counters) {
        Map<OFGroup, OFGroupStatsEntry> counted = Maps.uniqueIndex(counters.getEntries(), OFGroupStatsEntry::getGroup);
        return groups.getEntries().stream().map(group -> decode(device, group, counted.get(group.getGroup())))
                .collect(Collectors.toList());
    }

    static GroupOperation failed(GroupOperation operation, OFGroupModFailedErrorMsg error) {
        return GroupOperation.createFailedGroupOperation(operation,
                Enums.getIfPresent(GroupMsgErrorCode.class, error.getCode().name()).orNull());
    }

    private static OFBucket encode(GroupBucket bucket) {
        boolean watches = bucket.type() == Type.FAILOVER;
        return OF.buildBucket().setActions(Actions.encode(bucket.treatment().allInstructions()))
                .setWeight(bucket.type() == Type.SELECT ? bucket.weight() : 0)
                .setWatchPort(watches && bucket.watchPort() != null ? OFPort.of((int) bucket.watchPort().toLong())
                        : OFPort.ANY)
                .setWatchGroup(watches && bucket.watchGroup() != null ? OFGroup.of(bucket.watchGroup().id())
                        : OFGroup.ANY).build();
    }

    private static Group decode(DeviceId device, OFGroupDescStatsEntry entry, OFGroupStatsEntry counters) {
        Type type = TYPES.inverse().get(entry.getGroupType());
        DefaultGroup group = new DefaultGroup(new GroupId(entry.getGroup().getGroupNumber()), device, type,
                new GroupBuckets(entry.getBuckets().stream().map(bucket -> decode(type, bucket))
                        .collect(Collectors.toList())));
        if (counters != null) {
            group.setLife(counters.getDurationSec());
            group.setPackets(counters.getPacketCount().getValue());
            group.setBytes(counters.getByteCount().getValue());
            group.setReferenceCount(counters.getRefCount());
        }
        return group;
    }

    private static GroupBucket decode(Type type, OFBucket bucket) {
        TrafficTreatment.Builder actions = DefaultTrafficTreatment.builder();
        Actions.decode(bucket.getActions(), actions);
        switch (type) {
            case SELECT:
                return DefaultGroupBucket.createSelectGroupBucket(actions.build(), (short) bucket.getWeight());
            case INDIRECT:
                return DefaultGroupBucket.createIndirectGroupBucket(actions.build());
            case FAILOVER:
                return DefaultGroupBucket.createFailoverGroupBucket(actions.build(),
                        PortNumber.portNumber(bucket.getWatchPort().getPortNumber()),
                        new GroupId(bucket.getWatchGroup().getGroupNumber()));
            default:
                return DefaultGroupBucket.createAllGroupBucket(actions.build());
        }
    }
}
