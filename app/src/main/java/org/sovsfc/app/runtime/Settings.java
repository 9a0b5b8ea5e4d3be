package org.sovsfc.app.runtime;

import com.google.auto.value.AutoValue;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Limits;
import org.sovsfc.engine.solve.SolverOptions;
import org.sovsfc.engine.solve.methods.SolverMethod;

/** The component properties. */
@AutoValue
public abstract class Settings {
    public static final Settings DEFAULTS = read(name -> null);

    public abstract SolverMethod method();

    public abstract int timeLimitMs();

    public abstract int solverThreads();

    public abstract int firstTag();

    public abstract int lastTag();

    public abstract int firstMeter();

    public abstract int lastMeter();

    /** For how long a policed chain may save up its rate. */
    public abstract int burstMs();

    /** The lowest priority that a rule of ours has. */
    public abstract int priority();

    public abstract int installTimeoutMs();

    /** How long an old path stays after the last packet could enter it. */
    public abstract int drainMs();

    public abstract int retryMs();

    public abstract int discoveryGraceMs();

    public abstract int probeIntervalMs();

    public abstract int probeMisses();

    /** The time between two probes of a link that carries chains; 0 for no probes. */
    public abstract int linkProbeMs();

    public abstract int auditIntervalMs();

    /** With more chains than this, new routes are compact. */
    public abstract int compactAbove();

    public abstract int logRetentionDays();

    /** How long an answer waits for the switches. */
    public long patienceMs() {
        return 4L * installTimeoutMs() + drainMs();
    }

    public SolverOptions options(BooleanSupplier cancelled) {
        return SolverOptions.builder().threads(solverThreads()).timeLimitSeconds(timeLimitMs() / 1000.0)
                .cancelled(cancelled).build();
    }

    /** Reads the properties by name; null stands for the default. */
    public static Settings read(Function<String, String> property) {
        int hour = 3_600_000;
        String method = property.apply("method");
        int firstTag = number(property, "firstTag", 2000, 1, 4094);
        int firstMeter = number(property, "firstMeter", 32768, 1, 999_999_999);
        return new AutoValue_Settings(method == null ? SolverMethod.ADAPTIVE : SolverMethod.parse(method),
                number(property, "timeLimitMs", 2000, 1, 600_000),
                number(property, "solverThreads", 1, 1, 64),
                firstTag,
                number(property, "lastTag", 3999, firstTag, 4094),
                firstMeter,
                number(property, "lastMeter", 65535, firstMeter, 999_999_999),
                number(property, "burstMs", 200, 1, 10_000),
                // ONOS's reactive forwarding lies below this range, and its punts of control traffic above.
                number(property, "priority", 30000, 100, 38000),
                number(property, "installTimeoutMs", 3000, 10, hour),
                number(property, "drainMs", 300, 0, hour),
                number(property, "retryMs", 500, 1, hour),
                number(property, "discoveryGraceMs", 30000, 0, hour),
                number(property, "probeIntervalMs", 1000, 50, hour),
                number(property, "probeMisses", 3, 1, 1000),
                number(property, "linkProbeMs", 250, 0, hour),
                number(property, "auditIntervalMs", 15000, 100, 24 * hour),
                number(property, "compactAbove", 1000, 0, Limits.MAX_CHAINS),
                number(property, "logRetentionDays", 400, 1, 36_500));
    }

    private static int number(Function<String, String> property, String name, int usual, int least, int most) {
        String text = Objects.requireNonNullElse(property.apply(name), Integer.toString(usual)).strip();
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
            throw new InputException(name + " is \"" + text + "\"; it must be a whole number from " + least + " to "
                    + most);
        }
        return Integer.parseInt(text);
    }
}
