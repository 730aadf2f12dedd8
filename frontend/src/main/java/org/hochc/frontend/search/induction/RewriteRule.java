package org.hochc.frontend.search.induction;

import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.induction.Lemma;

/** A lemma by which calls of one shape are rewritten. */
record RewriteRule(Form pattern, Form replacement, Lemma lemma) {}
