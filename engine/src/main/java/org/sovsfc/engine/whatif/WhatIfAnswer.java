package org.sovsfc.engine.whatif;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** An answer in the making: fields for programs, and sentences for people. */
final class WhatIfAnswer {
    private static final int MOST_NAMED = 8;

    private final JsonObject json = new JsonObject();
    private final List<String> lines = new ArrayList<>();

    WhatIfAnswer(String question) {
        json.addProperty("question", question);
    }

    JsonObject fields() {
        return json;
    }

    /** Adds a list as a field, for the caller to fill. */
    JsonArray list(String key) {
        json.add(key, new JsonArray());
        return json.getAsJsonArray(key);
    }

    WhatIfAnswer say(String line) {
        lines.add(line);
        return this;
    }

    /** Records whether the question was answered in full, and says so if not. */
    WhatIfAnswer finish(boolean complete) {
        json.addProperty("complete", complete);
        return complete ? this : say("Time ran out, so this answer is incomplete; a higher time limit would help.");
    }

    JsonObject json() {
        json.add("lines", array(lines));
        return json;
    }

    static JsonArray array(Collection<String> texts) {
        JsonArray array = new JsonArray();
        texts.forEach(array::add);
        return array;
    }

    static String chains(long count) {
        return count + (count == 1 ? " chain" : " chains");
    }

    /** The first few names, and how many more there are. */
    static String some(Collection<String> names) {
        return names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }
}
