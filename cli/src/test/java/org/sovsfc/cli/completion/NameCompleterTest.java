package org.sovsfc.cli.completion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NameCompleterTest {
    private static final List<String> NAMES = Stream.concat(Stream.of("payroll"),
            IntStream.range(0, 20_000).mapToObj(i -> "chain-" + i)).sorted().collect(Collectors.toList());

    private static List<String> offers(String typed) {
        return NameCompleter.offers(NAMES.stream().filter(name -> name.startsWith(typed)).collect(Collectors.toList()),
                " ").collect(Collectors.toList());
    }

    @Test
    void manyNamesAreOfferedByTheirBeginnings() {
        assertThat(offers("")).hasSize(11).contains("chain-0 ", "chain-1", "payroll ");
        assertThat(offers("chain-12")).hasSize(11).contains("chain-12 ", "chain-123");
    }

    @Test
    void fewAreOfferedWhole() {
        assertThat(offers("chain-1234")).hasSize(11).allMatch(offer -> offer.endsWith(" "));
    }
}
