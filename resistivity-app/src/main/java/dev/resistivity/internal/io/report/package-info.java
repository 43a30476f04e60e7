/** The pictures of a survey and its earth, and the page that shows them. */
@NullMarked
package dev.resistivity.internal.io.report;

import org.jspecify.annotations.NullMarked;
