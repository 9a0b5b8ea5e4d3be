package org.sovsfc.engine.format;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Optional;
import org.sovsfc.engine.InputException;

/** Bytes to text, and typed text to clean names. */
public final class Text {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Charset CENTRAL = Charset.forName("windows-1250");
    private static final int QUOTED_CHARS = 60;

    private Text() {
    }

    /** Reads UTF-8, UTF-16 or UTF-32, marked or not, and a Windows code page where it leaves no doubt. */
    public static String decode(byte[] bytes) {
        return decode(bytes, Optional.empty());
    }

    /** The code page that a file declares counts only if it is not Unicode: editors leave stale declarations. */
    public static String decode(byte[] bytes, Optional<Charset> declared) {
        Limits.requireSize(bytes.length);
        String start = new String(bytes, 0, Math.min(bytes.length, 4), StandardCharsets.ISO_8859_1);
        if (start.startsWith("PK\3\4") || start.startsWith("\320\317\21") || start.startsWith("\37\213")) {
            throw new InputException("this is a workbook or an archive, not text; unpack it, or save it as CSV");
        }
        Charset charset = unicodeForm(start);
        int bad = firstMalformed(bytes, charset);
        if (bad >= 0 && !charset.equals(StandardCharsets.UTF_8)) {
            throw new InputException("the text starts as " + charset + " but breaks off at byte " + bad
                    + "; save it again as UTF-8");
        }
        String text = bad < 0 ? new String(bytes, charset)
                : declared.map(page -> new String(bytes, page)).orElseGet(() -> legacy(bytes));
        if (text.indexOf(0) >= 0) {
            throw new InputException("this is binary data, not text");
        }
        return withoutMark(text);
    }

    static String withoutMark(String text) {
        int start = 0;
        while (text.startsWith("\ufeff", start)) {
            start++;
        }
        return text.substring(start);
    }

    /** Every format here starts with an ASCII character, so its zero bytes give an unmarked encoding away. */
    private static Charset unicodeForm(String start) {
        if (start.startsWith("\0\0")) {
            return Charset.forName("UTF-32BE");
        }
        if (start.startsWith("\0\0", 2)) {
            return Charset.forName("UTF-32LE");
        }
        if (start.startsWith("\376\377") || start.startsWith("\0")) {
            return StandardCharsets.UTF_16BE;
        }
        boolean little = start.startsWith("\377\376") || start.startsWith("\0", 1);
        return little ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }

    private static int firstMalformed(byte[] bytes, Charset charset) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer scratch = CharBuffer.allocate(4096);
        CoderResult result;
        do {
            result = decoder.decode(in, scratch.clear(), true);
        } while (result.isOverflow());
        return result.isError() ? in.position() : -1;
    }

    /** Takes only accented letters inside Latin words, on which the Western and Central European pages agree. */
    private static String legacy(byte[] bytes) {
        String text = new String(bytes, WESTERN);
        String central = new String(bytes, CENTRAL);
        for (int i = 0; i < bytes.length; i++) {
            char c = text.charAt(i);
            boolean inWord = isAsciiLetter(bytes, i - 1) || isAsciiLetter(bytes, i + 1);
            if (bytes[i] < 0 && !(inWord && c >= 0xc0 && c <= 0xff && c == central.charAt(i))) {
                long line = 1 + text.chars().limit(i).filter(x -> x == '\n').count();
                throw new InputException(String.format("line %d: the file is not UTF-8, and byte 0x%02X differs between"
                        + " legacy code pages; save it with the UTF-8 encoding (\"CSV UTF-8\" in a spreadsheet)",
                        line, bytes[i]));
            }
        }
        return text;
    }

    private static boolean isAsciiLetter(byte[] bytes, int index) {
        return index >= 0 && index < bytes.length && bytes[index] > 0 && Character.isLetter(bytes[index]);
    }

    /** Composes accents, and drops the spaces and invisible marks that come with pasted text. */
    public static String clean(String typed) {
        if (typed.chars().allMatch(c -> c < 0x80)) {
            return typed.strip();
        }
        return Normalizer.normalize(typed, Normalizer.Form.NFC).replaceAll("[\u200b\u2060\ufeff]", "")
                .replaceAll("\\p{Zs}", " ").strip();
    }

    /** A name: any printable text of bounded length. */
    public static String name(String typed) {
        String name = clean(typed);
        if (name.isEmpty()) {
            throw new InputException("is blank; give it a name");
        }
        Limits.require(name.length(), Limits.MAX_NAME_CHARS, "characters in " + quote(name));
        if (name.codePoints().anyMatch(Text::isControl)) {
            throw new InputException(quote(name) + " holds a control character; use printable text");
        }
        // Names are logged, and Log4j before 2.15 takes this for a lookup.
        if (name.contains("${")) {
            throw new InputException(quote(name) + " holds \"${\", which logs may expand; leave it out");
        }
        return name;
    }

    /** Typed text as a message shows it: in quotes, short, and on one line. */
    public static String quote(String typed) {
        StringBuilder shown = new StringBuilder("\"");
        typed.codePoints().limit(QUOTED_CHARS)
                .forEach(c -> shown.append(isControl(c) ? String.format("\\u%04x", c) : Character.toString(c)));
        return shown + (typed.codePointCount(0, typed.length()) > QUOTED_CHARS ? "...\"" : "\"");
    }

    /** Also line separators, broken surrogates and the marks that reverse the direction of what follows. */
    private static boolean isControl(int c) {
        return Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE
                || c >= 0x2028 && c <= 0x202e || c >= 0x2066 && c <= 0x2069;
    }
}
