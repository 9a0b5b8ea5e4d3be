package org.sovsfc.planner.topology;

import com.google.auto.value.AutoValue;
import java.util.Collection;

/** A place on the globe, in degrees. */
@AutoValue
public abstract class Point {
    private static final double EARTH_RADIUS_KM = 6371;

    public abstract double latitude();

    public abstract double longitude();

    public static Point of(double latitude, double longitude) {
        return new AutoValue_Point(latitude, longitude);
    }

    /** The centre of the points on the sphere, so that it is also right across the date line. */
    public static Point mean(Collection<Point> points) {
        double x = 0;
        double y = 0;
        double z = 0;
        for (Point point : points) {
            double ring = StrictMath.cos(Math.toRadians(point.latitude()));
            x += ring * StrictMath.cos(Math.toRadians(point.longitude()));
            y += ring * StrictMath.sin(Math.toRadians(point.longitude()));
            z += StrictMath.sin(Math.toRadians(point.latitude()));
        }
        return of(Math.toDegrees(StrictMath.atan2(z, StrictMath.hypot(x, y))), Math.toDegrees(StrictMath.atan2(y, x)));
    }

    /** The haversine distance. StrictMath makes a seed give the same scenario on every machine. */
    public double kmTo(Point other) {
        double north = StrictMath.sin(Math.toRadians(other.latitude() - latitude()) / 2);
        double east = StrictMath.sin(Math.toRadians(other.longitude() - longitude()) / 2);
        double rings = StrictMath.cos(Math.toRadians(latitude())) * StrictMath.cos(Math.toRadians(other.latitude()));
        return 2 * EARTH_RADIUS_KM * StrictMath.asin(Math.min(1, Math.sqrt(north * north + rings * east * east)));
    }
}
