package org.sovsfc.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuditMonitorTest {
    @ParameterizedTest(name = "after waiting {0} ms and working {1} ms it rests {2} ms")
    @CsvSource({"0, 100, 14900", "10000, 100, 4900", "20000, 100, 300", "0, 8000, 24000"})
    void itKeepsToTheIntervalButWorksAQuarterOfTheTimeAtMost(long waitedMs, long workedMs, long restMs) {
        assertThat(AuditMonitor.restMs(15_000, waitedMs, workedMs)).isEqualTo(restMs);
    }
}
