package org.sovsfc.web;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.Principal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.ws.rs.core.SecurityContext;
import org.glassfish.jersey.internal.MapPropertiesDelegate;
import org.glassfish.jersey.server.ApplicationHandler;
import org.glassfish.jersey.server.ContainerRequest;
import org.glassfish.jersey.server.ContainerResponse;
import org.glassfish.jersey.server.ResourceConfig;
import org.onlab.osgi.ServiceDirectory;
import org.sovsfc.api.Caller;

/** Sends requests through Jersey, with no server, to a service that records its calls and gives set answers. */
final class RestClient implements SecurityContext {
    private static final URI BASE = URI.create("http://controller/onos/sovsfc/");
    private static final ApplicationHandler JERSEY = new ApplicationHandler(new ResourceConfig(
            new WebApplication().getClasses()).addProperties(new WebApplication().getProperties())
            .property(WebApplication.SERVICES, new ServiceDirectory() {
                @Override
                public <T> T get(Class<T> type) {
                    return current.service(type);
                }
            }));

    /** Jersey is slow to start, so all tests share one. */
    private static RestClient current;

    final Map<String, List<Object>> calls = new HashMap<>();
    final Map<String, String> headers = new HashMap<>();
    String user = "admin";
    Caller caller;
    ContainerResponse response;
    private final Map<String, Object> answers = new HashMap<>();

    /** Sets what a method returns or throws. */
    RestClient answering(String method, Object answer) {
        answers.put(method, answer);
        return this;
    }

    /** Sends {@code METHOD path body}, and gives the status and the body. Single quotes stand for double ones. */
    String send(String line) throws Exception {
        String[] parts = (line + " ").split(" ", 3);
        ContainerRequest request =
                new ContainerRequest(BASE, BASE.resolve("v1/" + parts[1]), parts[0], this, new MapPropertiesDelegate());
        headers.forEach(request::header);
        request.setEntityStream(
                new ByteArrayInputStream(parts[2].strip().replace('\'', '"').getBytes(StandardCharsets.UTF_8)));
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        current = this;
        response = JERSEY.apply(request, body).get();
        return (response.getStatus() + " " + body.toString(StandardCharsets.UTF_8).replace('"', '\'')).strip();
    }

    private <T> T service(Class<T> type) {
        InvocationHandler recorder = (proxy, method, given) -> {
            if (method.getName().equals("as")) {
                caller = (Caller) given[0];
                return proxy;
            }
            calls.put(method.getName(), given == null ? List.of() : List.of(given));
            if (answers.get(method.getName()) instanceof RuntimeException) {
                throw (RuntimeException) answers.get(method.getName());
            }
            return answers.get(method.getName());
        };
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, recorder));
    }

    @Override
    public Principal getUserPrincipal() {
        return () -> user;
    }

    @Override
    public boolean isUserInRole(String role) {
        return user.contains("@") ? role.equals("sovsfc-tenant") : user.equals(role);
    }

    @Override
    public boolean isSecure() {
        return false;
    }

    @Override
    public String getAuthenticationScheme() {
        return BASIC_AUTH;
    }
}
