/** The unified format of pyGIMLi and BERT. */
@NullMarked
package dev.resistivity.internal.io.survey.unified;

import org.jspecify.annotations.NullMarked;
