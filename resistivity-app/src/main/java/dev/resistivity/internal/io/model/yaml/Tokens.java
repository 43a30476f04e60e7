package dev.resistivity.internal.io.model.yaml;

import java.io.Reader;
import java.io.StringReader;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.io.IOContext;
import tools.jackson.dataformat.yaml.YAMLFactory;
import tools.jackson.dataformat.yaml.YAMLParser;

/**
 * Jackson's streaming parser, opened up to tell the anchors of scalars. Every scalar stays text, since only its key
 * can say whether {@code 010} is a number or a file's name.
 */
final class Tokens extends YAMLParser {
    private final int[] codePoints;

    private Tokens(ObjectReadContext context, IOContext io, int features, Reader reader, String text) {
        super(context, io, io.bufferRecycler(), features, 0, settings(text), reader);
        codePoints = new int[text.length()];
        for (int i = 0, n = 0; i < text.length(); i += Character.charCount(codePoints[n++])) {
            codePoints[n] = text.codePointAt(i);
        }
    }

    static Tokens of(String text) {
        return (Tokens) new Factory(text).createParser(ObjectReadContext.empty(), new StringReader(text));
    }

    /** One buffer holds all the text, because refilling a small one takes quadratic time on a long line. */
    private static LoadSettings settings(String text) {
        return LoadSettings.builder()
                .setBufferSize(text.length() + 2)
                .setCodePointLimit(Integer.MAX_VALUE)
                .build();
    }

    @Override
    protected JsonToken _decodeScalar(ScalarEvent scalar) {
        _textValue = scalar.getValue();
        return JsonToken.VALUE_STRING;
    }

    int line() {
        return currentTokenLocation().getLineNr();
    }

    @Nullable
    String anchor() {
        return _lastEvent instanceof NodeEvent node && node.getAnchor().isPresent()
                ? node.getAnchor().get().getValue()
                : null;
    }

    boolean isEmptyValue() {
        return _lastEvent instanceof ScalarEvent scalar
                && (scalar.getValue().isBlank()
                        || (scalar.isPlain()
                                && (scalar.getValue().equals("~")
                                        || scalar.getValue().equalsIgnoreCase("null"))));
    }

    Node.Lead lead() {
        int at = _lastEvent.getStartMark().orElseThrow().getIndex();
        if (at < 2 || at >= codePoints.length) {
            return Node.Lead.OTHER;
        }
        if (codePoints[at - 1] == ',' && Character.isDigit(codePoints[at - 2]) && Character.isDigit(codePoints[at])) {
            return Node.Lead.COMMA_BETWEEN_DIGITS;
        }
        return codePoints[at - 1] == ' ' && codePoints[at - 2] == ',' ? Node.Lead.SPACE : Node.Lead.OTHER;
    }

    private static final class Factory extends YAMLFactory {
        private static final long serialVersionUID = 1;
        private final String text;

        Factory(String text) {
            this.text = text;
        }

        @Override
        protected YAMLParser _createParser(ObjectReadContext context, IOContext io, Reader reader) {
            return new Tokens(context, io, getStreamReadFeatures(), reader, text);
        }
    }
}
