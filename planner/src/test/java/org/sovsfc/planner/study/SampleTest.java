package org.sovsfc.planner.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleTest {
    @ParameterizedTest
    @CsvSource({"2,12.706", "6,2.571", "7,2.447", "11,2.228", "50,2.010"})
    void theIntervalUsesStudentsT(int draws, double published) {
        Sample sample = new Sample(IntStream.range(0, draws).asDoubleStream().toArray());
        double standardError = Math.sqrt((draws + 1) / 12.0);
        assertThat(sample.margin() / standardError).isCloseTo(published, within(0.003));
    }

    @Test
    void pairsOnlyTheDrawsThatBothHave() {
        Sample loss = new Sample(90, 80, 70).minus(new Sample(89, 75));
        assertThat(List.of(loss.mean(), loss.median(), loss.max())).containsExactly(3.0, 3.0, 5.0);
        assertThat(loss.argMax()).isEqualTo(1);
        assertThat(new Sample(1).margin()).isNaN();
    }
}
