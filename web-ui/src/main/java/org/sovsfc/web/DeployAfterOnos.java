package org.sovsfc.web;

import javax.servlet.ServletContext;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.util.tracker.ServiceTracker;

/**
 * Holds this bundle back until one of ONOS's web applications is up. As Karaf boots it deploys web bundles side by
 * side, and Jetty then fails one of the first two now and then: both set up the login service that they share.
 */
public final class DeployAfterOnos implements BundleActivator {
    /** An ONOS without any web application of its own has none to collide with. */
    private static final long PATIENCE_MS = 30_000;

    @Override
    public void start(BundleContext context) throws InterruptedException {
        ServiceTracker<ServletContext, ServletContext> deployed =
                new ServiceTracker<>(context, ServletContext.class, null);
        deployed.open();
        try {
            deployed.waitForService(PATIENCE_MS);
        } finally {
            deployed.close();
        }
    }

    @Override
    public void stop(BundleContext context) {
        // Nothing outlives start.
    }
}
