package dev.resistivity.internal.io.model;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.io.model.yaml.KeyPath;
import dev.resistivity.internal.io.model.yaml.Node;
import dev.resistivity.internal.io.model.yaml.YamlFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A model file with every combination of some keys' values. The last key changes fastest, and cases count from 0. */
public final class Cases {
    private static final int MOST = 1000;

    private final Node root;
    private final List<Variation> variations;
    private final List<KeyPath> paths = new ArrayList<>();

    public Cases(Path yaml, List<String> options) {
        root = YamlFiles.read(yaml);
        variations = options.stream().map(Variation::parse).toList();
        long count = 1;
        for (Variation variation : variations) {
            count *= variation.values().size();
            if (count > MOST) {
                throw new InputException("--vary gives more cases than the limit of " + MOST + "; give fewer values");
            }
            KeyPath path = variation.path().placedIn(root);
            if (overlaps(path)) {
                throw new InputException("--vary " + variation.key() + ": an earlier --vary sets this too; keep one");
            }
            paths.add(path);
        }
    }

    /** Whether that key, a part of it or all round it is varied. */
    public boolean varies(String key) {
        return overlaps(KeyPath.parse(key));
    }

    private boolean overlaps(KeyPath path) {
        return paths.stream().anyMatch(other -> other.covers(path) || path.covers(other));
    }

    public int count() {
        return combinationsFrom(0);
    }

    private int combinationsFrom(int first) {
        return variations.stream().skip(first).mapToInt(v -> v.values().size()).reduce(1, (a, b) -> a * b);
    }

    public List<String> keys() {
        return variations.stream().map(Variation::key).toList();
    }

    /** A case's value of each key. */
    public List<String> values(int number) {
        return chosen(number).stream().map(Variation::written).toList();
    }

    /** A case's model file, not yet checked. */
    public Node tree(int number) {
        List<Node> values = chosen(number);
        Node tree = root;
        for (int i = 0; i < values.size(); i++) {
            tree = paths.get(i).set(tree, values.get(i));
        }
        return tree;
    }

    private List<Node> chosen(int number) {
        List<Node> chosen = new ArrayList<>();
        for (int i = 0; i < variations.size(); i++) {
            List<Node> values = variations.get(i).values();
            chosen.add(values.get(number / combinationsFrom(i + 1) % values.size()));
        }
        return chosen;
    }
}
