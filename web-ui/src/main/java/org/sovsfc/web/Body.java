package org.sovsfc.web;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import org.sovsfc.api.ChainRequest;

/** Reads request bodies up to a limit, whatever their declared type, so that a plain {@code curl -d} works. */
final class Body {
    private static final int DOCUMENT_MIB = 1;
    private static final int FILE_MIB = 32;

    private Body() {
    }

    static byte[] file(InputStream body) {
        return read(body, FILE_MIB);
    }

    static String text(InputStream body) {
        try {
            return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(read(body, DOCUMENT_MIB))).toString();
        } catch (CharacterCodingException e) {
            throw Resource.invalid("the request body is not UTF-8; send it in that encoding");
        }
    }

    static ChainRequest chain(InputStream body) {
        return ChainRequest.fromJson(text(body));
    }

    private static byte[] read(InputStream body, int limitMib) {
        int limit = limitMib << 20;
        byte[] bytes;
        try {
            bytes = body.readNBytes(limit + 1);
        } catch (IOException e) {
            throw Resource.invalid("the request body broke off; send it again");
        }
        if (bytes.length > limit) {
            throw RestError.TOO_LARGE.exception("the request body is larger than this route's " + limitMib + " MiB");
        }
        if (bytes.length == 0) {
            throw Resource.invalid("this route needs a request body; see v1/openapi.yaml");
        }
        return bytes;
    }
}
