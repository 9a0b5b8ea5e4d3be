package org.sovsfc.app.openflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sovsfc.app.openflow.ListedTableTest.FIELD;
import static org.sovsfc.app.openflow.ListedTableTest.OF;
import static org.sovsfc.app.openflow.ListedTableTest.entry;
import static org.sovsfc.app.openflow.ListedTableTest.match;
import static org.sovsfc.app.openflow.ListedTableTest.table;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.onosproject.net.DeviceId;
import org.onosproject.net.flow.FlowEntry;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;

class PackedTableTest {
    private static OFFlowStatsEntry.Builder rule(int in, int out) {
        return entry(match(FIELD.inPort(OFPort.of(in)))).setCookie(U64.of(7)).setInstructions(
                List.of(OF.instructions().applyActions(List.of(OF.actions().output(OFPort.of(out), 0)))));
    }

    private static long fingerprint(OFFlowStatsEntry.Builder rule) {
        return table(rule.build()).packed().fingerprint(0);
    }

    @Test
    void aFingerprintChangesWithAllButTheCounters() {
        assertThat(fingerprint(rule(1, 2).setDurationSec(9).setPacketCount(U64.of(9)).setByteCount(U64.of(900))))
                .isEqualTo(fingerprint(rule(1, 2)));
        assertThat(Stream.of(rule(1, 2), rule(1, 3), rule(3, 2), rule(2, 1), rule(1, 2).setPriority(1),
                rule(1, 2).setCookie(U64.of(8)), rule(1, 2).setInstructions(List.of()))
                .map(PackedTableTest::fingerprint)).doesNotHaveDuplicates();
    }

    @Test
    void otherTablesAreLeftOut() {
        assertThat(table(rule(1, 2).setTableId(TableId.of(1)).build(), rule(1, 2).build()).packed().size()).isOne();
    }

    @ParameterizedTest
    @EnumSource(names = {"OF_13", "OF_14", "OF_15"})
    void anEntryComesBackAsItWasListed(OFVersion version) {
        OFFactory of = OFFactories.getFactory(version);
        OFFlowStatsEntry.Builder builder = of.buildFlowStatsEntry().setTableId(TableId.ZERO).setPriority(65535)
                .setCookie(U64.of(-2)).setMatch(of.buildMatch().setExact(MatchField.IN_PORT, OFPort.of(4))
                        .setExact(MatchField.TUNNEL_ID, U64.of(5)).build())
                .setInstructions(List.of(of.instructions().applyActions(List.of(of.actions().decNwTtl(),
                        of.actions().output(OFPort.CONTROLLER, 0))), of.instructions().gotoTable(TableId.of(3))));
        if (version == OFVersion.OF_15) {
            builder.setStats(of.buildStat().build());
        }
        OFFlowStatsEntry rule = builder.build();
        ListedTable table = new ListedTable(DeviceId.deviceId("of:1"),
                List.of(of.buildFlowStatsReply().setEntries(List.of(rule, rule)).build()));
        assertThat(text(table.packed().entry(1))).isEqualTo(text(table.entries().get(1)));
    }

    private static String text(FlowEntry entry) {
        return List.of(entry.id(), entry.priority(), entry.table(), entry.state(), entry.selector(), entry.treatment())
                .toString();
    }
}
