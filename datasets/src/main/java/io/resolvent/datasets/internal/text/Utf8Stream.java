package io.resolvent.datasets.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;

/** Text in another encoding, as UTF-8. */
final class Utf8Stream extends InputStream {
    private static final int BUFFER = 1 << 13;

    private final ReadableByteChannel source;
    private final CharsetDecoder decoder;
    private final ByteBuffer undecoded = ByteBuffer.allocate(BUFFER);
    private final CharBuffer decoded = CharBuffer.allocate(BUFFER);
    private ByteBuffer encoded = ByteBuffer.allocate(0);
    private boolean ended;

    Utf8Stream(InputStream source, Charset charset) {
        this.source = Channels.newChannel(source);
        this.decoder = charset.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
    }

    @Override
    public int read() throws IOException {
        return fill() ? encoded.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (!fill()) {
            return length == 0 ? 0 : -1;
        }
        int count = Math.min(length, encoded.remaining());
        encoded.get(into, offset, count);
        return count;
    }

    private boolean fill() throws IOException {
        while (!encoded.hasRemaining() && !ended) {
            ended = source.read(undecoded) < 0;
            decoder.decode(undecoded.flip(), decoded.clear(), ended);
            undecoded.compact();
            encoded = UTF_8.encode(decoded.flip());
        }
        return encoded.hasRemaining();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
