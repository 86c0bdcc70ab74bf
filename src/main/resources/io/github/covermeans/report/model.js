// The report's data in the shape that the figures use.

function cached(compute) {
  const results = new Map();
  return (key) => results.get(key) ?? results.set(key, compute(key)).get(key);
}

function loadPois({ total, axes, weights, labels, indices, serving }) {
  const size = labels.length;
  const [x, y, z] = [0, 1, 2].map((axis) => Float64Array.from(axes[axis] ?? new Float64Array(size)));
  const mean = weights.reduce((sum, weight) => sum + weight, 0) / size || 1;
  // A dot's area shows its weight, within bounds that keep every dot visible.
  const scales = Float32Array.from(weights, (w) => Math.min(3, Math.max(0.6, Math.sqrt(w / mean))));
  const repeat = new Set(labels).size < size;
  const name = (poi) => (repeat ? `${labels[poi]} #${indices[poi] + 1}` : labels[poi]);
  const isWeighted = weights.some((weight) => weight !== weights[0]);
  const at = (poi) => [x[poi], y[poi], z[poi]];
  return { total, size, x, y, z, weights, isWeighted, scales, name, indices, serving, at };
}

function loadReport(data) {
  const runs = data.runs.map((run) => {
    const poiSets = run.poiSets.map(loadPois);
    const frames = run.frames.map((frame) => ({ ...frame, pois: poiSets[frame.pois] }));
    const agents = run.agents.map((agent, at) => {
      const joined = frames.findIndex((frame) => frame.positions[at]);
      return { ...agent, radius: agent.radius ?? Infinity, joined, start: frames[joined]?.positions[at] };
    });
    const extent = poiSets.reduce((most, { x }) => Math.max(most, x.at(-1) - x[0] || 0), 0);
    return { ...run, poiSets, frames, agents, extent };
  });
  const mapped = runs.filter((run) => run.frames.length > 0);
  for (const run of mapped) {
    const ends = run.agents.map((_, agent) => lastPosition(run, run.frames.length - 1, agent) ?? [0, 0]);
    spreadColours(ends).forEach((colour, agent) => (run.agents[agent].colour = colour));
  }
  const rounds = [...new Set(mapped.flatMap((run) => run.frames.map((frame) => frame.round)))];
  const sites = data.sites && loadPois(data.sites);
  const routes = new Map(data.routes.map((route) => [route.name, route]));
  for (const { lines } of [...data.zones, ...data.fence, ...data.area]) lines.forEach((ring) => ring.push(ring[0]));
  return { ...data, runs, mapped, sites, routes, rounds: rounds.sort((a, b) => a - b), geographic: !!data.centre };
}

/** Where an agent is in a frame, or where it was last if it has failed. Undefined before it joins. */
function lastPosition(run, frameIndex, agent) {
  while (frameIndex >= 0 && !run.frames[frameIndex].positions[agent]) frameIndex--;
  return run.frames[frameIndex]?.positions[agent];
}

/** Why an agent is not in a snapshot's frame, or null if it is. */
function absence({ run, index, frame }, agent) {
  if (frame.positions[agent]) return null;
  return lastPosition(run, index, agent) ? "failed" : "not joined";
}

/** All that the figures show of one run in one round, with one agent picked or none (−1). */
function snapshot(run, round, agentId) {
  const index = run.frames.findLastIndex((frame) => frame.round <= round);
  const frame = run.frames[index];
  const agent = run.agents.findIndex(({ id }) => id === agentId);
  const { strongest, nearest } = partition(run, frame);
  const holds = index === run.frames.length - 1 ? run.agents[agent]?.holds : undefined;
  return {
    run, index, frame, agent,
    owner: frame.pois.serving ?? strongest, // For each PoI the agent that serves it, or −1.
    pois: frame.pois,
    memberships: agent < 0 ? null : membershipsOf(run, frame, nearest, agent),
    holds: holds && holds.map((hold) => ({ ...hold, poi: frame.pois.indices.indexOf(hold.index) })),
  };
}
