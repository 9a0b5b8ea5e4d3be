package org.sovsfc.engine.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The fields that one kind of object has. Letter case, spaces and punctuation in a typed key do not count. */
final class Keys {
    private final List<String> names = new ArrayList<>();
    private final Map<String, String> bySpelling = new HashMap<>();

    /** Takes names separated by spaces; {@code id|name} makes {@code name} another word for {@code id}. */
    Keys(String fields) {
        for (String field : fields.split(" ")) {
            String[] words = field.split("\\|");
            names.add(words[0]);
            for (String word : words) {
                bySpelling.put(word, words[0]);
                bySpelling.put(word.toLowerCase(Locale.ROOT), words[0]);
            }
        }
    }

    Optional<String> find(String typed) {
        String exact = bySpelling.get(typed);
        return Optional.ofNullable(exact != null || typed.length() > Limits.MAX_NAME_CHARS ? exact
                : bySpelling.get(Text.clean(typed).toLowerCase(Locale.ROOT).replaceAll("[\\s_()\\[\\]-]", "")));
    }

    String unknown(String kind, String typed) {
        return Suggest.unknown(kind, typed, names);
    }
}
