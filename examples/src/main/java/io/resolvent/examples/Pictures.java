package io.resolvent.examples;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import javax.imageio.ImageIO;

/** Square grey pictures, row by row, from 0 for black to 1 for white. */
final class Pictures {
    private static final int GAP = 8;

    private Pictures() {}

    /** Returns a ring, a square, a triangle and three bars on a ramp. */
    static double[] shapes(int side) {
        double[] picture = new double[side * side];
        Arrays.setAll(picture, pixel -> shade((pixel % side + 0.5) / side, (Math.floorDiv(pixel, side) + 0.5) / side));
        return picture;
    }

    static double[] withNoise(double[] picture) {
        Random random = new Random(1);
        return Arrays.stream(picture)
                .map(shade -> shade + 0.15 * random.nextGaussian())
                .toArray();
    }

    static void writeSideBySide(Path file, int side, double[] left, double[] right) throws IOException {
        var image = new BufferedImage(2 * side + GAP, side, BufferedImage.TYPE_BYTE_GRAY);
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                double shade = x < side ? left[y * side + x] : x < side + GAP ? 1 : right[y * side + x - side - GAP];
                image.getRaster().setSample(x, y, 0, (int) Math.round(255 * Math.min(Math.max(shade, 0), 1)));
            }
        }
        ImageIO.write(image, "png", file.toFile());
    }

    private static double shade(double x, double y) {
        if (Math.abs(Math.hypot(x - 0.28, y - 0.28) - 0.14) < 0.05) {
            return 0.9;
        }
        if (Math.abs(x - 0.73) < 0.16 && Math.abs(y - 0.28) < 0.16) {
            return 0.1;
        }
        if (y < 0.9 && Math.abs(x - 0.28) < 0.6 * (y - 0.56)) {
            return 0.7;
        }
        boolean bar = x > 0.57 && x < 0.89 && y > 0.58 && y < 0.9 && (x - 0.57) % 0.128 < 0.064;
        return bar ? 0.95 : 0.25 + 0.25 * x;
    }
}
