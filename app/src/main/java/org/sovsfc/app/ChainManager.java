package org.sovsfc.app;

import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.onosproject.cfg.ComponentConfigService;
import org.onosproject.cluster.ClusterService;
import org.onosproject.cluster.LeadershipService;
import org.onosproject.core.ApplicationId;
import org.onosproject.core.CoreService;
import org.onosproject.event.EventDeliveryService;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.config.NetworkConfigRegistry;
import org.onosproject.net.config.NetworkConfigService;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.FlowRuleService;
import org.onosproject.net.host.HostService;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.meter.MeterStore;
import org.onosproject.net.packet.PacketService;
import org.onosproject.net.region.RegionService;
import org.onosproject.store.cluster.messaging.ClusterCommunicationService;
import org.onosproject.store.service.StorageService;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sovsfc.api.ChainService;
import org.sovsfc.app.natives.BundleNatives;
import org.sovsfc.app.onos.CatalogueConfig;
import org.sovsfc.app.onos.FlowStoreTakeover;
import org.sovsfc.app.onos.Onos;
import org.sovsfc.app.onos.OnosCluster;
import org.sovsfc.app.onos.OnosCommits;
import org.sovsfc.app.onos.OnosFabric;
import org.sovsfc.app.onos.OnosInventory;
import org.sovsfc.app.onos.OnosMap;
import org.sovsfc.app.onos.OnosMeters;
import org.sovsfc.app.onos.OnosPackets;
import org.sovsfc.app.onos.OnosSettings;
import org.sovsfc.app.onos.OnosSwitches;
import org.sovsfc.app.onos.OnosTopology;
import org.sovsfc.app.service.BlockingChainService;
import org.sovsfc.app.service.ClusterMember;
import org.sovsfc.engine.solve.ortools.NativeLibraries;

/** Starts and stops the app on one node. Its properties are described in {@code ChainManager.cfgdef}. */
@Component(immediate = true, service = ChainService.class)
public final class ChainManager extends BlockingChainService {
    private static final Logger LOG = LoggerFactory.getLogger(ChainManager.class);

    @Reference
    private CoreService core;
    @Reference
    private ComponentConfigService properties;
    @Reference
    private NetworkConfigRegistry configRegistry;
    @Reference
    private NetworkConfigService configs;
    @Reference
    private DeviceService devices;
    @Reference
    private MastershipService mastership;
    @Reference
    private LinkService links;
    @Reference
    private HostService hosts;
    @Reference
    private RegionService regions;
    @Reference
    private FlowRuleService flows;
    @Reference
    private MeterStore meterStore;
    @Reference
    private PacketService packets;
    @Reference
    private StorageService storage;
    @Reference
    private ClusterService cluster;
    @Reference
    private LeadershipService leadership;
    @Reference
    private ClusterCommunicationService messages;
    @Reference
    private EventDeliveryService eventDelivery;

    private OnosCommits commits;
    private OnosMeters meters;
    private ClusterMember member;

    @Activate
    void activate(BundleContext context, Map<String, Object> values) {
        ApplicationId app = core.registerApplication("org.sovsfc.app");
        properties.registerProperties(getClass());
        CatalogueConfig.register(configRegistry);
        NativeLibraries.use(BundleNatives::load);
        OnosSettings settings = new OnosSettings(properties);
        settings.allowExtraneousUnlessSet();
        OnosTopology topology = new OnosTopology(app, devices, links, hosts, regions, configs, mastership);
        OnosSwitches switches = new OnosSwitches(context, app, mastership, messages, flows, settings,
                new FlowStoreTakeover(app.id(), cluster, mastership, flows, eventDelivery), devices);
        commits = new OnosCommits(storage, cluster, messages);
        meters = new OnosMeters(app, meterStore);
        member = new ClusterMember(Onos.of(topology, new OnosFabric(app, flows, switches, meters), switches,
                settings, new OnosInventory(app, core, flows), new OnosPackets(app, packets),
                new OnosCluster(cluster, leadership, messages, storage), new OnosMap(storage, commits.log())),
                texts(values));
        LOG.info("Started");
    }

    @Modified
    void modified(Map<String, Object> values) {
        member.configure(texts(values));
    }

    @Deactivate
    void deactivate() {
        member.close();
        commits.close();
        meters.close();
        CatalogueConfig.unregister(configRegistry);
        properties.unregisterProperties(getClass(), false);
        LOG.info("Stopped; the chains' rules stay on the switches");
    }

    private static Function<String, String> texts(Map<String, Object> values) {
        return name -> Objects.toString(values.get(name), null);
    }

    @Override
    protected ClusterMember member() {
        return member;
    }
}
