/** Writing a file whole or not at all. */
@NullMarked
package dev.resistivity.internal.files;

import org.jspecify.annotations.NullMarked;
