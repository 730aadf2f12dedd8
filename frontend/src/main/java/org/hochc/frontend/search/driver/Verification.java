package org.hochc.frontend.search.driver;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.frontend.present.types.ShownTypes;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Notice;

/**
 * All that was found out about a program.
 *
 * @param finding if the exports were checked: the first failure, or else what leaves the file open,
 *     or else the proof of its top level
 * @param types those of the top-level functions of a safe program
 * @param offers some of those types as specifications
 * @param assertions what is known of them, on request and unless all are reached and it is safe
 * @param exports the answer for each, in order, if they were checked
 * @param notices the warnings that came of checking it
 */
public record Verification(
    Finding finding,
    ShownTypes types,
    Map<Interface.Signature, Suggestion> offers,
    Optional<Statuses> assertions,
    List<Answer> exports,
    List<Notice> notices) {}
