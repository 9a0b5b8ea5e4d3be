package org.sovsfc.web;

import java.util.Map;
import java.util.Set;
import javax.ws.rs.core.Application;
import org.onlab.osgi.DefaultServiceDirectory;

/** Everything under {@code /onos/sovsfc}. The routes are described in {@code openapi.yaml}. */
public final class WebApplication extends Application {
    /** The property under which resources find ONOS's services. */
    static final String SERVICES = "org.sovsfc.services";

    @Override
    public Set<Class<?>> getClasses() {
        return Set.of(ChainsResource.class, VnfsResource.class, DrainsResource.class, ServiceResource.class,
                TenantsResource.class, LogResource.class, PageResource.class, AnyTypeFilter.class, AccessFilter.class,
                HeaderFilter.class, ErrorMapper.class);
    }

    @Override
    public Map<String, Object> getProperties() {
        return Map.of("jersey.config.server.wadl.disableWadl", true, SERVICES, new DefaultServiceDirectory());
    }
}
