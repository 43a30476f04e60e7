package dev.resistivity.internal.io.model.yaml;

import java.io.StringReader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.dataformat.yaml.YAMLFactory;
import tools.jackson.dataformat.yaml.YAMLParser;

/** Jackson's streaming parser, and what only the text at a token's place tells: anchors of scalars, quotes, commas. */
final class Tokens {
    private static final Pattern ANCHOR = Pattern.compile("(?:!\\S*\\s+)?&(\\S+)");

    final YAMLParser parser;
    private final int[] codePoints;

    /**
     * Every scalar stays text, since only its key can say whether {@code 010} is a number or a file's name. One buffer
     * holds all the text, because refilling a small one takes quadratic time on a long line. {@link Node} refuses
     * repeated keys, with their lines.
     */
    Tokens(String text) {
        LoadSettings settings = LoadSettings.builder()
                .setSchema(new FailsafeSchema())
                .setBufferSize(text.length() + 2)
                .setCodePointLimit(Integer.MAX_VALUE)
                .build();
        YAMLFactory factory = YAMLFactory.builder()
                .loadSettings(settings)
                .disable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build();
        parser = (YAMLParser) factory.createParser(ObjectReadContext.empty(), new StringReader(text));
        codePoints = text.codePoints().toArray();
    }

    int line() {
        return parser.currentTokenLocation().getLineNr();
    }

    @Nullable
    String anchor() {
        if (!parser.currentToken().isScalarValue()) {
            return parser.getObjectId();
        }
        Matcher anchor = ANCHOR.matcher(written());
        return anchor.lookingAt() ? anchor.group(1) : null;
    }

    /** Whether the token is a blank, or a null without quotes. */
    boolean isEmptyValue() {
        String text = parser.getString();
        return text.isBlank()
                || ((text.equals("~") || text.equalsIgnoreCase("null"))
                        && written().endsWith(text));
    }

    Node.Lead lead() {
        int at = start();
        if (at < 2 || at >= codePoints.length) {
            return Node.Lead.OTHER;
        }
        if (codePoints[at - 1] == ',' && Character.isDigit(codePoints[at - 2]) && Character.isDigit(codePoints[at])) {
            return Node.Lead.COMMA_BETWEEN_DIGITS;
        }
        return codePoints[at - 1] == ' ' && codePoints[at - 2] == ',' ? Node.Lead.SPACE : Node.Lead.OTHER;
    }

    /** The token with its tag, anchor and quotes. */
    private String written() {
        return new String(codePoints, start(), (int) parser.currentLocation().getCharOffset() - start());
    }

    private int start() {
        return (int) parser.currentTokenLocation().getCharOffset();
    }
}
