package io.resolvent.bench.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class PeersTest {
    private final Peer shell = new Peer(List.of("sh", "-c"));

    @Test
    void aMissingPeerIsNamedWithItsInstallCommand(@TempDir Path folder) {
        var peers = new Peers(folder, folder, new PrintWriter(new StringWriter()));
        assertThat(peers.program("no-such-solver", "solver-package")).isEmpty();
        assertThat(peers.python("peer.py", "no_such_module", "python3-module")).isEmpty();
        assertThat(String.join("\n", peers.missing()))
                .contains("no-such-solver", "apt-get install solver-package", "apt-get install python3-module");
    }

    @Test
    void printedCsvBecomesRows() throws IOException {
        List<Row> rows = shell.rows("echo seconds,subject; echo 0.25,eigen");
        assertThat(rows).extracting(Row::subject).containsExactly("eigen");
        assertThat(rows.get(0).number(Row.SECONDS)).isEqualTo(0.25);
    }

    @Test
    void aFailureCarriesWhatThePeerSaid() {
        assertThatThrownBy(() -> shell.run("echo sing''ular >&2; exit 3")).hasMessageContainingAll("3", "singular");
    }

    @Test
    void aSlowPeerIsEnded() {
        assertThatThrownBy(() -> shell.withTimeLimit(Duration.ofMillis(50)).run("sleep 60"))
                .isInstanceOf(Peer.TimedOut.class);
    }
}
