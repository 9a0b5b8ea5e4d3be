package org.sovsfc.app.onos;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.DeviceId;
import org.onosproject.net.meter.Band;
import org.onosproject.net.meter.DefaultBand;
import org.onosproject.net.meter.DefaultMeter;
import org.onosproject.net.meter.Meter;
import org.onosproject.net.meter.MeterId;
import org.onosproject.net.meter.MeterState;
import org.onosproject.net.meter.MeterStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.api.ChainTraffic;
import org.sovsfc.app.runtime.ThreadLoop;
import org.sovsfc.app.steering.RateMeter;
import org.sovsfc.app.switches.ListedMeter;

/**
 * The app's meters in ONOS's store. ONOS deletes from a switch every meter that its store lacks, and confirms one only
 * at its next poll. So a meter is first stored, and then written over the app's own channel. The store is used
 * directly, since the meter service neither takes an id nor changes a rate.
 */
public final class OnosMeters implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OnosMeters.class);
    /** The name of the one method changed with ONOS 2.7, and in a patch release of 2.5. */
    private static final Method STORE = Stream.of(MeterStore.class.getMethods())
            .filter(method -> Set.of("storeMeter", "addOrUpdateMeter").contains(method.getName())).findFirst()
            .orElseThrow();

    private final ApplicationId app;
    private final MeterStore store;
    /** The store's calls block. */
    private final ThreadLoop loop = new ThreadLoop("meters", failure -> LOG.warn("A meter was not stored", failure));
    private final Map<DeviceId, Map<Integer, ChainTraffic.Count>> dropped = new ConcurrentHashMap<>();

    public OnosMeters(ApplicationId app, MeterStore store) {
        this.app = app;
        this.store = store;
    }

    /** Completes with whether ONOS has them all. It never takes one whose id is another app's. */
    CompletableFuture<Boolean> add(DeviceId device, List<RateMeter> meters) {
        return CompletableFuture.supplyAsync(() -> {
            Set<Integer> foreign = ids(device, meter -> !app.equals(meter.appId()));
            return meters.stream().allMatch(meter -> !foreign.contains(meter.id())
                    && meter.kbps() <= RateMeter.MOST_KBITS && store(meter));
        }, loop::run);
    }

    private boolean store(RateMeter meter) {
        try {
            return !((CompletableFuture<?>) STORE.invoke(store, translate(meter, MeterState.PENDING_ADD)))
                    .isCompletedExceptionally();
        } catch (ReflectiveOperationException e) {
            LOG.warn("ONOS does not take meter {} of {}: {}", meter.id(), meter.device(), String.valueOf(e.getCause()));
            return false;
        }
    }

    /** Completes with the ids that are not another app's. */
    CompletableFuture<List<Integer>> remove(DeviceId device, List<RateMeter> meters) {
        return CompletableFuture.supplyAsync(() -> {
            Set<Integer> foreign = ids(device, meter -> !app.equals(meter.appId()));
            List<RateMeter> own = meters.stream().filter(meter -> !foreign.contains(meter.id()))
                    .collect(Collectors.toList());
            own.forEach(meter -> store.deleteMeter(translate(meter, MeterState.PENDING_REMOVE)));
            return own.stream().map(RateMeter::id).collect(Collectors.toList());
        }, loop::run);
    }

    /** Those of a switch's meters that ONOS holds for the app. One that it has forgotten is as good as gone. */
    CompletableFuture<List<RateMeter>> own(DeviceId device, List<ListedMeter> listed) {
        dropped.put(device, listed.stream().collect(Collectors.toMap(ListedMeter::id, ListedMeter::dropped)));
        return listed.isEmpty() ? CompletableFuture.completedFuture(List.of()) : CompletableFuture.supplyAsync(() -> {
            Set<Integer> ids = ids(device,
                    meter -> app.equals(meter.appId()) && meter.state() != MeterState.PENDING_REMOVE);
            return listed.stream().filter(meter -> ids.contains(meter.id())).map(meter -> meter.asOwn(device))
                    .collect(Collectors.toList());
        }, loop::run);
    }

    /** As of the last reading of its switch. */
    ChainTraffic.Count dropped(RateMeter meter) {
        return dropped.getOrDefault(meter.device(), Map.of()).getOrDefault(meter.id(), ChainTraffic.Count.of(0, 0));
    }

    private Set<Integer> ids(DeviceId device, Predicate<Meter> test) {
        return store.getAllMeters(device).stream().filter(test).map(Meter::meterCellId)
                .filter(MeterId.class::isInstance).map(id -> ((MeterId) id).id().intValue())
                .collect(Collectors.toSet());
    }

    private Meter translate(RateMeter own, MeterState state) {
        Band band = DefaultBand.builder().ofType(Band.Type.DROP).withRate(own.kbps()).burstSize(own.burstKbits())
                .build();
        DefaultMeter meter = (DefaultMeter) DefaultMeter.builder().forDevice(own.device()).fromApp(app)
                .withCellId(MeterId.meterId(own.id())).withUnit(Meter.Unit.KB_PER_SEC).burst()
                .withBands(new ArrayList<>(List.of(band))).build();
        meter.setState(state);
        return meter;
    }

    @Override
    public void close() {
        loop.close();
    }
}
