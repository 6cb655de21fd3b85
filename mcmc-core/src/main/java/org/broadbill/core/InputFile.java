package org.broadbill.core;

/** A file that a config names, for a model that reads it in a way of its own. */
public interface InputFile {
  /** The name that messages give it. */
  String source();

  /** Its text, with every line ended by a line feed. */
  String text();

  /** The table in it. */
  Table table();
}
