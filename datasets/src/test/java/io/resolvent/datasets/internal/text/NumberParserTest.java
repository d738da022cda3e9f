package io.resolvent.datasets.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The JDK's parser is the oracle. */
class NumberParserTest {
    private final Block block = new Block("numbers");
    private final Random random = new Random(1);

    private void check(String text) {
        if (Double.compare(block.numberOrNaN(text), Double.parseDouble(text)) != 0) {
            assertThat(block.numberOrNaN(text)).as(text).isEqualTo(Double.parseDouble(text));
        }
    }

    @Test
    void anyDigitsAtAnyExponent() {
        for (int k = 0; k < 200_000; k++) {
            var digits = new StringBuilder();
            random.ints(1 + random.nextInt(24), 0, 10).forEach(digits::append);
            check(digits.insert(random.nextInt(digits.length() + 1), '.') + "e" + (random.nextInt(680) - 350));
        }
    }

    @Test
    void numbersOnAndBesideTheMiddleOfTwoDoubles() {
        for (int k = 0; k < 10_000; k++) {
            double below = Math.scalb(
                    1 + random.nextDouble(), k % 2 == 0 ? 45 + random.nextInt(20) : random.nextInt(400) - 200);
            BigDecimal middle = new BigDecimal(below).add(new BigDecimal(Math.ulp(below) / 2));
            check(middle.toString());
            for (int digits = 16; digits <= 20; digits++) {
                check(middle.round(new MathContext(digits, RoundingMode.DOWN)).toString());
                check(middle.round(new MathContext(digits, RoundingMode.UP)).toString());
            }
        }
    }

    @Test
    void theEndsOfTheRange() {
        for (String text : new String[] {
            "4.9e-324",
            "2.2250738585072011e-308",
            "1.7976931348623157e308",
            "1.8e308",
            "1e-288",
            "999999999999999999e288",
            "0." + "0".repeat(200_000) + "1e200001"
        }) {
            check(text);
        }
    }
}
