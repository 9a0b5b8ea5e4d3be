package org.sovsfc.api;

import com.google.auto.value.AutoValue;

/** Something that the controller or the network lacks for chains to be safe, with its remedy. */
@AutoValue
public abstract class Need {
    /** What is needed. Later releases may add kinds. */
    public enum Kind {
        /** ONOS leaves alone the rules that it does not know, and keeps its own when a switch disconnects. */
        ONOS_SETTING,
        /** ONOS's OpenFlow app runs. */
        OPENFLOW_APP,
        /** There is a switch, and each that ONOS knows is connected. */
        SWITCH_CONNECTION,
        /** Each switch speaks OpenFlow 1.3. */
        OPENFLOW_VERSION,
        /** Each switch lists its rules when asked. */
        READABLE_TABLE,
        /** No switch refuses the app's rules, or a feature that they use. */
        SWITCH_FEATURE,
        /** Each switch has the rules that ONOS holds for the app, and the guards of the tag range. */
        RULES_IN_PLACE,
        /** No other rule can take a chain's traffic first. */
        RULE_PRIORITY,
        /** Each switch is in a zone. */
        SWITCH_ZONES,
        /** The zones that a link passes through are stated, where its ends do not tell. */
        LINK_ZONES,
        /** The solver loads and works. */
        SOLVER,
        /** The stored chains fit the controller's heap. */
        MEMORY,
        /** No switch has more of the app's rules than it states that it holds. */
        TABLE_SIZE,
        /** The log can be written. */
        LOG,
        /** The login of a tenant opens nothing but this app. */
        TENANT_LOGIN
    }

    /** How much it matters. */
    public enum Severity {
        /** A guarantee or a function of the app is impaired. */
        PROBLEM,
        /** All may be well, but only the operator can know. */
        ADVICE
    }

    public abstract Kind kind();

    public abstract Severity severity();

    /** The name of the setting, switch or link, or of the part of the controller. */
    public abstract String subject();

    /** What is wrong and what follows from it, for people. */
    public abstract String detail();

    public abstract String remedy();

    @Internal
    public static Need problem(Kind kind, String subject, String detail, String remedy) {
        return new AutoValue_Need(kind, Severity.PROBLEM, subject, detail, remedy);
    }

    @Internal
    public static Need advice(Kind kind, String subject, String detail, String remedy) {
        return new AutoValue_Need(kind, Severity.ADVICE, subject, detail, remedy);
    }

    @Override
    public final String toString() {
        return detail() + "; " + remedy();
    }
}
