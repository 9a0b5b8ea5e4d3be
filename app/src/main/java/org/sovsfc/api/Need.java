package org.sovsfc.api;

import java.util.Objects;

/** Something that the controller or the network lacks for chains to be safe, with its remedy. */
public final class Need {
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
        SOLVER
    }

    /** How much it matters. */
    public enum Severity {
        /** A guarantee or a function of the app is impaired. */
        PROBLEM,
        /** All may be well, but only the operator can know. */
        ADVICE
    }

    private final Kind kind;
    private final Severity severity;
    private final String subject;
    private final String detail;
    private final String remedy;

    Need(Kind kind, Severity severity, String subject, String detail, String remedy) {
        this.kind = Objects.requireNonNull(kind);
        this.severity = Objects.requireNonNull(severity);
        this.subject = Objects.requireNonNull(subject);
        this.detail = Objects.requireNonNull(detail);
        this.remedy = Objects.requireNonNull(remedy);
    }

    public static Need problem(Kind kind, String subject, String detail, String remedy) {
        return new Need(kind, Severity.PROBLEM, subject, detail, remedy);
    }

    public static Need advice(Kind kind, String subject, String detail, String remedy) {
        return new Need(kind, Severity.ADVICE, subject, detail, remedy);
    }

    public Kind kind() {
        return kind;
    }

    public Severity severity() {
        return severity;
    }

    /** The name of the setting, switch or link, or of the part of the controller. */
    public String subject() {
        return subject;
    }

    /** What is wrong and what follows from it, for people. */
    public String detail() {
        return detail;
    }

    public String remedy() {
        return remedy;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Need)) {
            return false;
        }
        Need that = (Need) other;
        return kind == that.kind && severity == that.severity && subject.equals(that.subject)
                && detail.equals(that.detail) && remedy.equals(that.remedy);
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, severity, subject, detail, remedy);
    }

    @Override
    public String toString() {
        return detail + "; " + remedy;
    }
}
