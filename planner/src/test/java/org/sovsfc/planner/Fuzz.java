package org.sovsfc.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sovsfc.engine.InputException;

/** Feeds a reader seeded mutations of a good file. */
final class Fuzz {
    private static final Pattern TOKEN = Pattern.compile("\"[^\"\\n]*\"|[\\w.]+|[^\\w\\s]");
    private static final List<String> PIECES = List.of("", "null", "[]", "{}", "[[]]", "[null]", "\"\"", "\" \"", "0",
            "-1", "1e999", "1e-999", "true", "\"", ",", ";", "\n", "[", "]", "(", ")", "<", ">", "&", "&#0;", "#", "@",
            "\"\\u0000\"", "\"\\ud800\"", "\"a@\"", "\"1,000\"", "9".repeat(400), "\u00e9", "<!DOCTYPE a [", "<!--");

    private Fuzz() {
    }

    /** Fails unless each mutation is read or refused with an {@link InputException}, and both happen. */
    static <T> void check(String sample, Function<byte[], T> reader, Consumer<T> invariant) {
        int rounds = Integer.getInteger("fuzz.rounds", 600);
        int refused = 0;
        for (int seed = 0; seed < rounds; seed++) {
            byte[] input = mutate(sample, new Random(seed * 7919L));
            try {
                T value = reader.apply(input);
                assertDoesNotThrow(() -> invariant.accept(value));
            } catch (InputException e) {
                assertThat(e.getMessage()).isNotBlank().doesNotContain("Exception");
                refused++;
            } catch (RuntimeException | AssertionError e) {
                fail("seed " + seed + ":\n" + new String(input, StandardCharsets.UTF_8), e);
            }
        }
        assertThat(refused).isStrictlyBetween(0, rounds);
    }

    private static byte[] mutate(String sample, Random random) {
        StringBuilder text = new StringBuilder(sample);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            var tokens = TOKEN.matcher(text.toString()).results().collect(Collectors.toList());
            var token = tokens.get(random.nextInt(tokens.size()));
            text.replace(token.start(), token.end(), random.nextBoolean() ? PIECES.get(random.nextInt(PIECES.size()))
                    : tokens.get(random.nextInt(tokens.size())).group());
        }
        byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
        if (random.nextInt(10) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        return random.nextInt(10) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
    }
}
