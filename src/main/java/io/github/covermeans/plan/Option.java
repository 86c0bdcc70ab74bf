package io.github.covermeans.plan;

import io.github.covermeans.plan.problem.Rules;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What a question or a planner may ask for, and the one table of what does not combine. */
enum Option {
  GIVEN_START("a given start"),
  REPLANNING("replanning"),
  FARTHEST_FIRST("the farthest-first start"),
  AREA("an area"),
  FIXED_AGENTS("fixed agents"),
  SITES("given sites"),
  DEPTH("a depth above 1"),
  CAPACITY("a capacity"),
  SEPARATION("a separation"),
  FREE_SPACE("zones, fences or heights");

  private record Conflict(Option option, Set<Option> others, String reason) {}

  private static final List<Conflict> CONFLICTS =
      List.of(
          new Conflict(
              FARTHEST_FIRST,
              EnumSet.range(AREA, FREE_SPACE),
              "it only puts agents on PoIs; ask for the fewest agents instead"),
          new Conflict(
              SITES, EnumSet.of(GIVEN_START, REPLANNING), "deploy the agents to the sites instead"),
          new Conflict(CAPACITY, EnumSet.of(DEPTH), "no capacity is set aside for a failure"),
          new Conflict(CAPACITY, EnumSet.of(REPLANNING), "deploy the agents instead"),
          new Conflict(
              AREA, EnumSet.of(REPLANNING, CAPACITY), "give points of the area as PoIs instead"));

  private final String words;

  Option(String words) {
    this.words = words;
  }

  /** Returns the options in use. */
  static Set<Option> of(Question question, Rules rules, boolean isArea) {
    Set<Option> options = EnumSet.allOf(Option.class);
    options.removeIf(option -> option == AREA ? !isArea : !option.isUsedBy(question, rules));
    return options;
  }

  private boolean isUsedBy(Question question, Rules rules) {
    return switch (this) {
      case GIVEN_START -> question.kind() == Question.Kind.GIVEN_START;
      case REPLANNING -> question.kind() == Question.Kind.REPLAN;
      case FARTHEST_FIRST -> question.kind() == Question.Kind.FARTHEST_FIRST;
      case AREA -> false;
      case FIXED_AGENTS -> !question.fixedAgents().isEmpty();
      case SITES -> question.sites().isPresent();
      case DEPTH -> question.depth() > 1;
      case CAPACITY -> question.capacities().isLimited();
      case SEPARATION -> rules.separation() > 0;
      case FREE_SPACE -> !rules.space().isUnbounded();
    };
  }

  /** Refuses the first pair that does not combine, naming both. */
  static void requireCompatible(Set<Option> options) {
    for (Conflict conflict : CONFLICTS) {
      for (Option other : conflict.others) {
        if (options.contains(conflict.option) && options.contains(other)) {
          throw new IllegalArgumentException(
              conflict.option.words
                  + " cannot be combined with "
                  + other.words
                  + ": "
                  + conflict.reason);
        }
      }
    }
  }
}
