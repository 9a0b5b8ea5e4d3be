package org.sovsfc.engine.model;

import com.google.auto.value.AutoValue;
import java.util.Set;

/** One function of a chain. Its zones hold beside the chain's own; an empty set adds no restriction. */
@AutoValue
public abstract class Stage {
    public abstract String function();

    public abstract Set<String> processIn();

    public static Stage of(String function) {
        return of(function, Set.of());
    }

    public static Stage of(String function, Set<String> processIn) {
        return new AutoValue_Stage(function, processIn);
    }
}
