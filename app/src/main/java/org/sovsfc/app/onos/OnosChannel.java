package org.sovsfc.app.onos;

import java.util.Optional;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.util.tracker.ServiceTracker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.app.openflow.OpenFlowChannel;
import org.sovsfc.app.runtime.Loop;
import org.sovsfc.app.switches.Channel;

/** Follows ONOS's OpenFlow controller as it comes and goes, by name, so that the app also runs without it. */
final class OnosChannel extends ServiceTracker<Object, Channel> {
    private static final Logger LOG = LoggerFactory.getLogger(OnosChannel.class);

    private final short app;
    private final Loop loop;
    private final Channel.Listener listener;

    OnosChannel(BundleContext context, short app, Loop loop, Channel.Listener listener) {
        super(context, "org.onosproject.openflow.controller.OpenFlowController", null);
        this.app = app;
        this.loop = loop;
        this.listener = listener;
    }

    Optional<Channel> get() {
        return Optional.ofNullable(getService());
    }

    @Override
    public Channel addingService(ServiceReference<Object> reference) {
        Object controller = context.getService(reference);
        try {
            return controller == null ? null : OpenFlowChannel.open(controller, app, loop, listener);
        } catch (LinkageError | ClassCastException e) {
            LOG.error("ONOS's OpenFlow channel cannot be used, so no switch can be read: {}", e.toString());
            context.ungetService(reference);
            return null;
        }
    }

    @Override
    public void removedService(ServiceReference<Object> reference, Channel channel) {
        channel.close();
        context.ungetService(reference);
    }
}
