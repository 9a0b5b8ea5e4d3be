package org.sovsfc.app.openflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sovsfc.app.openflow.ListedTableTest.OF;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.projectfloodlight.openflow.protocol.OFFlowStatsRequest;
import org.projectfloodlight.openflow.protocol.OFStatsReplyFlags;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.TableId;

class PollWatchTest {
    private final PollWatch polls = new PollWatch();

    private static OFFlowStatsRequest.Builder request(long xid) {
        return OF.buildFlowStatsRequest().setXid(xid).setTableId(TableId.ALL).setMatch(OF.matchWildcardAll())
                .setOutPort(OFPort.ANY).setOutGroup(OFGroup.ANY);
    }

    private boolean begins(long xid, OFStatsReplyFlags... flags) {
        return polls.begins(OF.buildFlowStatsReply().setXid(xid).setFlags(Set.of(flags)).build());
    }

    @Test
    void onlyTheFirstPartOfAWholeTableBeginsIt() {
        polls.sent(request(1).build());
        polls.sent(request(2).setOutPort(OFPort.of(3)).build());
        assertThat(List.of(begins(1, OFStatsReplyFlags.REPLY_MORE), begins(1), begins(2), begins(3)))
                .containsExactly(true, false, false, false);
    }

    @Test
    void aReplyThatBeganBeforeItsRequestWasToldOfIsPassedOver() {
        begins(1, OFStatsReplyFlags.REPLY_MORE);
        polls.sent(request(1).build());
        assertThat(begins(1)).isFalse();
    }
}
