/** Text and numbers in files, whatever their format. */
@NullMarked
package dev.resistivity.internal.io.text;

import org.jspecify.annotations.NullMarked;
