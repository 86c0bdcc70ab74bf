// The side panel: the list of agents, or one agent's ranking and the PoIs that hold it back.

function swatch(colour, text) {
  const dot = element("i", { className: "swatch" });
  dot.style.background = colour;
  return element("span", { title: text }, dot, text);
}

/** A table of the first `shown` items, with a button for more. toRow gives {cells, ...handlers}. */
function table(headings, items, shown, toRow) {
  const body = element("tbody");
  const more = element("button", { type: "button", onclick: () => extend(100) });
  const extend = (count) => {
    for (const item of items.slice(body.rows.length, body.rows.length + count)) {
      const { cells, ...handlers } = toRow(item);
      body.append(element("tr", handlers, ...cells.map((cell) => element("td", {}, cell))));
    }
    more.hidden = body.rows.length === items.length;
    more.textContent = `Show more (${formatCount(items.length - body.rows.length)} left)`;
  };
  extend(shown);
  const head = element("thead", {}, element("tr", {}, ...headings.map((text) => element("th", {}, text))));
  return element("div", {}, element("table", {}, head, body), more);
}

/** The weight that each agent serves. In the last round it is exact, even if the page has a sample. */
function loadsOf({ run, index, pois, owner }) {
  if (index === run.frames.length - 1 && run.agents[0].load !== undefined) return run.agents.map(({ load }) => load);
  const loads = run.agents.map(() => 0);
  owner.forEach((agent, poi) => agent >= 0 && (loads[agent] += (pois.weights[poi] * pois.total) / pois.size));
  return loads;
}

const loadText = (load, { capacity }) => formatNumber(load, 7) + (capacity ? ` of ${formatNumber(capacity, 7)}` : "");

/** A load over a bar, which is full at the agent's capacity, or else at the largest load. */
function loadCell(load, agent, largest) {
  const cell = element("span", { className: "load" }, loadText(load, agent));
  cell.style.setProperty("--share", `${(100 * load) / (agent.capacity ?? largest) || 0}%`);
  return cell;
}

function routeLength(route) {
  const points = route?.lines[0] ?? [];
  return points.reduce((sum, point, at) => sum + Math.sqrt(squaredDistance(point, points[at - 1] ?? point)), 0);
}

function fleetSection(report, shot, onPick) {
  const { run, index } = shot;
  const atRest = 1e-6 * run.extent; // Less is rounding, or the last creep of convergence.
  const loads = loadsOf(shot);
  const largest = loads.reduce((a, b) => Math.max(a, b));
  const toRow = (at) => {
    const agent = run.agents[at], position = lastPosition(run, index, at);
    const moved = position ? Math.sqrt(squaredDistance(agent.start, position)) : 0;
    const lengths = [...(report.routes.size ? [routeLength(report.routes.get(agent.id))] : []), moved < atRest ? 0 : moved];
    const cells = [swatch(agent.colour, agent.id), absence(shot, at) ?? loadCell(loads[at], agent, largest)];
    return { cells: [...cells, ...lengths.map((length) => formatLength(length, report.geographic))], onclick: () => onPick(agent.id) };
  };
  return [table(["Agent", "Load", ...(report.routes.size ? ["Route"] : []), "From start"], [...loads.keys()], 60, toRow)];
}

function agentSection(report, shot, map) {
  const { run, frame, pois, agent, memberships } = shot;
  if (agent < 0) return [element("p", {}, "This run has no such agent.")];
  if (!frame.positions[agent]) return [element("p", {}, `This agent has ${absence(shot, agent)}.`)];
  const distance = (poi) => Math.sqrt(squaredDistance(frame.positions[agent], pois.at(poi)));
  const poiRow = (poi, ...cells) => ({
    cells: [swatch(heatColour(Math.max(0, memberships[poi])), pois.name(poi)), ...cells],
    onmouseenter: () => map.mark(poi),
    onmouseleave: () => map.mark(null),
    onclick: () => map.mark(poi, true),
  });
  const ranking = strongestFirst(memberships, distance);
  const shared = memberships.reduce((count, value) => count + (value >= 0), 0);
  const rankRow = (poi) => poiRow(poi, memberships[poi].toFixed(3), formatLength(distance(poi), report.geographic));
  const radius = formatLength(run.agents[agent].radius, report.geographic);
  return [
    element("p", {}, `Radius ${radius}, load ${loadText(loadsOf(shot)[agent], run.agents[agent])}. It has a share in ${formatCount(shared)} of ${counted(pois.size, "PoI")}.`),
    ...holdsSection(shot, poiRow),
    element("h3", {}, ranking.length < shared ? `Ranking: the first ${formatCount(ranking.length)}` : "Ranking"),
    table(["PoI", "Membership", "Distance"], ranking, report.mapped.length > 1 ? 6 : 20, rankRow),
  ];
}

function holdsSection({ run, agent, holds }, poiRow) {
  const say = (text) => [element("h3", {}, "Held back by"), element("p", {}, text)];
  if (run.agents[agent].fixed) return say("It is fixed in place.");
  if (run.agents[agent].holds === undefined) return [];
  if (holds === undefined) return say("Shown in the last round.");
  if (holds === null) return say("PoIs on opposite sides of its rim, which leave it no room to move.");
  if (holds.length === 0) return say("No PoI.");
  const toRow = ({ poi, multiplier }) => poiRow(poi, formatNumber(multiplier));
  return [element("h3", {}, "Held back by"), table(["PoI", "Multiplier λ"], holds, holds.length, toRow)];
}

function showPanel(report, shots, maps, agentId, onPick) {
  const sections = shots.flatMap((shot, at) => [
    ...(shots.length > 1 ? [element("h2", {}, shot.run.name)] : []),
    ...(agentId === null ? fleetSection(report, shot, onPick) : agentSection(report, shot, maps[at])),
  ]);
  const hint = element("p", {}, "Pick an agent, here or on the map, to see its memberships.");
  byId("details").replaceChildren(...(agentId === null ? [hint] : []), ...sections);
}
