package org.sovsfc.web;

import java.util.Optional;
import javax.ws.rs.core.SecurityContext;
import org.sovsfc.api.Caller;

/** What ONOS's users and roles make of whoever sent a request. */
final class Login {
    private static final String ADMIN = "admin";
    private static final String TENANT = "sovsfc-tenant";

    private final SecurityContext context;

    Login(SecurityContext context) {
        this.context = context;
    }

    String name() {
        return context.getUserPrincipal().getName();
    }

    /** The logins {@code acme} and {@code alice@acme} are tenant acme's if they have the role, whatever others. */
    Optional<String> tenant() {
        return Optional.of(name().substring(name().lastIndexOf('@') + 1)).filter(any -> context.isUserInRole(TENANT));
    }

    boolean isAdmin() {
        return tenant().isEmpty() && context.isUserInRole(ADMIN);
    }

    Caller caller() {
        Caller caller = Caller.of(Caller.Kind.REST, name());
        return tenant().map(caller::boundTo).orElse(caller);
    }
}
