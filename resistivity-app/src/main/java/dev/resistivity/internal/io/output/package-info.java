/** The files that a command leaves behind, each written whole or not at all. */
@NullMarked
package dev.resistivity.internal.io.output;

import org.jspecify.annotations.NullMarked;
