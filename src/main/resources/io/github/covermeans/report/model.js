// The report's data in the shape that the figures use.

function cached(compute) {
  const results = new Map();
  return (key) => results.get(key) ?? results.set(key, compute(key)).get(key);
}

function loadPois({ total, axes, weights, labels, indices }) {
  const size = labels.length;
  const [x, y, z] = [0, 1, 2].map((axis) => Float64Array.from(axes[axis] ?? new Float64Array(size)));
  const mean = weights.reduce((sum, weight) => sum + weight, 0) / size || 1;
  // A dot's area shows its weight, within bounds that keep every dot visible.
  const scales = Float32Array.from(weights, (w) => Math.min(3, Math.max(0.6, Math.sqrt(w / mean))));
  const repeat = new Set(labels).size < size;
  const name = (poi) => (repeat ? `${labels[poi]} #${indices[poi] + 1}` : labels[poi]);
  const isWeighted = weights.some((weight) => weight !== weights[0]);
  const at = (poi) => [x[poi], y[poi], z[poi]];
  return { total, size, x, y, z, weights, isWeighted, scales, name, indices, at };
}

function loadReport(data) {
  const runs = data.runs.map((run) => {
    const poiSets = run.poiSets.map(loadPois);
    const frames = run.frames.map((frame) => ({ ...frame, pois: poiSets[frame.pois] }));
    const agents = run.agents.map((agent) => ({ ...agent, radius: agent.radius ?? Infinity }));
    const extent = poiSets.reduce((most, { x }) => Math.max(most, x.at(-1) - x[0] || 0), 0);
    return { ...run, poiSets, frames, agents, extent };
  });
  const mapped = runs.filter((run) => run.frames.length > 0);
  for (const run of mapped) {
    const ends = run.agents.map((_, agent) => lastPosition(run, run.frames.length - 1, agent));
    spreadColours(ends).forEach((colour, agent) => (run.agents[agent].colour = colour));
  }
  const rounds = [...new Set(mapped.flatMap((run) => run.frames.map((frame) => frame.round)))];
  return { ...data, runs, mapped, rounds: rounds.sort((a, b) => a - b), geographic: !!data.centre };
}

/** Where an agent is in a frame, or where it was last if it has failed. */
function lastPosition(run, frameIndex, agent) {
  while (!run.frames[frameIndex].positions[agent]) frameIndex--;
  return run.frames[frameIndex].positions[agent];
}

/** All that the figures show of one run in one round, with one agent picked or none (−1). */
function snapshot(run, round, agentId) {
  const index = run.frames.findLastIndex((frame) => frame.round <= round);
  const frame = run.frames[index];
  const agent = run.agents.findIndex(({ id }) => id === agentId);
  const { strongest, nearest } = partition(run, frame);
  const holds = index === run.frames.length - 1 ? run.agents[agent]?.holds : undefined;
  return {
    run, index, frame, agent, strongest,
    pois: frame.pois,
    memberships: agent < 0 ? null : membershipsOf(run, frame, nearest, agent),
    holds: holds && holds.map((hold) => ({ ...hold, poi: frame.pois.indices.indexOf(hold.index) })),
  };
}
