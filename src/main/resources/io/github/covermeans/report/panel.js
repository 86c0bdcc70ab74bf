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

function fleetSection(report, { run, index, frame, strongest }, onPick) {
  const atRest = 1e-6 * run.extent; // Less is rounding, or the last creep of convergence.
  const led = run.agents.map(() => 0);
  for (const agent of strongest) if (agent >= 0) led[agent]++;
  const toRow = (agent) => {
    const { id, colour } = run.agents[agent];
    const moved = Math.sqrt(squaredDistance(run.frames[0].positions[agent], lastPosition(run, index, agent)));
    const share = frame.positions[agent] ? formatCount(led[agent]) : "failed";
    return { cells: [swatch(colour, id), share, formatLength(moved < atRest ? 0 : moved, report.geographic)], onclick: () => onPick(id) };
  };
  return [table(["Agent", "Strongest for", "From start"], [...led.keys()], 60, toRow)];
}

function agentSection(report, shot, map) {
  const { run, frame, pois, agent, memberships } = shot;
  if (agent < 0) return [element("p", {}, "This run has no such agent.")];
  if (!frame.positions[agent]) return [element("p", {}, "This agent has failed.")];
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
    element("p", {}, `Radius ${radius}. It has a share in ${formatCount(shared)} of ${counted(pois.size, "PoI")}.`),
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
