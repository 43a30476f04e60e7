package dev.resistivity.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertCommandTest {
    @TempDir
    Path folder;

    private final StringWriter err = new StringWriter();

    private int convert(String out, String... options) throws IOException {
        Path in = Files.writeString(folder.resolve("in.csv"), "a,b,m,n,r\n1,0,2,3,-1.5\n");
        Path table = Files.writeString(folder.resolve("in-elec.csv"), "x,z\n0,9\n2,9.5\n4,10\n");
        List<String> args = new ArrayList<>(
                List.of("convert", in.toString(), folder.resolve(out).toString(), "--electrodes", table.toString()));
        args.addAll(List.of(options));
        return Main.execute(new PrintWriter(new StringWriter()), new PrintWriter(err), args.toArray(String[]::new));
    }

    @Test
    void writesTheUnifiedFormatWithNames() throws IOException {
        assertThat(convert("out.dat")).isZero();
        assertThat(folder.resolve("out.dat"))
                .hasContent("3\n# x y z\n0 0 9\n2 0 9.5\n4 0 10\n1\n# a b m n r\n1 0 2 3 -1.5\n0\n");
        assertThat(err.toString()).contains("3 electrodes, 1 readings");
    }

    @Test
    void aProtocolPutsThePotentialPairFirstAndGetsATable() throws IOException {
        assertThat(convert("out.dat", "--format", "Protocol")).isZero();
        assertThat(folder.resolve("out.dat")).hasContent("1\n1 2 3 1 4 -1.5\n");
        assertThat(folder.resolve("out-elec.csv")).content().endsWith("3,4,0,10,0,0\n4,-9999999.0,0,0,0,1\n");
    }

    @Test
    void inputsAreNeverOverwritten() throws IOException {
        assertThat(convert("in.csv")).isEqualTo(2);
        assertThat(convert("in.dat", "--format", "protocol")).isEqualTo(2);
        assertThat(folder.resolve("in-elec.csv")).content().startsWith("x,z\n");
    }

    @Test
    void anUnknownFormatListsTheKnownOnes() throws IOException {
        assertThat(convert("out.dat", "--format", "syscal")).isEqualTo(2);
        assertThat(err.toString()).contains("unified, res2dinv, ubc or protocol");
    }
}
