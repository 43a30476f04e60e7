/** Reading users' files, and saying what is wrong with them. */
@NullMarked
package dev.resistivity.internal.input;

import org.jspecify.annotations.NullMarked;
