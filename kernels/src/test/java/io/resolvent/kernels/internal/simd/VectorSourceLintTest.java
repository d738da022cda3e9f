package io.resolvent.kernels.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The build cannot make warnings fatal for the vector loops, since javac 17 always warns of an incubator module. */
class VectorSourceLintTest {
    @Test
    void theIncubatorIsTheOnlyWarning(@TempDir Path classes) throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
        List<String> options = List.of(
                "-Xlint:all,-path",
                "-proc:none",
                "-encoding",
                "UTF-8",
                "--add-modules=jdk.incubator.vector",
                "-d",
                classes.toString());
        try (Stream<Path> tree = Files.walk(Path.of("src/vector/java"));
                StandardJavaFileManager files = javac.getStandardFileManager(null, null, null)) {
            var sources = files.getJavaFileObjectsFromPaths(
                    tree.filter(Files::isRegularFile).toList());
            javac.getTask(null, files, found, options, null, sources).call();
        }
        assertThat(found.getDiagnostics())
                .extracting(Diagnostic::getCode)
                .containsExactly("compiler.warn.incubating.modules");
    }
}
