package org.sovsfc.api;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Whether this controller and these switches can keep the chains' guarantees, and what they lack. */
public final class Checkup {
    private final List<Need> needs;

    private Checkup(List<Need> needs) {
        this.needs = needs;
    }

    public static Checkup of(Collection<Need> needs) {
        return new Checkup(needs.stream().sorted(Comparator.comparing(Need::severity).thenComparing(Need::kind)
                .thenComparing(Need::subject)).collect(Collectors.toUnmodifiableList()));
    }

    /** Reads what {@link #toJson()} wrote. */
    public static Checkup fromJson(String json) {
        List<Need> needs = new ArrayList<>();
        for (JsonElement item : JsonParser.parseString(json).getAsJsonObject().getAsJsonArray("needs")) {
            JsonObject need = item.getAsJsonObject();
            needs.add(new Need(Need.Kind.valueOf(need.get("kind").getAsString()),
                    Need.Severity.valueOf(need.get("severity").getAsString()), need.get("subject").getAsString(),
                    need.get("detail").getAsString(), need.get("remedy").getAsString()));
        }
        return of(needs);
    }

    /** The unmet needs, problems before advice. */
    public List<Need> needs() {
        return needs;
    }

    /** Whether there is nothing but advice. */
    public boolean healthy() {
        return needs.stream().noneMatch(need -> need.severity() == Need.Severity.PROBLEM);
    }

    public String toJson() {
        JsonArray items = new JsonArray();
        for (Need need : needs) {
            JsonObject item = new JsonObject();
            item.addProperty("kind", need.kind().name());
            item.addProperty("severity", need.severity().name());
            item.addProperty("subject", need.subject());
            item.addProperty("detail", need.detail());
            item.addProperty("remedy", need.remedy());
            items.add(item);
        }
        JsonObject fields = new JsonObject();
        fields.addProperty("healthy", healthy());
        fields.add("needs", items);
        return fields.toString();
    }
}
