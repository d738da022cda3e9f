package io.resolvent.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FieldsTest {
    @Test
    void numbersThatJsonLacksAreNull() {
        Fields fields = new Fields().put("a", Double.NaN).put("b", List.of(Double.NEGATIVE_INFINITY, 1e-9, 3));
        assertThat(fields.json()).isEqualTo("{\"a\":null,\"b\":[null,1.0E-9,3]}");
    }

    @Test
    void anyNameStaysOnOneLineOfJson() {
        assertThat(new Fields().put("problem", "a\"\\\né").json()).isEqualTo("{\"problem\":\"a\\\"\\\\\\né\"}");
    }

    @Test
    void textLeavesOutWhatIsAbsentAndKeepsAnObjectivesDigits() {
        Fields fields = new Fields()
                .put("objective", -464.753142857)
                .put("gap", Double.NaN)
                .put("step_size", 1.234567e-9)
                .put("seconds", new Fields().put("read", 0.5).put("solve", Double.POSITIVE_INFINITY));
        assertThat(fields.text().lines())
                .containsExactly(
                        "objective  -464.75314286", "step size  1.235e-9", "seconds    read 0.5, solve Infinity");
    }
}
