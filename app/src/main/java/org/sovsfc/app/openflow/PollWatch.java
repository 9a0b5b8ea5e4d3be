package org.sovsfc.app.openflow;

import java.util.HashSet;
import java.util.Set;
import org.projectfloodlight.openflow.protocol.OFFlowStatsReply;
import org.projectfloodlight.openflow.protocol.OFFlowStatsRequest;
import org.projectfloodlight.openflow.protocol.OFMatchV3;
import org.projectfloodlight.openflow.protocol.OFStatsReplyFlags;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.TableId;

/**
 * Tells where the reply to somebody's request for a whole table begins. A switch answers in order, so that reply shows
 * every change that the switch had confirmed before.
 */
final class PollWatch {
    private static final int MOST_UNANSWERED = 64;

    private final Set<Long> asked = new HashSet<>();
    private final Set<Long> beingAnswered = new HashSet<>();

    synchronized void sent(OFFlowStatsRequest request) {
        if (asked.size() > MOST_UNANSWERED) {
            asked.clear();
        }
        if (isForAll(request)) {
            asked.add(request.getXid());
        } else {
            asked.remove(request.getXid());
        }
    }

    private static boolean isForAll(OFFlowStatsRequest request) {
        return request.getMatch() instanceof OFMatchV3 && !((OFMatchV3) request.getMatch()).getOxmList().iterator()
                .hasNext() && request.getTableId().equals(TableId.ALL) && request.getOutPort().equals(OFPort.ANY)
                && request.getOutGroup().equals(OFGroup.ANY) && request.getCookieMask().getValue() == 0;
    }

    /** Must see every part. ONOS tells of a request after it has sent it, so a quick reply may be passed over. */
    synchronized boolean begins(OFFlowStatsReply part) {
        boolean first = part.getFlags().contains(OFStatsReplyFlags.REPLY_MORE) ? beingAnswered.add(part.getXid())
                : !beingAnswered.remove(part.getXid());
        return asked.remove(part.getXid()) && first;
    }
}
