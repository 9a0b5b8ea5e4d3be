package org.sovsfc.engine.model;

import java.text.Normalizer;
import java.util.Locale;

/** The canonical spelling of names that ignore letter case. */
public final class Names {
    private Names() {
    }

    public static String zone(String typed) {
        return clean(typed).toLowerCase(Locale.ROOT);
    }

    public static String function(String typed) {
        return clean(typed).toUpperCase(Locale.ROOT);
    }

    private static String clean(String typed) {
        return Normalizer.normalize(typed, Normalizer.Form.NFC).replace('\u00a0', ' ').strip();
    }
}
