/** YAML as a tree that knows its lines, and types that both check such a tree and print as a JSON Schema. */
@NullMarked
package dev.resistivity.internal.io.model.yaml;

import org.jspecify.annotations.NullMarked;
