package org.sovsfc.planner.console;

import java.util.function.ToDoubleFunction;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.Limits;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.engine.format.Text;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an option's value as the files' readers would, and holds it to a range. */
public abstract class NumberOption implements ITypeConverter<Double> {
    private final ToDoubleFunction<String> reader;
    private final double least;
    private final double most;

    NumberOption(ToDoubleFunction<String> reader, double least, double most) {
        this.reader = reader;
        this.least = least;
        this.most = most;
    }

    @Override
    public Double convert(String text) {
        try {
            double value = reader.applyAsDouble(text);
            if (value < least || value > most) {
                throw new TypeConversionException(Text.quote(text) + " must be "
                        + (value < least ? "at least " + Quantities.show(least) : "at most " + Quantities.show(most)));
            }
            return value;
        } catch (InputException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    /** A rate such as {@code 1G}. */
    public static final class Mbps extends NumberOption {
        public Mbps() {
            super(Quantities::mbps, 1e-6, Limits.MAX_NUMBER);
        }
    }

    /** A number above zero. */
    public static final class Positive extends NumberOption {
        public Positive() {
            super(Quantities::number, 1e-6, Limits.MAX_NUMBER);
        }
    }

    /** {@code 0.3} or {@code 30%}. */
    public static final class Fraction extends NumberOption {
        public Fraction() {
            super(text -> text.endsWith("%") ? Quantities.number(text.substring(0, text.length() - 1)) / 100
                    : Quantities.number(text), 0, 1);
        }
    }

    /** {@code 10}, {@code 10s}, {@code 500ms} or {@code 2min}. */
    public static final class Seconds extends NumberOption {
        public Seconds() {
            super(Seconds::read, 1e-3, 1e7);
        }

        private static double read(String typed) {
            String text = typed.strip();
            if (text.matches(".*\\d\\s*m(in)?")) {
                return Quantities.number(text.substring(0, text.lastIndexOf('m'))) * 60;
            }
            return text.matches(".*\\d") ? Quantities.number(text) : Quantities.millis(text) / 1e3;
        }
    }

    /** A whole number of at least one. */
    public static final class Count implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            double count = new NumberOption(Quantities::number, 1, Limits.MAX_CHAINS) { }.convert(text);
            if (count != (int) count) {
                throw new TypeConversionException(Text.quote(text) + " is not a whole number");
            }
            return (int) count;
        }
    }
}
