package org.sovsfc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ControllerFilesTest {
    @TempDir
    Path folder;

    @Test
    void anExportReplacesAFileOnlyWhenForced() throws IOException {
        Path file = Files.writeString(folder.resolve("users.properties"), "precious");
        assertThatThrownBy(() -> ControllerFiles.write(Shell.sessionIn(folder), "users.properties", "new", false))
                .hasMessageContaining("--force");
        assertThat(file).hasContent("precious");
        ControllerFiles.write(Shell.sessionIn(folder), "users.properties", "new", true);
        assertThat(file).hasContent("new");
    }

    @Test
    void aMissingFileIsNamedAsTheControllers() {
        assertThatThrownBy(() -> ControllerFiles.read(Shell.sessionIn(folder), "chains.csv"))
                .hasMessageContaining(folder.resolve("chains.csv") + " on the controller: no such file");
    }

    @Test
    void onlyARegularFileOfBoundedSizeIsRead() throws IOException {
        try (RandomAccessFile huge = new RandomAccessFile(folder.resolve("huge").toFile(), "rw")) {
            huge.setLength(1L << 32);
        }
        assertThatThrownBy(() -> ControllerFiles.read(Shell.sessionIn(folder), "huge"))
                .hasMessageContaining("larger than");
        assertThatThrownBy(() -> ControllerFiles.read(Shell.sessionIn(folder), "."))
                .hasMessageContaining("not a regular file");
    }
}
