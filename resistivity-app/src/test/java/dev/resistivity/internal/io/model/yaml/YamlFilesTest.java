package dev.resistivity.internal.io.model.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resistivity.internal.domain.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class YamlFilesTest {
    @TempDir
    Path folder;

    private static Node parse(String text) {
        return YamlFiles.parse(Path.of("m.yaml"), text);
    }

    private static void refuses(String text, String message) {
        assertThatThrownBy(() -> parse(text)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "ISO-8859-1"})
    void readsTextAsPeopleSaveIt(String encoding) throws IOException {
        String text =
                "---\r\n# 30° slope\r\nOuter:\r\n\u00a0 MAX_N:\t[010, .5,\t+1e3]\t\r\n\t\r\n  file: böschung\r\n---\r\n";
        Node outer = YamlFiles.read(Files.writeString(folder.resolve("m.yaml"), text, Charset.forName(encoding)))
                .get("outer");
        assertThat(outer.get("max-n").numbers()).containsExactly(10, 0.5, 1000);
        assertThat(outer.get("file").text()).isEqualTo("böschung");
        assertThat(outer.get("file").place()).endsWith("m.yaml:6: Outer.file");
    }

    @Test
    void expandsAnchorsOfEveryKindAndLetsOwnKeysWinOverMergedOnes() {
        Node root = parse("""
                n: &n 7
                list: &list [1, *n]
                clay: &clay
                  a: *list
                  b: 2
                wet: {b: 3, <<: *clay}
                """);
        assertThat(root.get("wet").get("a").numbers()).containsExactly(1, 7);
        assertThat(root.get("wet").get("b").number()).isEqualTo(3);
        assertThat(root.get("wet").get("a").path()).isEqualTo("wet.a");
    }

    @Test
    void scalarsStayAsWrittenAndOnlyABareNullIsEmpty() {
        Node root = parse("# \ud83d\ude00\n{a: !!int &x 010, b: *x, c: &y 'null', d: *y, e: &z ~, f: *z}");
        assertThat(root.items()).extracting(Node::text).containsExactly("010", "010", "null", "null", "~", "~");
        assertThat(root.get("d").kind()).isEqualTo(Node.Kind.SCALAR);
        assertThat(root.get("f").kind()).isEqualTo(Node.Kind.EMPTY);
    }

    @Test
    void namesTheCauseOfBadSyntax() {
        refuses("# nothing\n", "m.yaml:1: the file is empty");
        refuses("a: 1\n---\na: 2\n", "m.yaml:3: a second document");
        refuses("a:\n\tb: 1\n", "m.yaml:2: a tab indents this line");
        refuses("a: 1\nb: [1,\n  2", "m.yaml:2: the file ends inside a bracket");
        refuses("a: [1, 2\nb: 3\nc: 4\n", "opened on line 1");
        refuses("a: 1\nsurv", "m.yaml:2: this line has no ': '");
        refuses("a:\n    b: 1\n  c: 2\n", "m.yaml:3: not valid YAML");
        refuses("a: \"C:\\data\"", "single quotes");
        refuses("a: 1\na: 2\n", "m.yaml:2: a: this key is already given on line 1");
        refuses("a: &a [*a]", "m.yaml:1: a[1]: no anchor &a");
    }

    @Test
    void refusesInputPastItsLimits() throws IOException {
        refuses("[".repeat(1_000_000), "nested deeper than the limit");
        refuses("[" + "1,".repeat(YamlFiles.MAX_VALUES) + "]", "more values than the limit");
        StringBuilder bomb = new StringBuilder("k0: &k0 [1]\n");
        for (int i = 1; i < 15; i++) {
            bomb.append("k" + i + ": &k" + i + " [" + ("*k" + (i - 1) + ", ").repeat(9) + "]\n");
        }
        refuses(bomb.toString(), "aliases repeat more than the limit");
        Path large = Files.writeString(folder.resolve("m.yaml"), "#".repeat(YamlFiles.MAX_BYTES + 1));
        assertThatThrownBy(() -> YamlFiles.read(large)).hasMessageContaining("limit of 4 MiB");
    }
}
