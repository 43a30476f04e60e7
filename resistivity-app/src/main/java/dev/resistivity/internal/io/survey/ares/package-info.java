/** GF Instruments' ARES. */
@NullMarked
package dev.resistivity.internal.io.survey.ares;

import org.jspecify.annotations.NullMarked;
