package org.broadbill.core.internal.kernel;

/** Where an array lies in a program's memory. */
public record Slot(int at, int size) {}
