package org.sovsfc.app.network;

import com.google.auto.value.AutoValue;
import java.util.Map;
import org.onosproject.net.ConnectPoint;

/** The names that the ports of one VNF or configured host had when the operator stated their numbers. */
@AutoValue
public abstract class PortNames {
    public abstract Map<ConnectPoint, String> byPort();

    public static PortNames of(Map<ConnectPoint, String> byPort) {
        return new AutoValue_PortNames(Map.copyOf(byPort));
    }
}
