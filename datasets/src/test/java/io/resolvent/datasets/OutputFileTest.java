package io.resolvent.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @TempDir
    Path directory;

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(directory.resolve("x.mtx"), "old");
        assertThatThrownBy(() -> OutputFile.write(file, out -> {
                    out.write(new byte[1 << 20]);
                    throw new IOException("disk full");
                }))
                .hasMessage(file + ": disk full");
        assertThat(file).hasContent("old");
        assertThat(directory.toFile().list()).containsExactly("x.mtx");
    }

    @Test
    void impossibleTargetsAreNamed() {
        assertThatThrownBy(() -> OutputFile.requireWritable(directory)).hasMessageContaining("is a directory");
        assertThatThrownBy(() -> MatrixMarket.write(new double[1], directory.resolve("absent/x.mtx")))
                .hasMessageContaining("there is no directory");
    }

    @Test
    void theNameAsksForGzip() throws IOException {
        Path file = directory.resolve("x y.mtx.gz");
        MatrixMarket.write(new double[] {1, 2}, file);
        assertThat(Files.readAllBytes(file)).startsWith(0x1f, 0x8b);
        assertThat(Vectors.read(file)).containsExactly(1, 2);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void linksAndPermissionsSurvive() throws IOException {
        var permissions = PosixFilePermissions.fromString("rw-r-----");
        Path file = Files.setPosixFilePermissions(Files.createFile(directory.resolve("file")), permissions);
        Path link = Files.createSymbolicLink(directory.resolve("link"), file);
        OutputFile.writeText(link, out -> out.write("new"));
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(permissions);
    }
}
