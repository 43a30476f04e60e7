package dev.resistivity.internal.domain.model;

/** A current of 1 A that enters at electrode A and leaves at B. Electrodes count from 1, and 0 is a remote one. */
public record Injection(int a, int b) {}
