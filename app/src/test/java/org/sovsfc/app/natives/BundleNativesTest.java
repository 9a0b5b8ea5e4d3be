package org.sovsfc.app.natives;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class BundleNativesTest {
    @Test
    void eachPlatformHasItsOwnLibraries() {
        assertThat(BundleNatives.archive("Linux", "amd64")).isEqualTo("/natives/linux-x86-64.jar");
        assertThat(BundleNatives.archive("Linux", "aarch64")).isEqualTo("/natives/linux-aarch64.jar");
    }

    @Test
    void anotherPlatformIsNamed() {
        assertThatThrownBy(() -> BundleNatives.archive("Mac OS X", "aarch64"))
                .isInstanceOf(UnsatisfiedLinkError.class).hasMessageContaining("this is Mac OS X aarch64");
    }
}
