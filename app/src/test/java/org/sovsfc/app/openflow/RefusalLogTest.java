package org.sovsfc.app.openflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sovsfc.app.openflow.ListedTableTest.FIELD;
import static org.sovsfc.app.openflow.ListedTableTest.OF;
import static org.sovsfc.app.openflow.ListedTableTest.entry;
import static org.sovsfc.app.openflow.ListedTableTest.match;
import static org.sovsfc.app.openflow.ListedTableTest.table;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.projectfloodlight.openflow.protocol.OFBadMatchCode;
import org.projectfloodlight.openflow.protocol.OFBadRequestCode;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.types.OFErrorCauseData;
import org.projectfloodlight.openflow.types.TransportPort;
import org.projectfloodlight.openflow.types.U64;
import org.sovsfc.app.switches.Cookies;
import org.sovsfc.app.switches.Refusal;
import org.sovsfc.app.switches.Refusal.Feature;

class RefusalLogTest {
    private static final short APP = 9;
    private static final U64 OURS = U64.of((long) APP << 48 | 1);
    private static final Match MASKED = match(FIELD.udpDstMasked(TransportPort.of(16), TransportPort.of(0xfff0)));

    private final RefusalLog log = new RefusalLog(APP);

    private OFFlowMod send(OFFlowMod.Builder mod) {
        log.sent(mod.build());
        return mod.build();
    }

    private OFFlowMod add(U64 cookie, Match match) {
        return send(OF.buildFlowAdd().setXid(77).setCookie(cookie).setMatch(match));
    }

    private static OFErrorCauseData quote(OFMessage message, int bytes) {
        ByteBuf buffer = Unpooled.buffer();
        message.writeTo(buffer);
        return OFErrorCauseData.of(Arrays.copyOf(buffer.array(), bytes), OF.getVersion());
    }

    private void forbid(OFMessage message, int quotedBytes) {
        log.heard(OF.errorMsgs().buildBadRequestErrorMsg().setXid(message.getXid()).setCode(OFBadRequestCode.EPERM)
                .setData(quote(message, quotedBytes)).build(), 0);
    }

    private void refuseMask(OFFlowMod mod) {
        log.heard(OF.errorMsgs().buildBadMatchErrorMsg().setXid(mod.getXid()).setCode(OFBadMatchCode.BAD_MASK)
                .setData(quote(mod, 64)).build(), 0);
    }

    @Test
    void anErrorThatQuotesNothingIsOursByItsXidAndLapses() {
        forbid(add(OURS, MASKED), 0);
        assertThat(log.standing(1)).containsExactly(Refusal.of(Feature.RULES, "BAD_REQUEST/EPERM"));
        assertThat(log.standing(RefusalLog.LAPSE_MS + 1)).isEmpty();
    }

    @Test
    void errorsForOtherAppsAndOtherMessagesAreIgnored() {
        add(OURS, match());
        forbid(add(U64.of(5), match()), 64);
        forbid(OF.buildBarrierRequest().setXid(77).build(), 8);
        assertThat(log.standing(1)).isEmpty();
    }

    @Test
    void aRefusalEndsWhenTheSwitchListsTheRule() {
        U64 cookie = U64.of(Cookies.ofRangeGuard(APP));
        refuseMask(add(cookie, match()));
        log.listed(table(), 1);
        assertThat(log.standing(1)).containsExactly(Refusal.of(Feature.RANGE_GUARDS, "BAD_MATCH/BAD_MASK"));
        log.listed(table(entry(match()).setCookie(cookie).build()), 2);
        assertThat(log.standing(2)).isEmpty();
    }

    @Test
    void aRefusedDeleteEndsWhenTheRuleIsGone() {
        forbid(send(OF.buildFlowDeleteStrict().setCookie(OURS)), 64);
        log.listed(table(entry(match()).setCookie(OURS).build()), 1);
        assertThat(log.standing(1)).hasSize(1);
        log.listed(table(), 2);
        assertThat(log.standing(2)).isEmpty();
    }

    @Test
    void refusedPortMasksStandUntilTheSwitchTakesALaterOne() {
        refuseMask(add(OURS, MASKED));
        log.listed(table(entry(MASKED).setDurationSec(100).build(), entry(match()).build()), 60_000);
        assertThat(log.standing(60_000)).extracting(Refusal::feature).containsExactly(Feature.MASKED_PORTS);
        log.listed(table(entry(MASKED).setDurationSec(10).build()), 60_000);
        assertThat(log.standing(60_000)).isEmpty();
    }
}
