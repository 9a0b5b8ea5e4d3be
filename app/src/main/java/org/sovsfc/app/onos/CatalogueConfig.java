package org.sovsfc.app.onos;

import org.onosproject.core.ApplicationId;
import org.onosproject.net.config.Config;
import org.onosproject.net.config.ConfigFactory;
import org.onosproject.net.config.NetworkConfigRegistry;
import org.onosproject.net.config.basics.SubjectFactories;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.engine.InputException;
import org.sovsfc.engine.format.CatalogueJson;
import org.sovsfc.engine.format.Json;

/** The app's netcfg: functions, zone groups, and the zones that links pass through. */
public final class CatalogueConfig extends Config<ApplicationId> {
    private static final Logger LOG = LoggerFactory.getLogger(CatalogueConfig.class);
    private static final ThreadLocal<Boolean> REGISTERING = ThreadLocal.withInitial(() -> false);
    private static final ConfigFactory<ApplicationId, CatalogueConfig> FACTORY =
            new ConfigFactory<>(SubjectFactories.APP_SUBJECT_FACTORY, CatalogueConfig.class, "catalogue") {
                @Override
                public CatalogueConfig createConfig() {
                    return new CatalogueConfig();
                }
            };

    public static void register(NetworkConfigRegistry registry) {
        REGISTERING.set(true);
        try {
            registry.registerConfigFactory(FACTORY);
        } finally {
            REGISTERING.remove();
        }
    }

    public static void unregister(NetworkConfigRegistry registry) {
        registry.unregisterConfigFactory(FACTORY);
    }

    /**
     * Refuses a faulty catalogue, so that the one before stays. One that was uploaded before the app started is let
     * in, to be shown as a warning: ONOS would discard it, and the defaults would silently take its place.
     */
    @Override
    public boolean isValid() {
        try {
            CatalogueJson.read(Json.parse(node().toString()));
        } catch (InputException e) {
            LOG.warn("The catalogue cannot be read: {}", e.getMessage());
            if (!REGISTERING.get()) {
                throw new IllegalArgumentException(e.getMessage(), e);
            }
        }
        return true;
    }
}
