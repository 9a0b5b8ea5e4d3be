package org.sovsfc.planner.generate;

import java.util.OptionalInt;
import org.sovsfc.engine.format.Text;
import org.sovsfc.planner.console.NumberOption;
import picocli.CommandLine.ITypeConverter;

/** The value of {@code --zones}: a number of clusters, or the nodes' own countries. */
final class Zoning {
    private static final String COUNTRIES = "countries";

    /** Absent for countries. */
    final OptionalInt clusters;

    private Zoning(OptionalInt clusters) {
        this.clusters = clusters;
    }

    static Zoning clusters(int count) {
        return new Zoning(OptionalInt.of(count));
    }

    @Override
    public String toString() {
        return clusters.isPresent() ? Integer.toString(clusters.getAsInt()) : COUNTRIES;
    }

    /** Reads the option. */
    static final class Typed implements ITypeConverter<Zoning> {
        @Override
        public Zoning convert(String text) {
            return Text.clean(text).equalsIgnoreCase(COUNTRIES) ? new Zoning(OptionalInt.empty())
                    : clusters(new NumberOption.Count().convert(text));
        }
    }
}
