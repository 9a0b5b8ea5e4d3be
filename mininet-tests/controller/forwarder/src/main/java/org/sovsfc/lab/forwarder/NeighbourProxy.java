package org.sovsfc.lab.forwarder;

import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.net.edge.EdgePortEvent;
import org.onosproject.net.edge.EdgePortListener;
import org.onosproject.net.edge.EdgePortService;
import org.onosproject.net.neighbour.DefaultNeighbourMessageHandler;
import org.onosproject.net.neighbour.NeighbourMessageHandler;
import org.onosproject.net.neighbour.NeighbourResolutionService;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Puts the core's handler of ARP and neighbour discovery on every edge port. That answers a request when both hosts
 * are known on its VLAN, and otherwise floods it, tag and all, to the other edge ports.
 */
@Component(immediate = true, service = {})
public final class NeighbourProxy implements EdgePortListener {
    @Reference
    private CoreService apps;
    @Reference
    private EdgePortService edges;
    @Reference
    private NeighbourResolutionService neighbours;

    private final NeighbourMessageHandler handler = new DefaultNeighbourMessageHandler();
    private ApplicationId app;

    @Activate
    void activate() {
        app = apps.registerApplication(Forwarder.APP);
        edges.addListener(this);
        edges.getEdgePoints().forEach(port -> neighbours.registerNeighbourHandler(port, handler, app));
    }

    @Deactivate
    void deactivate() {
        edges.removeListener(this);
        neighbours.unregisterNeighbourHandlers(app);
    }

    @Override
    public void event(EdgePortEvent event) {
        if (event.type() == EdgePortEvent.Type.EDGE_PORT_ADDED) {
            neighbours.registerNeighbourHandler(event.subject(), handler, app);
        } else {
            neighbours.unregisterNeighbourHandler(event.subject(), handler, app);
        }
    }
}
