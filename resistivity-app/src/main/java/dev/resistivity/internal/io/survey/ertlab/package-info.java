/** MPT DAS-1 and ERTLab. */
@NullMarked
package dev.resistivity.internal.io.survey.ertlab;

import org.jspecify.annotations.NullMarked;
