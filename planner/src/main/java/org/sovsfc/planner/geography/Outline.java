package org.sovsfc.planner.geography;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.sovsfc.planner.topology.Point;

/** One piece of a country, with its holes. Its longitudes run on past 180 degrees where it crosses the date line. */
final class Outline {
    private static final double KM_PER_DEGREE = 111.2;
    private static final double TURN = 360;

    private final List<List<Point>> rings = new ArrayList<>();
    private final Path2D area = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    private final Rectangle2D bounds;

    Outline(List<List<Point>> closedRings) {
        double longitude = closedRings.get(0).get(0).longitude();
        for (List<Point> given : closedRings) {
            List<Point> ring = new ArrayList<>();
            for (Point point : given) {
                longitude = nearest(point.longitude(), longitude);
                if (ring.isEmpty()) {
                    area.moveTo(longitude, point.latitude());
                }
                area.lineTo(longitude, point.latitude());
                ring.add(Point.of(point.latitude(), longitude));
            }
            rings.add(ring);
        }
        bounds = area.getBounds2D();
    }

    private static double nearest(double longitude, double other) {
        return longitude + TURN * Math.rint((other - longitude) / TURN);
    }

    List<List<Point>> rings() {
        return rings;
    }

    /** Whether a line, short enough for the earth to count as flat, comes within that distance. */
    boolean meets(Point from, Point to, double km) {
        double reach = km / KM_PER_DEGREE;
        double south = Math.min(from.latitude(), to.latitude()) - reach;
        double north = Math.max(from.latitude(), to.latitude()) + reach;
        if (north < bounds.getMinY() || south > bounds.getMaxY()) {
            return false;
        }
        double start = nearest(from.longitude(), bounds.getCenterX());
        double end = nearest(to.longitude(), start);
        double squeeze = Math.max(1e-3, Math.cos(Math.toRadians(from.latitude())));
        if (Math.max(start, end) + reach / squeeze < bounds.getMinX()
                || Math.min(start, end) - reach / squeeze > bounds.getMaxX()) {
            return false;
        }
        Line2D flat = new Line2D.Double(start * squeeze, from.latitude(), end * squeeze, to.latitude());
        Line2D edge = new Line2D.Double();
        for (List<Point> ring : rings) {
            for (int i = 1; i < ring.size(); i++) {
                Point a = ring.get(i - 1);
                Point b = ring.get(i);
                if (Math.max(a.latitude(), b.latitude()) >= south && Math.min(a.latitude(), b.latitude()) <= north) {
                    edge.setLine(a.longitude() * squeeze, a.latitude(), b.longitude() * squeeze, b.latitude());
                    if (within(edge, flat, reach)) {
                        return true;
                    }
                }
            }
        }
        return area.contains(start, from.latitude());
    }

    /** Line2D would let a line of no length cross any other. */
    private static boolean within(Line2D one, Line2D other, double reach) {
        return one.ptSegDist(other.getP1()) <= reach || one.ptSegDist(other.getP2()) <= reach
                || other.ptSegDist(one.getP1()) <= reach
                || !one.getP1().equals(one.getP2()) && !other.getP1().equals(other.getP2())
                && one.intersectsLine(other);
    }
}
