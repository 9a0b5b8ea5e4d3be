package org.sovsfc.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sovsfc.engine.InputException;

class QuantitiesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"50|50", "1G|1000", "500 Mbps|500", "1.5 Gbit/s|1500", "64k|0.064",
        "2,5 GBPS|2500", "1 000|1000", "1,000,000 bps|1", "1.250,5|1250.5", "0,125|0.125", "1e3|1000", "+7|7",
        "1\u00a0Gb/s|1000", "0.07 G|70", "\uff15\uff10|50"})
    void readsRates(String typed, double mbps) {
        assertThat(Quantities.mbps(typed)).isEqualTo(mbps);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"20|20", "20ms|20", "20 MS|20", "0.02s|20", "500\u00b5s|0.5", "2 sec|2000"})
    void readsTimes(String typed, double millis) {
        assertThat(Quantities.millis(typed)).isEqualTo(millis);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"-5|negative", "NaN|not a rate", "Infinity|not a rate", "1e999|too large",
        "2,500|2500 for thousands, or 2,5 for", "10 MB/s|bytes or bits",
        "20ms|not a rate", "1.2.3|not a rate", "0x10|not a rate",
        "5 0|not a rate", "1d|not a rate", "''|not a rate"})
    void refusesWhatIsNotPlain(String typed, String cause) {
        assertThatThrownBy(() -> Quantities.mbps(typed)).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }

    @Test
    void anUnderflowIsPlainZero() {
        assertThat(Double.toString(Quantities.degrees("-1e-999", 90))).isEqualTo("0.0");
    }

    @Test
    void foldsZonesAndKeepsTheirOrder() {
        assertThat(Quantities.zones(" FR, de+O\u0308st ;fr,")).containsExactly("fr", "de", "\u00f6st");
        assertThatThrownBy(() -> Quantities.zones(" , ")).hasMessageContaining("empty");
    }

    @Test
    void showsNumbersWithoutNoise() {
        assertThat(Stream.of(1000.0, 0.1 + 0.2, 9.43219, 0.00004, 1e10, 0.0).map(Quantities::show))
                .containsExactly("1000", "0.3", "9.432", "0.00004", "10000000000", "0");
    }

    @Test
    void suggestsOnlyWhatIsNear() {
        List<String> known = List.of("fr", "de", "processIn", "Frankfurt", "DPI");
        assertThat(Stream.of("ger", "proccessIn", "frank", "dip", "xy", "elsewhere")
                .map(typed -> Suggest.closest(typed, known).orElse("-")))
                .containsExactly("de", "processIn", "Frankfurt", "DPI", "-", "-");
    }
}
