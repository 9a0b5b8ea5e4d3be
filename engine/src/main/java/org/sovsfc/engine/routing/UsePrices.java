package org.sovsfc.engine.routing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;

/** What one chain pays for its {@link Uses} beyond the price of their size. Nothing may be negative. */
public final class UsePrices {
    static final UsePrices NONE = new UsePrices(null, 0, Map.of());

    /** The arcs that have a fee, in order, and the fees. A label notes in one bit each which it has paid. */
    private final int[] arcs;
    private final double[] fees;
    private final double[][] perUse;
    private final int first;

    /**
     * @param perUse by resource, null or a list of prices in which those of the chain's uses begin at {@code first}
     * @param feeByArc what is paid once for an arc, however often it is crossed; the lowest may be waived
     */
    public UsePrices(double[][] perUse, int first, Map<Integer, Double> feeByArc) {
        this.perUse = perUse;
        this.first = first;
        arcs = feeByArc.keySet().stream().sorted(Comparator.comparing(feeByArc::get).reversed()).limit(Long.SIZE)
                .mapToInt(arc -> arc).sorted().toArray();
        fees = Arrays.stream(arcs).mapToDouble(feeByArc::get).toArray();
    }

    double of(Candidate way) {
        if (this == NONE) {
            return 0;
        }
        double[] sum = {0};
        Uses.forEach(way, (use, resource) -> sum[0] += of(use, resource));
        long crossed = 0;
        for (int step : way.steps) {
            crossed |= bit(step);
        }
        return sum[0] + fees(crossed);
    }

    double of(int use, int resource) {
        return perUse == null || resource == Graph.NONE || perUse[resource] == null ? 0 : perUse[resource][first + use];
    }

    /** Zero for a step without a fee. */
    long bit(int step) {
        int at = arcs.length == 0 ? -1 : Arrays.binarySearch(arcs, step);
        return at < 0 ? 0 : 1L << at;
    }

    double fees(long bits) {
        double sum = 0;
        for (long rest = bits; rest != 0; rest &= rest - 1) {
            sum += fees[Long.numberOfTrailingZeros(rest)];
        }
        return sum;
    }
}
