package org.hochc.cli.report;

import org.hochc.api.Warning;

/**
 * The rules of SARIF logs and of the editor's diagnostics, each with its description and its help.
 */
public enum Rule {
  UNCAUGHT_EXCEPTION(
      true,
      "A run of the program ends in an uncaught exception.",
      "hochc ran the program on the call that is shown, and it failed here: an assertion was false,"
          + " a case was missing, an index was out of bounds, or an exception had no handler.",
      "Mend the code, or rule out such arguments with a specification. 'hochc verify --witness"
          + " FILE' writes a program that fails in the same way under OCaml."),
  UNSOLVABLE(
      true,
      "The clauses are unsolvable.",
      "The goal of a clause file says what must not hold, and hochc derived it from the clauses on"
          + " concrete values.",
      "'hochc solve' prints the derivation. Follow it to the clause or the goal that is wrong."),
  NOT_PROVED(
      false,
      "Neither a proof nor a counterexample was found.",
      "The code may be right or wrong: hochc found no refinement types that prove it, and no run"
          + " that fails.",
      "The message says what stood in the way, and what is most likely to help."),
  BAD_INPUT(
      true,
      "The file cannot be checked.",
      "The file cannot be read, has a syntax or type error, or needs something that hochc does not"
          + " support.",
      "Mend what the message names. docs/language.md lists the OCaml that hochc reads."),
  UNREACHED(
      false,
      "No entry calls the code that an assertion is in.",
      "The verdict is about the runs of the entries. None of them reaches this assertion, so the"
          + " verdict says nothing of it.",
      "Call the code from main, name it with --entry, or check every function with --all."),
  IGNORED_CLAIM(
      false,
      "A claim that is written for another tool is not checked.",
      "hochc does not read Gospel's comments, or attributes such as [@@ensures], so the verdict says nothing of them.",
      "Write the claim as a specification: docs/language.md has the syntax."),
  UNCALLED(
      false,
      "A function that may fail was not checked.",
      "The file has no main and no entry was named, so the verdict is only about the code that the default entry calls.",
      "Check every function with --all."),
  VACUOUS(
      false,
      "Nothing meets a precondition or a contract.",
      "No value has this refinement, so whatever is proved under it holds for no reason.",
      "Look for conditions in the specification that contradict each other."),
  UNKNOWN_ATTRIBUTE(
      false,
      "An attribute is ignored.",
      "Its name is nearly that of a specification or a contract, but it is neither, so what it says"
          + " was not checked.",
      "Spell it as the message suggests."),
  OVERFLOW(
      false,
      "A run fails only because integers overflow.",
      "The verdict takes integers to be unbounded, but a run was seen to fail with OCaml's 63 bits.",
      "Check with --integers ocaml."),
  ENCODING(
      false,
      "A literal has another length in the file's own encoding.",
      "hochc reads the file as UTF-8 with line feeds, but OCaml counts the bytes as they are saved.",
      "Save the file as UTF-8 with line feeds, or write the literal with escapes."),
  ANY_INTEGER(
      false,
      "Random.int 0 is taken to be any integer.",
      "The benchmarks of verifiers write it for an unknown integer, but OCaml raises Invalid_argument.",
      "Write read_int () for an unknown integer."),
  PREPROCESSED(
      false,
      "A file was checked without its ppx rewriters.",
      "The dune file has (pps ...), and a rewriter may add or change code. hochc reads the source as it is written.",
      "If a rewriter changes what the code means, check its output instead."),
  ROUNDING(
      false,
      "The answer may depend on how division rounds.",
      "hochc's division in νHFL(Z) is Euclidean, but ReTHFL's truncates towards zero. They differ on a negative dividend.",
      "Rule out negative dividends, or spell out the rounding that you mean."),
  ASSUMPTION(
      false,
      "The verdict rests on an assumption.",
      "hochc assumes something that OCaml does not guarantee, and the code at this place could break"
          + " that assumption.",
      "Check the assumption that the message names, or write the code so that it needs none."),
  SET_ASIDE(
      false,
      "A definition was left out of the check.",
      "It needs something that hochc does not support. The rest of the file was checked without it.",
      "docs/language.md lists the OCaml that hochc reads."),
  NEVER_RETURNS(
      false,
      "A claim holds only because a function never returns.",
      "A run that never ends does not fail, so whatever is claimed of its result, or after it, is proved.",
      "Give the function a case in which it returns. --termination shows a call that never ends."),
  LAWFUL_ARGUMENT(
      false,
      "A functor's argument is taken to be lawful.",
      "Its compare is taken to be a total order, its equal to agree with that, and its hash to be the same for equal values.",
      "Nothing needs mending. 'hochc verify --all' checks a functor without this assumption."),
  DIVERGES(
      true,
      "A run of the program never ends.",
      "hochc proved that the call that is shown stays in this recursion or loop for ever, or until the stack is full.",
      "Mend the code, or rule out such arguments with a specification. 'hochc verify --termination --witness FILE' writes a program that does the same under OCaml."),
  TERMINATION_NOT_PROVED(
      false,
      "It is not known whether every run ends.",
      "hochc proved no rank that goes down in this recursion or loop, and found no run that stays in it.",
      "Give a rank in an attribute, as docs/termination.md shows.");

  private final boolean error;
  final String summary;
  final String description;
  final String help;

  Rule(boolean error, String summary, String description, String help) {
    this.error = error;
    this.summary = summary;
    this.description = description;
    this.help = help;
  }

  /** Whether it is an error, and not just a warning. */
  public boolean isError() {
    return error;
  }

  static Rule of(Warning.Kind kind) {
    return switch (kind) {
      case UNREACHED -> UNREACHED;
      case IGNORED_CLAIM -> IGNORED_CLAIM;
      case UNCALLED -> UNCALLED;
      case VACUOUS -> VACUOUS;
      case UNKNOWN_ATTRIBUTE -> UNKNOWN_ATTRIBUTE;
      case OVERFLOW -> OVERFLOW;
      case ENCODING -> ENCODING;
      case PREPROCESSED -> PREPROCESSED;
      case ANY_INTEGER -> ANY_INTEGER;
      case ROUNDING -> ROUNDING;
      case ASSUMPTION -> ASSUMPTION;
      case SET_ASIDE -> SET_ASIDE;
      case NEVER_RETURNS -> NEVER_RETURNS;
      case LAWFUL_ARGUMENT -> LAWFUL_ARGUMENT;
    };
  }
}
