package dev.resistivity.internal.io.plot;

/**
 * A finished picture.
 *
 * @param name its file's name, without the extension
 * @param caption plain text
 * @param svg one element, which stands alone as a file or within HTML
 */
public record Figure(String name, String caption, String svg) {}
