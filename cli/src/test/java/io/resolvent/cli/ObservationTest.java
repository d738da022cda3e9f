package io.resolvent.cli;

import static io.resolvent.cli.Invocation.resolvent;
import static io.resolvent.cli.Invocation.sample;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ObservationTest {
    private static final String ARROW = "equations --family lower-arrow --size 60 --phi bump --method vmnpm";

    @TempDir
    Path folder;

    @Test
    void theTraceHoldsOneSolveAndEndsAtTheReportedResidual() throws IOException {
        Invocation run = resolvent(ARROW, "--json --repeat 3 --trace", folder.resolve("t.csv"))
                .succeeded();
        List<String> lines = Files.readAllLines(folder.resolve("t.csv"));
        assertThat(lines)
                .hasSize((int) run.number("iterations") + 2)
                .first()
                .asString()
                .startsWith("problem,iteration,seconds,residual");
        assertThat(Double.parseDouble(lines.get(lines.size() - 1).split(",", -1)[3]))
                .isEqualTo(run.number("residual"));
    }

    @Test
    void plotsAreWrittenInBothFormats() throws IOException {
        resolvent(ARROW, "--plot", folder.resolve("p.png")).succeeded();
        resolvent("qp", sample("diet.mps"), sample("diet.mps"), "--plot", folder.resolve("p.svg"))
                .succeeded();
        assertThat(ImageIO.read(folder.resolve("p.png").toFile()).getWidth()).isEqualTo(900);
        assertThat(folder.resolve("p.svg")).content().contains("<svg").endsWith("</svg>\n");
    }

    @Test
    void aSolveThatStartsAtAZeroResidualCanBePlotted() {
        resolvent("equations", sample("H.mtx"), "--tol 0 --plot", folder.resolve("p.png"))
                .succeeded();
    }

    @Test
    void theProfileRatesKernelsAgainstTheBandwidth() {
        Invocation run = resolvent(ARROW, "--json --profile").succeeded();
        assertThat(run.json().getAsJsonArray("profile"))
                .map(JsonElement::getAsJsonObject)
                .anyMatch(entry -> entry.get("calls").getAsLong() >= 18
                        && entry.get("bandwidth_share").getAsDouble() > 0);
    }

    @Test
    void numbersDoNotFollowTheLocale() throws IOException {
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            Invocation run = resolvent("qp", sample("portfolio.qps"), "--kernels scalar --tol 0.000001");
            assertThat(run.succeeded().out())
                    .containsPattern("objective +0\\.0\\d+")
                    .doesNotContainPattern("\\d,\\d");
            resolvent("info", sample("train.libsvm"), "--format libsvm").succeeded();
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void theRehearsalSolvesAllItsProblems() throws IOException {
        assertThat(Rehearsal.run()).containsOnly(0);
    }
}
