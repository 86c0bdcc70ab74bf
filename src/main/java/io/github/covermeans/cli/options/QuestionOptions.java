package io.github.covermeans.cli.options;

import static io.github.covermeans.cli.options.RuleOptions.naming;
import static io.github.covermeans.cli.options.RuleOptions.require;

import io.github.covermeans.cli.output.Numbers;
import io.github.covermeans.plan.Planner;
import io.github.covermeans.plan.Question;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** The options that, with the radius, say which question is asked. */
public final class QuestionOptions {
  @Option(
      names = "--start",
      paramLabel = "FILE",
      description = "The agents' positions, and optionally their id, radius and max_step.")
  public @Nullable String start;

  @Option(names = "--deploy", description = "First send the agents of --start to a covering start.")
  public boolean deploy;

  @Option(names = "--agents", paramLabel = "N", description = "Plan for this many agents.")
  private @Nullable Integer agents;

  @Option(
      names = "--partial",
      description = "If the agents are too few, cover the most weight and list what is left.")
  public boolean partial;

  @Option(
      names = "--cover",
      paramLabel = "PERCENT",
      converter = Percent.class,
      description = "Find the fewest agents that cover this share of the weight.")
  private @Nullable Double cover;

  @Option(
      names = "--fixed",
      paramLabel = "FILE",
      description = "Agents that stay where they are; the rest are planned around them.")
  public @Nullable String fixed;

  @Option(
      names = "--farthest-first",
      description =
          "In place of the planner, start on the first PoI, then the farthest, and so on.")
  public boolean farthestFirst;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Seed of the random choices. Default: ${DEFAULT-VALUE}.")
  public long seed = Planner.DEFAULT_SEED;

  @Option(
      names = "--effort",
      paramLabel = "X",
      description = "Multiplies the planner's steps. Default: 1.")
  private double effort = 1;

  /** Refuses options that contradict each other, or that ask nothing. */
  public void check(boolean hasRadius) {
    require(
        hasRadius || agents != null || start != null,
        "say what to find: --radius R for the fewest agents, --agents N for the smallest radius,"
            + " or --radius R --start FILE to move agents that you have");
    require(agents == null || agents > 0, "--agents is " + agents + "; give 1 or more");
    require(!deploy || start != null, "--deploy needs the agents to send; add --start FILE");
    require(
        start == null || agents == null,
        "--start lists the agents, so leave out --agents; to plan more agents around some that"
            + " stay in place, name those with --fixed FILE");
    require(
        start == null || fixed == null,
        "--fixed goes with a planned start; in the --start file, give fixed agents max_step 0");
    checkShare(hasRadius);
    require(
        !farthestFirst || (start == null && agents == null && cover == null && fixed == null),
        "--farthest-first chooses the start by itself, from --radius; leave out --start, --agents,"
            + " --cover and --fixed");
  }

  private void checkShare(boolean hasRadius) {
    require(
        !partial || start != null || (hasRadius && agents != null),
        "--partial needs a fleet that may be too small; give --radius R with --agents N or"
            + " --start FILE");
    if (cover != null) {
      require(
          cover > 0 && cover <= 100,
          "--cover is " + Numbers.brief(cover) + "; give a percentage above 0, up to 100");
      require(
          start == null && agents == null,
          "--cover finds the number of agents, so give it --radius alone; for a given fleet, use"
              + " --partial");
    }
  }

  /** Returns the question of a run with no start file, for the radius that the solver is to use. */
  public Question planned(OptionalDouble radius) {
    if (agents != null) {
      return radius.isPresent()
          ? Question.bestPlaces(radius.getAsDouble(), agents).allowUncovered(partial)
          : Question.smallestRadius(agents);
    }
    require(
        Double.isFinite(radius.orElseThrow()),
        "--radius inf is standard C-means, which needs a fleet; add --agents N or --start FILE");
    return cover == null
        ? Question.fewestAgents(radius.getAsDouble())
        : Question.fewestAgents(radius.getAsDouble(), cover / 100);
  }

  /** Returns a remark on an option that is valid, but likely a slip. */
  public Optional<String> doubt() {
    return Optional.ofNullable(cover)
        .filter(percent -> percent <= 1)
        .map(
            percent ->
                "--cover is in percent, so this asks for "
                    + Numbers.brief(percent)
                    + "% of the weight");
  }

  /** Returns whether PoIs may be left uncovered. */
  public boolean allowsGaps() {
    return partial || cover != null;
  }

  public Planner.Builder planner() {
    return naming("--effort", () -> Planner.builder().seed(seed).effort(effort));
  }

  /** Takes "95" or "95%". */
  public static final class Percent implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return Numbers.decimal(text.replaceFirst("%$", ""));
    }
  }
}
