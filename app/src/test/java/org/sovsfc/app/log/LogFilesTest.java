package org.sovsfc.app.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sovsfc.api.ChainState.ACTIVE;
import static org.sovsfc.api.ChainState.INSTALLING;
import static org.sovsfc.api.ChainState.SUSPENDED;
import static org.sovsfc.app.log.SampleLog.chain;
import static org.sovsfc.app.log.SampleLog.common;
import static org.sovsfc.app.log.SampleLog.day;
import static org.sovsfc.app.log.SampleLog.entry;
import static org.sovsfc.app.log.SampleLog.verify;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sovsfc.api.LogEntry;
import org.sovsfc.api.LogEntry.Kind;
import org.sovsfc.api.LogPage;
import org.sovsfc.api.LogQuery;
import org.sovsfc.api.PeriodReport;
import org.sovsfc.api.Verdict;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.evidence.SignedHead;

class LogFilesTest {
    private static final LogQuery ACME = LogQuery.ALL.withTenant("acme");

    @TempDir
    private Path folder;
    private SampleLog log;

    @BeforeEach
    void write() throws IOException {
        log = new SampleLog(folder).add(entry(0, Kind.PERIOD),
                entry(1, Kind.REQUEST).tenant("acme").chains(List.of("pay@acme", "web")).call("load"),
                chain(1, "acme", "pay@acme", ACTIVE, "fr", "ch"), chain(2, "globex", "pay", ACTIVE, "us"),
                chain(3, "acme", "pay@acme", INSTALLING, "fr", "de").detail("moved to make room for secret"),
                chain(4, "acme", "pay@acme", ACTIVE, "fr", "de"),
                entry(5, Kind.VERDICT).tenant("acme").chain("pay@acme").verdict(Verdict.VIOLATION).cause("it leaks"),
                entry(6, Kind.VERDICT).tenant("acme").chain("pay@acme").verdict(Verdict.COMPLIANT),
                entry(9, Kind.BLIND).cause("nobody decided").from(day(7)).until(day(9)),
                entry(30, Kind.PERIOD), chain(30, "acme", "pay@acme", ACTIVE, "fr", "de"),
                chain(30, "globex", "pay", ACTIVE, "us"), chain(31, "acme", "pay@acme", SUSPENDED),
                entry(33, Kind.GONE).tenant("acme").chain("pay@acme"));
    }

    private LogPage page(LogQuery query, boolean asTenant) {
        return new LogReader(log.files, query, asTenant).page();
    }

    private String at(double day) {
        return page(LogQuery.ALL.withChain("pay@acme").withAt(day(day)), false).entries().stream()
                .map(entry -> entry.zones().map(zones -> String.join("+", zones)).orElse(entry.kind().name()))
                .collect(Collectors.joining(" "));
    }

    @Test
    void itSaysWhereAChainRanAtAnyTimeAndWhatCouldNotBeSeen() {
        assertThat(Stream.of(0.5, 1.0, 3.5, 4.0, 8.0, 30.5, 34.0).map(this::at))
                .containsExactly("", "fr+ch", "fr+ch fr+de", "fr+de", "fr+de BLIND", "fr+de", "");
    }

    @Test
    void aTenantReadsItsOwnAndWhatConcernsAllInPagesThatNewEntriesDoNotShift() throws IOException {
        List<LogEntry> whole = page(ACME, true).entries();
        assertThat(whole).hasSize(12).allSatisfy(entry ->
                assertThat(entry.toJson()).doesNotContain("globex", "secret", "@acme", "seq"));
        List<LogEntry> paged = new ArrayList<>();
        Optional<String> cursor = Optional.empty();
        do {
            LogPage page = page(ACME.withLimit(5).withCursor(cursor.orElse(null)), true);
            paged.addAll(0, page.entries());
            cursor = page.nextCursor();
            log.add(chain(40, "acme", "new", ACTIVE));
        } while (cursor.isPresent());
        assertThat(paged).isEqualTo(whole);
        assertThat(page(ACME.withChain("pay").withUntil(day(1)), true).entries()).extracting(LogEntry::kind)
                .containsExactly(Kind.REQUEST, Kind.CHAIN);
    }

    @Test
    void aReportCutsWhatHappenedToItsPeriod() {
        PeriodReport report = PeriodSummary.report(log.files, ACME.withSince(day(5.5)).withUntil(day(32)), day(99));
        assertThat(report.zones()).isEqualTo(Map.of("fr", Set.of("pay"), "de", Set.of("pay")));
        assertThat(List.of(report.violations(), report.blindSpots(), report.outages())).containsExactly(
                List.of(PeriodReport.Span.of(Optional.of("pay"), day(5.5), Optional.of(day(6)), "it leaks")),
                List.of(PeriodReport.Span.of(Optional.empty(), day(7), Optional.of(day(9)), "nobody decided")),
                List.of(PeriodReport.Span.of(Optional.of("pay"), day(31), Optional.empty(), "SUSPENDED")));
        assertThat(report.toHtml()).contains("Report for tenant acme", "it leaks");
    }

    @Test
    void anExportVerifiesAndALaterOneExtendsItAcrossAPruning() throws IOException {
        List<String> whole = log.export(LogQuery.ALL);
        List<String> own = log.export(ACME);
        assertThat(whole.subList(0, whole.size() - 1)).isEqualTo(log.lines);
        assertThat(String.join("\n", own)).doesNotContain("globex", "secret", "@acme");
        log.add(Stream.generate(() -> chain(40, "acme", "more", ACTIVE)).limit(4500).toArray(LogEntry.Builder[]::new));
        assertThat(common(log.export(LogQuery.ALL), whole)).isEqualTo(14);
        log.files.prune(day(29).toEpochMilli());
        assertThat(common(log.export(ACME), own)).isEqualTo(12);
        log.files.prune(day(35).toEpochMilli());
        assertThat(verify(log.export(LogQuery.ALL))).returns(10L, SignedHead::first)
                .returns(day(30), SignedHead::since);
        assertThat(List.of(common(log.export(LogQuery.ALL), whole), common(log.export(ACME), own)))
                .containsExactly(5L, 4L);
        assertThat(at(30.5)).isEqualTo("fr+de");
        assertThat(page(LogQuery.ALL.withAt(day(3)), false).notes()).singleElement().asString().contains("1970-01-31");
    }

    @Test
    void aLogThatWasWrittenAnewDoesNotExtendTheTrueOne() throws IOException {
        SampleLog forged = new SampleLog(folder.resolve("forged")).add(entry(0, Kind.PERIOD),
                chain(1, "acme", "pay", ACTIVE, "fr"));
        assertThatThrownBy(() -> common(forged.export(LogQuery.ALL), log.export(LogQuery.ALL)))
                .hasMessageStartingWith("line 2: it differs from line 2 of the earlier export");
    }

    @Test
    void everyKindOfTamperingIsNamedWithItsPlace() {
        Map<String, Consumer<List<String>>> changes = Map.of(
                "line 3: entry 3 was edited", lines -> lines.set(2, lines.get(2).replace("\"ch\"", "\"de\"")),
                "line 14: entry 14 was edited", lines -> lines.set(13, lines.get(13).replace("acme", "acne")),
                "line 5: entry 6 follows entry 4, so entry 5 was deleted", lines -> lines.remove(4),
                "line 5: entry 7 follows entry 4, so entries were reordered", lines -> Collections.swap(lines, 4, 6),
                "line 1: the start was cut off", lines -> lines.remove(0),
                "line 14: the end was cut off: no signed head", lines -> lines.remove(14),
                "line 13: the end was cut off: entries 13 to 14", lines -> lines.subList(12, 14).clear(),
                "line 15: the head's signature", lines -> lines.set(14, lines.get(14).replace("last=14", "last=13")),
                "line 16: it follows the signed head", lines -> lines.add(lines.get(3)),
                "line 2: it is no entry", lines -> lines.add(1, "{}"));
        changes.forEach((message, change) -> {
            List<String> lines = log.export(LogQuery.ALL);
            change.accept(lines);
            assertThatThrownBy(() -> verify(lines)).isInstanceOf(InputException.class).hasMessageStartingWith(message);
        });
    }

    @Test
    void aLineThatACrashCutShortGoesAndALostIndexIsMadeAgain() throws IOException {
        Path last = folder.resolve("000000000000000010.v1.jsonl");
        Files.write(last, Arrays.copyOf(Files.readAllBytes(last), (int) Files.size(last) - 20));
        Files.delete(folder.resolve("000000000000000001.v1.index"));
        LogFiles again = new LogFiles(folder);
        assertThat(again.lines(1, 99)).isEqualTo(log.lines.subList(0, 13));
        again.append(log.lines.subList(11, 14));
        assertThat(new LogFiles(folder).lines(1, 99)).isEqualTo(log.lines);
    }

    @Test
    void nothingIsSignedAcrossAHole() throws IOException {
        LogFiles holed = new LogFiles(folder.resolve("holed"));
        holed.append(log.lines.subList(0, 3));
        holed.append(log.lines.subList(6, 14));
        assertThatThrownBy(() -> new LogExport(holed, LogQuery.ALL)).hasMessageContaining("lacks some entries");
        assertThat(holed.firstLacking(log.files.ranges(), 0)).hasValue(4);
        holed.append(log.lines);
        assertThat(holed.lines(1, 99)).isEqualTo(log.lines);
    }

    /** The fixture never changes: a later format gets one beside it. */
    @Test
    void filesOfFormatOneOpenWhole() throws IOException {
        Path old = Files.createDirectory(folder.resolve("old"));
        for (String name : List.of("000000000000000001.v1.jsonl", "000000000000000001.v1.index")) {
            try (InputStream file = getClass().getResourceAsStream(name)) {
                Files.copy(file, old.resolve(name));
            }
        }
        assertThat(new LogReader(new LogFiles(old), ACME.withChain("pay"), true).page().entries())
                .isEqualTo(page(ACME.withChain("pay").withUntil(day(9)), true).entries());
    }

    @ParameterizedTest
    @CsvSource({"2026-03-14T09:30Z, 2026-03-14T09:30:00Z", "2026-03-14 09:30:15, 2026-03-14T09:30:15Z",
        "2026-03-14T09:30:00+01:00, 2026-03-14T08:30:00Z", "2026-03-14T09:30:00.5 01:00, 2026-03-14T08:30:00.500Z",
        "2026-03-14, 2026-03-14T23:59:59.999Z"})
    void timesAreTakenAsPeopleTypeThem(String typed, Instant meant) {
        assertThat(LogQuery.ALL.withTimes(null, typed, null).until()).hasValue(meant);
        assertThatThrownBy(() -> LogQuery.ALL.withTimes(typed.replace("03", "13"), null, null))
                .hasMessageStartingWith("since: ");
    }
}
