package org.hochc.frontend.induct;

import org.hochc.frontend.pure.Form;
import org.hochc.frontend.theorem.Lemma;

/** A lemma by which calls of one shape are rewritten. */
record Rule(Form pattern, Form replacement, Lemma lemma) {}
