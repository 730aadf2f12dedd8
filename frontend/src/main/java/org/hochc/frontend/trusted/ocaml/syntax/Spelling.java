package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.Arrays;

/** Recognises a misspelling: a word that is one edit away from a known one. */
public final class Spelling {
  private Spelling() {}

  /** Whether one letter is missing, added or wrong, or two neighbours are exchanged. */
  public static boolean isSlipFor(String typed, String known) {
    int same = Arrays.mismatch(typed.toCharArray(), known.toCharArray());
    if (typed.length() < 3 || same < 0) {
      return false;
    }
    String left = typed.substring(same);
    String right = known.substring(same);
    return after(left, 1).equals(right)
        || left.equals(after(right, 1))
        || after(left, 1).equals(after(right, 1))
        || (left.length() > 1
            && right.equals("" + left.charAt(1) + left.charAt(0) + after(left, 2)));
  }

  private static String after(String text, int count) {
    return text.substring(Math.min(count, text.length()));
  }
}
