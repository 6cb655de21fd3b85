package org.broadbill.runs.internal.diagnosis;

/** Something wrong with the draws, and what to do about it. Only some faults fail a run. */
record Remark(boolean fails, String text) {}
