package org.broadbill.models.internal.input;

/** What comes first in 03/04/2005: {@code data.date_order}. */
public enum DateOrder {
  DMY,
  MDY
}
