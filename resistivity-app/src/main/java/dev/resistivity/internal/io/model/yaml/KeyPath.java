package dev.resistivity.internal.io.model.yaml;

import dev.resistivity.internal.domain.InputException;
import dev.resistivity.internal.io.model.yaml.Node.Kind;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The way to a value, as messages write it: {@code earth.layers[2].thickness}. An item of a list is given by its place,
 * counted from 1, or by its {@code name}, in brackets or after a dot.
 */
public record KeyPath(List<String> steps) {
    private static final String STEP = "[^.\\[\\]]+";
    private static final int MOST_CHARACTERS = 500;

    public static KeyPath parse(String text) {
        if (text.length() > MOST_CHARACTERS || !text.matches(STEP + "(\\." + STEP + "|\\[" + STEP + "])*")) {
            throw new InputException("'" + text + "' is not a key; write it as in earth.layers[1].thickness");
        }
        return new KeyPath(Stream.of(text.split("[.\\[\\]]+", -1))
                .filter(step -> !step.isEmpty())
                .map(Node::normal)
                .toList());
    }

    /** Whether setting this key sets the other too. */
    public boolean covers(KeyPath other) {
        return other.steps.size() >= steps.size()
                && other.steps.subList(0, steps.size()).equals(steps);
    }

    /** The same way in that tree, with each item of a list given by its place. */
    public KeyPath placedIn(Node root) {
        String[] placed = steps.toArray(String[]::new);
        Node node = root;
        for (int i = 0; i < placed.length; i++) {
            Node next = child(node, placed[i]);
            if (next == null) {
                break;
            }
            placed[i] = Node.normal(next.name());
            node = next;
        }
        return new KeyPath(List.of(placed));
    }

    /** A copy of the tree with the value here. Keys that are missing on the way are added. */
    public Node set(Node root, Node value) {
        return set(root, null, 0, value);
    }

    private Node set(Node old, @Nullable Node parent, int step, Node value) {
        if (step == steps.size()) {
            return copy(value, parent, old.name(), old);
        }
        Node changed = child(old, steps.get(step));
        Node fresh = old.movedTo(parent, old.name());
        for (Node item : old.items()) {
            fresh.add(item.equals(changed) ? set(item, fresh, step + 1, value) : copy(item, fresh, item.name(), null));
        }
        if (changed == null) {
            fresh.add(set(old.made(fresh, steps.get(step), Kind.MAPPING, ""), fresh, step + 1, value));
        }
        return fresh;
    }

    /** Nothing for a key that a mapping lacks. */
    private static @Nullable Node child(Node node, String step) {
        if (node.isMapping()) {
            return node.has(step) ? node.get(step) : null;
        }
        if (!node.isList()) {
            throw node.fault(
                    "this is " + node.shown() + ", which has no key '" + step + "'; write it out with its keys");
        }
        return node.items().stream()
                .filter(item -> item.name().equals(step)
                        || (item.has("name") && item.get("name").word().equals(step)))
                .findFirst()
                .orElseThrow(() -> node.fault("there is no item '" + step + "'; give a name, or a place from 1 to "
                        + node.items().size()));
    }

    /** A value that takes another's place is from no file, and has that one's folder. */
    private static Node copy(Node original, @Nullable Node parent, String name, @Nullable Node replaced) {
        Node copy = replaced == null
                ? original.movedTo(parent, name)
                : replaced.made(parent, name, original.kind(), original.text());
        original.items().forEach(item -> copy.add(copy(item, copy, item.name(), replaced)));
        return copy;
    }
}
