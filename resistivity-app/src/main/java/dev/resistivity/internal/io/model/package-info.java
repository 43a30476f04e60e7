/** The model file: what a user asks for. */
@NullMarked
package dev.resistivity.internal.io.model;

import org.jspecify.annotations.NullMarked;
