package org.sovsfc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sovsfc.cli.Shell.answer;
import static org.sovsfc.cli.Shell.chain;
import static org.sovsfc.cli.Shell.json;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.sovsfc.api.AuditReport;
import org.sovsfc.api.ChainException;
import org.sovsfc.api.ChainStatus;
import org.sovsfc.api.Checkup;
import org.sovsfc.api.DrainResult;
import org.sovsfc.api.MemoryUse;
import org.sovsfc.api.Need;
import org.sovsfc.api.RejectedChain;
import org.sovsfc.api.RejectionReason;
import org.sovsfc.api.ZoneReport;

/** What the commands print. */
class OutputTest {
    private static final String NASTY = "Z\\u00fcrich\\u001b[2J\\u009b\\u202e\\nACTIVE";
    private static final ChainStatus NAMED = chain("'id':'Z\\u00fcrich','state':'REJECTED','detail':'" + NASTY + "'");

    private final Shell shell = new Shell();

    @Test
    void columnsLineUpAndEmptyOnesAreLeftOut() throws Exception {
        shell.answering("findChains", List.of(chain("'id':'payroll','state':'ACTIVE','mbps':50.0"),
                chain("'id':'b','state':'REJECTED','mbps':0.25,'reason':'CPU'")));
        assertThat(shell.run(new ChainsCommand()).lines()).containsExactly(
                "NAME     TENANT   STATE     FROM  TO  MBPS  REASON",
                "payroll  default  ACTIVE    a     b   50    -",
                "b        default  REJECTED  a     b   0.25  CPU",
                "2 chains: 1 active, 1 rejected.");
    }

    @Test
    void aNameCannotDriveTheTerminalButKeepsItsAccents() throws Exception {
        shell.answering("zoneReport", answer(ZoneReport.class, "{'zones':[{'name':'" + NASTY + "'}]}"))
                .answering("chain", Optional.of(NAMED));
        String spelled = "Z\u00fcrich\\u001b[2J\\u009b\\u202e\\u000aACTIVE";
        assertThat(shell.run(new ZonesCommand())).contains(spelled);
        assertThat(shell.run(new ChainsCommand(), "x")).contains(spelled);
    }

    @Test
    void jsonIsAsciiAndLosesNothing() throws Exception {
        String output = shell.answering("chain", Optional.of(NAMED)).run(new ChainsCommand(), "-j", "x");
        assertThat(output).matches("[ -~\n]*");
        assertThat(json(output)).isEqualTo(json(NAMED.toJson()));
    }

    @Test
    void anErrorKeepsItsLinesAndSpellsOutControlCodes() throws Exception {
        shell.answering("zoneReport", new ChainException(ChainException.Kind.INVALID, "row 1: \u001b[2J\nrow 2: bad"));
        assertThat(shell.refusal(new ZonesCommand())).isEqualTo("Error: row 1: \\u001b[2J\nrow 2: bad");
        assertThat(json(shell.refusal(new ZonesCommand(), "-j")).path("error").asText())
                .isEqualTo("INVALID");
    }

    @Test
    void aChainThatSendsTooMuchIsFlagged() throws Exception {
        shell.answering("chain", Optional.of(chain("'history':[],'traffic':{'mbps':80,'overBooked':true,"
                + "'egress':{},'ingress':"
                + "{'packets':9,'bytes':900},'functions':[{'function':'FW','vnf':'fw-1','packets':7,'bytes':700}]}")));
        assertThat(shell.run(new ChainsCommand(), "x")).contains("80 Mbps, MORE THAN IT BOOKED")
                .containsPattern("FW fw-1 +7 +700");
    }

    @Test
    void aWaitingChainShowsItsScopeAndWhatItsFencesDropped() throws Exception {
        shell.answering("chain", Optional.of(chain("'from':'gw','to':'b','fromScope':'addresses','state':'REJECTED',"
                + "'history':[],'dropped':{'packets':12,'bytes':5000000000}")));
        assertThat(shell.run(new ChainsCommand(), "x")).contains("gw (its own addresses only) to b")
                .containsPattern("Dropped +12 packets, 5000000000 bytes");
    }

    @Test
    void theDoctorGivesEachNeedItsRemedyAndCountsOnlyProblems() throws Exception {
        Need advice = Need.advice(Need.Kind.LINK_ZONES, "links", "unstated", "state them");
        assertThat(shell.answering("doctor", Checkup.of(List.of(advice))
                .withMemory(MemoryUse.of(2, 30, 351L << 20, 1638L << 20, 2048L << 20))).run(new ChainsDoctorCommand()))
                .endsWith("Memory: 351 of 1,638 MB, for ONOS and 2 chains with about 30 rules.\nNo problem found.\n");
        shell.answering("doctor", Checkup.of(List.of(advice, Need.problem(Need.Kind.SOLVER, "solver", "gone", "fix"))));
        assertThat(shell.run(new ChainsDoctorCommand()).lines()).containsExactly(
                "PROBLEM SOLVER: solver", "  Found      gone", "  Remedy     fix",
                "ADVICE LINK_ZONES: links", "  Found      unstated", "  Remedy     state them", "1 problem.");
    }

    @Test
    void anAuditShowsLeftoversEvenWithoutChains() throws Exception {
        shell.answering("auditReport", answer(AuditReport.class, "{'time':'2026-01-01T00:00:00Z',"
                + "'leftovers':[{'switch':'Paris','node':'of:1','text':'Paris still has a rule'}]}"));
        assertThat(shell.run(new ChainsAuditCommand()).lines())
                .containsExactly("Leftover: Paris still has a rule", "No chains. 1 leftover rule.");
    }

    @Test
    void aFindingThatLeavesTheVerdictAloneIsANote() throws Exception {
        shell.answering("auditReport", answer(AuditReport.class, "{'time':'2026-01-01T00:00:00Z','chains':[{'id':'c',"
                + "'tenant':'t','state':'ACTIVE','verdict':'UNKNOWN','request':" + chain("").definition() + ","
                + "'findings':[{'kind':'UNREADABLE','verdict':'UNKNOWN','text':'silent'},"
                + "{'kind':'FENCED','verdict':'COMPLIANT','text':'fenced'}]}]}"));
        assertThat(shell.run(new ChainsAuditCommand()).lines()).contains("c: UNKNOWN: silent", "c: Note: fenced");
    }

    @Test
    void aDrainThatLeavesChainsBehindSaysSo() throws Exception {
        shell.answering("setDraining", DrainResult.of("fw-1", true, List.of(),
                List.of(RejectedChain.of("pay", RejectionReason.POLICY, "no other VNF"))));
        assertThat(shell.run(new VnfDrainCommand(), "fw-1")).contains("NOT EMPTY").containsPattern("pay +POLICY");
    }
}
