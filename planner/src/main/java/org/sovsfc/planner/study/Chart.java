package org.sovsfc.planner.study;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sovsfc.engine.format.Quantities;
import org.sovsfc.planner.console.Html;

/** An SVG plot with two axes. Marks are placed in data units, and coloured by a CSS class of the report. */
final class Chart {
    private static final int HEIGHT = 330;
    private static final int LEFT = 58;
    private static final int TOP = 14;
    private static final int BOTTOM = HEIGHT - 46;
    private static final int RIGHT = 470;
    private static final int TICKS = 6;

    private final StringBuilder svg = new StringBuilder();
    private final String title;
    private final Map<String, String> legend = new LinkedHashMap<>();
    private DoubleUnaryOperator toX;
    private DoubleUnaryOperator toY;

    Chart(String title) {
        this.title = title;
    }

    /** Labelled positions, with {@code padding} data units free at both ends. */
    Chart xAxis(String label, NavigableMap<Double, String> ticks, double padding) {
        double from = ticks.firstKey() - padding;
        double span = ticks.lastKey() + padding - from;
        toX = x -> LEFT + (x - from) / span * (RIGHT - LEFT);
        ticks.forEach((x, text) -> text(toX.applyAsDouble(x), BOTTOM + 18, "middle", text));
        text((LEFT + RIGHT) / 2.0, HEIGHT - 6, "middle", label);
        return this;
    }

    /** Rounds the range outwards to whole steps of 1, 2 or 5 times a power of ten. */
    Chart yAxis(String label, double least, double most) {
        double rough = Math.max(most - least, 1) / TICKS;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = power * IntStream.of(1, 2, 5).filter(m -> m * power >= rough).findFirst().orElse(10);
        long last = (long) Math.ceil(most / step - 1e-9);
        return yTicks(label, Math.min((long) Math.floor(least / step), last - 1), last, y -> y / step, n -> n * step);
    }

    Chart logAxis(String label, double least, double most) {
        long first = (long) Math.floor(Math.log10(least));
        return yTicks(label, first, (long) Math.floor(Math.log10(most)) + 1, Math::log10, n -> Math.pow(10, n));
    }

    private Chart yTicks(String label, long first, long last, DoubleUnaryOperator toTick, DoubleUnaryOperator ofTick) {
        toY = y -> BOTTOM - (toTick.applyAsDouble(y) - first) / (last - first) * (BOTTOM - TOP);
        for (long tick = first; tick <= last; tick++) {
            double value = ofTick.applyAsDouble(tick);
            add("<path class='grid' d='M%d %.1fH%d'/>", LEFT, toY.applyAsDouble(value), RIGHT);
            text(LEFT - 6, toY.applyAsDouble(value) + 4, "end", Quantities.show(value));
        }
        add("<text transform='translate(13 %d) rotate(-90)' text-anchor='middle'>%s</text>", (TOP + BOTTOM) / 2,
                Html.escape(label));
        return this;
    }

    /** Joins the points; {@code xy} holds x and y in turn. */
    void line(String style, double... xy) {
        add("<polyline class='%s' points='%s'/>", style, IntStream.range(0, xy.length / 2)
                .mapToObj(i -> String.format(Locale.ROOT, "%.1f,%.1f", toX.applyAsDouble(xy[2 * i]),
                        toY.applyAsDouble(xy[2 * i + 1]))).collect(Collectors.joining(" ")));
    }

    void dot(String style, double x, double y) {
        add("<circle class='%s' cx='%.1f' cy='%.1f' r='3'><title>%s</title></circle>", style, toX.applyAsDouble(x),
                toY.applyAsDouble(y), Quantities.show(y));
    }

    /** Writes to the right of the point. */
    void label(String style, double x, double y, String text) {
        add("<text class='label %s' x='%.1f' y='%.1f'>%s</text>", style, toX.applyAsDouble(x) + 5,
                toY.applyAsDouble(y) + 4, Html.escape(text));
    }

    void explain(String style, String meaning) {
        legend.put(meaning, style);
    }

    String html() {
        String keys = legend.entrySet().stream().map(key -> "<span><i class='" + key.getValue() + "'></i>"
                + Html.escape(key.getKey()) + "</span>").collect(Collectors.joining());
        return "<figure><figcaption>" + Html.escape(title) + "</figcaption><svg role='img' aria-label='"
                + Html.escape(title) + "' viewBox='0 0 " + (RIGHT + 10) + " " + HEIGHT + "'>\n" + svg
                + "</svg><div class='legend'>" + keys + "</div></figure>\n";
    }

    private void text(double x, double y, String anchor, String text) {
        add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, Html.escape(text));
    }

    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
