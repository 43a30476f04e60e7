/** Tables of electrodes or readings under column names. */
@NullMarked
package dev.resistivity.internal.io.survey.table;

import org.jspecify.annotations.NullMarked;
