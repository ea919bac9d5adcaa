package dev.whittle.finite;

import dev.whittle.proof.Kind;
import dev.whittle.smtlib.Script;
import dev.whittle.solver.Decision;
import java.util.Optional;

/**
 * A decided query that a finding about an instance rests on.
 *
 * @param name what sets it apart from the instance's other queries
 * @param origin the Horn clauses whose solution it checks, if it does
 */
public record Evidence(
    String name, Kind kind, Script script, Decision decision, Optional<Script> origin) {
  static Evidence of(String name, Kind kind, Allowance.Reply reply) {
    return new Evidence(name, kind, reply.script(), reply.decision(), Optional.empty());
  }
}
