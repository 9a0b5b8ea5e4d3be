package org.sovsfc.app.doctor;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sovsfc.api.Need;

/** Whether Karaf's own files keep the logins of tenants out of ONOS. Users from elsewhere, such as LDAP, are unseen. */
public final class LoginChecks {
    private static final String TENANT_ROLE = "sovsfc-tenant";
    private static final String GROUP = "_g_:";

    private LoginChecks() { }

    /** @param etc Karaf's folder of that name */
    public static List<Need> of(Path etc) {
        Properties users = read(etc.resolve("users.properties"));
        String sshRole = read(etc.resolve("org.apache.karaf.shell.cfg")).getProperty("sshRole", "").strip();
        List<Need> needs = new ArrayList<>();
        for (String user : new TreeSet<>(users.stringPropertyNames())) {
            Set<String> roles = roles(user, users).flatMap(role -> role.startsWith(GROUP) ? roles(role, users)
                    : Stream.of(role)).collect(Collectors.toCollection(TreeSet::new));
            if (!user.startsWith(GROUP) && roles.remove(TENANT_ROLE)) {
                if (!roles.isEmpty()) {
                    needs.add(Need.problem(Need.Kind.TENANT_LOGIN, user, "the login " + user + " of a tenant also has "
                            + String.join(", ", roles) + ", with which ONOS may show it everything",
                            "leave it only " + TENANT_ROLE + " in etc/users.properties"));
                } else if (sshRole.isEmpty()) {
                    needs.add(Need.problem(Need.Kind.TENANT_LOGIN, user, "the login " + user + " of a tenant can open "
                            + "the ONOS shell", "set sshRole = ssh in etc/org.apache.karaf.shell.cfg"));
                }
            }
        }
        return needs;
    }

    /** They follow the password. */
    private static Stream<String> roles(String name, Properties users) {
        return Stream.of(users.getProperty(name, "").split(",")).skip(1).map(String::strip)
                .filter(role -> !role.isEmpty());
    }

    private static Properties read(Path file) {
        Properties properties = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            properties.load(in);
        } catch (IOException | IllegalArgumentException unreadable) {
            properties.clear();
        }
        return properties;
    }
}
