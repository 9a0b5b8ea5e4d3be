package org.sovsfc.lab.providers;

import java.util.Objects;
import java.util.Set;
import org.onosproject.net.Host;
import org.onosproject.net.HostId;
import org.onosproject.net.config.NetworkConfigListener;
import org.onosproject.net.config.NetworkConfigService;
import org.onosproject.net.config.basics.BasicHostConfig;
import org.onosproject.net.host.DefaultHostDescription;
import org.onosproject.net.host.HostProvider;
import org.onosproject.net.host.HostProviderRegistry;
import org.onosproject.net.host.HostProviderService;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.net.provider.ProviderId;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Makes a host of every {@code basic} host entry in the network configuration that has a location. */
@Component(immediate = true, service = {})
public final class ConfiguredHosts extends AbstractProvider implements HostProvider {
    @Reference
    private HostProviderRegistry registry;
    @Reference
    private NetworkConfigService configs;

    // On the event thread, so that the host exists when the core comes to its annotations in the next event.
    private final NetworkConfigListener listener = event -> {
        if (event.configClass() == BasicHostConfig.class && event.subject() instanceof HostId) {
            update((HostId) event.subject());
        }
    };
    private HostProviderService core;

    public ConfiguredHosts() {
        super(new ProviderId("host", Ids.APP));
    }

    @Activate
    void activate() {
        core = registry.register(this);
        configs.addListener(listener);
        configs.getSubjects(HostId.class, BasicHostConfig.class).forEach(this::update);
    }

    @Deactivate
    void deactivate() {
        configs.removeListener(listener);
        registry.unregister(this);
    }

    @Override
    public void triggerProbe(Host host) {
        // A configured host is taken on trust.
    }

    private void update(HostId id) {
        BasicHostConfig config = configs.getConfig(id, BasicHostConfig.class);
        if (config == null) {
            core.hostVanished(id);
        } else if (config.locations() != null && !config.locations().isEmpty()) {
            core.hostDetected(id, new DefaultHostDescription(id.mac(), id.vlanId(), config.locations(),
                    Objects.requireNonNullElse(config.ipAddresses(), Set.of()), true), true);
        }
    }
}
