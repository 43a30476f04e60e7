/** The command line. */
@NullMarked
package dev.resistivity.internal.cli;

import org.jspecify.annotations.NullMarked;
