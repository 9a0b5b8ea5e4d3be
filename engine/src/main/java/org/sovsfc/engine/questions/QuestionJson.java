package org.sovsfc.engine.questions;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Suggest;
import org.sovsfc.engine.model.Network;
import org.sovsfc.engine.whatif.NetworkElement;
import org.sovsfc.engine.whatif.WhatIf;

/** Reads a what-if question about a network. */
public final class QuestionJson {
    private static final String FORMS = "ask {\"lose\": {\"links\": [\"A-B\"], \"nodes\": [], \"vnfs\": [], "
            + "\"zones\": []}}, or {\"ask\": Q} where Q is single-failures, sovereignty or capacity";
    private static final List<WhatIf.Kind> ASKED = List.of(WhatIf.Kind.SINGLE_FAILURES, WhatIf.Kind.SOVEREIGNTY,
            WhatIf.Kind.CAPACITY);

    private QuestionJson() {
    }

    public static WhatIf read(JsonObject question, Network network) {
        question.keySet().forEach(key -> oneOf(List.of("lose", "ask"), word -> word, "what-if field", key, key));
        if (question.size() != 1) {
            throw new InputException("a what-if takes one question: " + FORMS);
        }
        if (question.has("lose")) {
            return WhatIf.of(WhatIf.Kind.LOSE, lost(question.get("lose"), network));
        }
        if (!question.get("ask").isJsonPrimitive()) {
            throw new InputException("\"ask\" takes one word: " + FORMS);
        }
        String asked = question.get("ask").getAsString();
        return WhatIf.of(oneOf(ASKED, WhatIf.Kind::word, "question", asked,
                asked.strip().toLowerCase(Locale.ROOT).replaceAll("[_ ]", "-")), List.of());
    }

    private static List<NetworkElement> lost(JsonElement lose, Network network) {
        if (!lose.isJsonObject()) {
            throw new InputException("\"lose\" takes an object such as {\"links\": [\"A-B\"]}");
        }
        List<NetworkElement> lost = new ArrayList<>();
        lose.getAsJsonObject().asMap().forEach((field, value) -> {
            NetworkElement.Kind kind = oneOf(List.of(NetworkElement.Kind.values()),
                    each -> AnswerJson.key(each) + "s", "field of \"lose\"", field, field);
            for (JsonElement item : value.isJsonArray() ? value.getAsJsonArray().asList() : List.of(value)) {
                if (!item.isJsonPrimitive()) {
                    throw new InputException("\"" + field + "\" takes a list of names");
                }
                lost.add(NetworkElement.named(network, kind, item.getAsString()));
            }
        });
        if (lost.isEmpty()) {
            throw new InputException("\"lose\" names nothing; list something under links, nodes, vnfs or zones");
        }
        return lost;
    }

    private static <T> T oneOf(List<T> choices, Function<T, String> word, String what, String typed, String meant) {
        List<String> words = choices.stream().map(word).collect(Collectors.toList());
        if (!words.contains(meant)) {
            throw new InputException(Suggest.unknown(what, typed, words));
        }
        return choices.get(words.indexOf(meant));
    }
}
