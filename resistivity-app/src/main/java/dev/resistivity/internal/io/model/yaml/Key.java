package dev.resistivity.internal.io.model.yaml;

/** A key of a {@link Mapping}. Its one declaration serves the check, the schema and {@link Node#get(Key)}. */
public record Key<T>(String name, Type<T> type, String help, boolean required) {
    /** The value of the command line's option of this name, checked like one from a file. */
    public T option(Object value) {
        Node node = Node.option("--" + name, value.toString());
        type.check(node);
        return type.valueOf(node);
    }
}
