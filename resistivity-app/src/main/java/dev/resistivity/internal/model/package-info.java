/** The model file: what a user asks for. */
@NullMarked
package dev.resistivity.internal.model;

import org.jspecify.annotations.NullMarked;
