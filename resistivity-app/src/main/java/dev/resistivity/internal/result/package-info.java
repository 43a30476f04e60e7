/** What a simulation found, as values for the writers. */
@NullMarked
package dev.resistivity.internal.result;

import org.jspecify.annotations.NullMarked;
