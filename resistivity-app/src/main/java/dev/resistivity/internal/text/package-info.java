/** Numbers and users' words as text that is safe in any output. */
@NullMarked
package dev.resistivity.internal.text;

import org.jspecify.annotations.NullMarked;
