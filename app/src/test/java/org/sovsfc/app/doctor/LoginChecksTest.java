package org.sovsfc.app.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sovsfc.api.Need;

class LoginChecksTest {
    @TempDir
    private Path etc;

    @Test
    void aTenantsLoginMustOpenNothingElse() throws IOException {
        Files.writeString(etc.resolve("users.properties"), "onos = rocks,admin\nacme = pw,sovsfc-tenant\n"
                + "bob@acme = pw,_g_:both\n_g_\\:both = group,viewer,sovsfc-tenant\n");
        assertThat(LoginChecks.of(etc)).extracting(Need::subject).containsExactly("acme", "bob@acme");
        Files.writeString(etc.resolve("org.apache.karaf.shell.cfg"), "sshRole = ssh\n");
        assertThat(LoginChecks.of(etc)).singleElement().extracting(Need::detail).asString()
                .contains("bob@acme", "viewer").doesNotContain("pw");
    }
}
