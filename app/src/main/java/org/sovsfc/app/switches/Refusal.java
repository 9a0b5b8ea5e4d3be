package org.sovsfc.app.switches;

import com.google.auto.value.AutoValue;

/** An error with which a switch answered a rule of the app's. */
@AutoValue
public abstract class Refusal {
    /** What the switch would not take. */
    public enum Feature { MASKED_PORTS, RANGE_GUARDS, RULES }

    public abstract Feature feature();

    /** OpenFlow's type and code, such as {@code BAD_MATCH/BAD_MASK}. */
    public abstract String error();

    public static Refusal of(Feature feature, String error) {
        return new AutoValue_Refusal(feature, error);
    }
}
