package org.sovsfc.engine.whatif;

import com.google.auto.value.AutoValue;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.engine.explain.CapacityUpgrade;
import org.sovsfc.engine.model.Embedding;
import org.sovsfc.engine.model.Rejection;

/** The answer to a {@link WhatIf}. Each kind of question has a subclass. */
public abstract class WhatIfAnswer {
    private static final int MOST_NAMED = 8;

    public abstract WhatIf.Kind question();

    /** The whole answer, for people. */
    public abstract List<String> lines();

    /** This answer, if it is of that class. */
    public <T extends WhatIfAnswer> Optional<T> as(Class<T> type) {
        return Optional.of(this).filter(type::isInstance).map(type::cast);
    }

    /** What a loss would do to the admitted chains, and the ids of all that goes with it. */
    @AutoValue
    public abstract static class Impact extends WhatIfAnswer {
        public abstract List<Move> moved();

        public abstract Map<String, Rejection> suspended();

        public abstract List<String> nodes();

        public abstract List<String> links();

        public abstract List<String> vnfs();

        public abstract int unaffected();
    }

    /** A chain that would take another way. */
    @AutoValue
    public abstract static class Move {
        public abstract String id();

        public abstract String cause();

        public abstract boolean keepsVnfs();

        public abstract double latencyMsBefore();

        public abstract double latencyMs();

        public abstract Embedding embedding();
    }

    /** How many chains have a way now, and how many of them one failure could strand. */
    @AutoValue
    public abstract static class Exposure extends WhatIfAnswer {
        public abstract int chains();

        public abstract int exposed();

        public abstract List<WeakPoint> failures();

        public abstract boolean complete();
    }

    /** An element that some chains cannot do without. */
    @AutoValue
    public abstract static class WeakPoint {
        public abstract NetworkElement element();

        public abstract String name();

        public abstract List<String> chains();
    }

    /** The best plans with and without the zone rules, and the chains that only the second admits. */
    @AutoValue
    public abstract static class Comparison extends WhatIfAnswer {
        public abstract int chains();

        public abstract Figures with();

        public abstract Figures without();

        public abstract List<String> gained();
    }

    /** One plan in figures. */
    @AutoValue
    public abstract static class Figures {
        public abstract int admitted();

        public abstract double weight();

        public abstract double cost();

        public abstract double meanLatencyMs();

        public abstract boolean optimal();
    }

    /** Where more capacity would admit the most waiting chains, the best first. */
    @AutoValue
    public abstract static class Shortage extends WhatIfAnswer {
        public abstract int waiting();

        public abstract List<Gain> upgrades();

        public abstract boolean complete();
    }

    /** One larger capacity, and the chains that it alone would admit. */
    @AutoValue
    public abstract static class Gain {
        public abstract CapacityUpgrade upgrade();

        public abstract List<String> admits();

        public abstract double weight();
    }

    /** The lines, with a last one if the question was not answered in full. */
    static List<String> finished(List<String> lines, boolean complete) {
        return Stream.concat(lines.stream(), complete ? Stream.empty()
                : Stream.of("Time ran out, so this answer is incomplete; a higher time limit would help."))
                .collect(Collectors.toUnmodifiableList());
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
