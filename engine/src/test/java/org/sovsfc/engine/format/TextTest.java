package org.sovsfc.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
    private static final String TEXT = "id\nZ\u00fcrich";

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsUnicodeWithAndWithoutAMark(String charset) {
        assertThat(Text.decode(TEXT.getBytes(Charset.forName(charset)))).isEqualTo(TEXT);
        assertThat(Text.decode(("\ufeff" + TEXT).getBytes(Charset.forName(charset)))).isEqualTo(TEXT);
    }

    @Test
    void readsLettersThatTheWindowsCodePagesAgreeOn() {
        assertThat(Text.decode(TEXT.getBytes(Charset.forName("windows-1252")))).isEqualTo(TEXT);
    }

    @ParameterizedTest
    @CsvSource({"\u0141\u00f3d\u017a,windows-1250", "Z\u00fcrich,IBM850", "\u0411\u0435\u043d,windows-1251"})
    void namesTheLineWhereACodePageIsInDoubt(String word, String charset) {
        assertThatThrownBy(() -> Text.decode(("id\n" + word).getBytes(Charset.forName(charset))))
                .hasMessageContainingAll("line 2", "UTF-8");
    }

    @Test
    void recognisesAWorkbook() {
        assertThatThrownBy(() -> Text.decode(new byte[] {'P', 'K', 3, 4, 0})).hasMessageContaining("save it as CSV");
    }

    @Test
    void namesHoldAnyPrintableTextButNoControls() {
        assertThat(Text.name("\u00a0<b>=1+1 \"\u6771\u4eac\" \ud83d\ude00\u200b "))
                .isEqualTo("<b>=1+1 \"\u6771\u4eac\" \ud83d\ude00");
        assertThatThrownBy(() -> Text.name("a\nb")).hasMessageStartingWith("\"a\\u000ab\" holds a control character");
        assertThatThrownBy(() -> Text.name("a\u202eb")).hasMessageContaining("control character");
        assertThatThrownBy(() -> Text.name("${date}")).hasMessageContaining("logs may expand");
    }
}
