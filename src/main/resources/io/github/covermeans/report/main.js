// Holds what the reader has chosen, and keeps the figures in step with it.

const PLANES = [[0, 1], [0, 2], [1, 2]];

function createMaps(report, onPick) {
  const figures = report.mapped.map((run) => {
    const caption = element("figcaption", { hidden: report.mapped.length === 1 }, run.name, element("span"));
    return byId("maps").appendChild(element("figure", {}, caption, element("div", { className: "map" })));
  });
  const maps = figures.map((figure) => new SceneMap(figure.lastChild, report, onPick));
  for (const map of maps) maps.filter((other) => other !== map).forEach((other) => map.follow(other));
  return maps;
}

/** Wires the choice of plane and the street map, and shows the first plane. */
function wireProjection(report, maps) {
  const plane = byId("plane"), streets = byId("streets");
  const names = report.geographic ? ["east", "north", "up"] : ["x", "y", "z"];
  plane.append(...PLANES.map((axes) => new Option(axes.map((axis) => names[axis]).join("–"))));
  byId("plane-choice").hidden = report.dimension === 2;
  byId("streets-choice").title = `Fetches the tiles of this area from ${report.tiles?.origin}`;
  streets.onchange = () => maps.forEach((map) => map.setStreets(streets.checked && map.projection.onMap));
  plane.onchange = () => {
    const projection = chooseProjection(report, PLANES[plane.selectedIndex]);
    byId("streets-choice").hidden = !projection.onMap;
    if (projection.onMap && reachesPole(report)) addNote("Places beyond 85° of latitude are drawn at the map’s edge.");
    maps.forEach((map) => map.fit(projection));
    streets.onchange();
  };
  plane.onchange();
}

function showRound(report, shots, round) {
  const objective = ({ run, frame }) => `J = ${formatNumber(run.objectives[frame.round], 6)}`;
  const position = `${report.step} ${formatCount(round)} of ${formatCount(report.rounds.at(-1))}`;
  byId("round").textContent = shots.length === 1 ? `${position} · ${objective(shots[0])}` : position;
  document.querySelectorAll("figcaption span").forEach((span, at) => (span.textContent = objective(shots[at])));
}

function start() {
  const report = loadReport(JSON.parse(byId("data").textContent));
  const ids = [null, ...new Set(report.mapped.flatMap((run) => run.agents.map(({ id }) => id)))];
  const chosen = { round: report.rounds.at(-1), agentId: null };
  const choose = (change) => {
    const { round, agentId } = Object.assign(chosen, change);
    const shots = report.mapped.map((run) => snapshot(run, round, agentId));
    maps.forEach((map, at) => map.show(shots[at]));
    byId("agent").selectedIndex = ids.indexOf(agentId);
    showLegend(report, shots);
    showPanel(report, shots, maps, agentId, pick);
    showRound(report, shots, round);
    markRound(round);
  };
  const pick = (agentId) => choose({ agentId });

  showHeader(report);
  if (report.curve) showCurve(report.curve);
  document.querySelector("main").classList.toggle("comparison", report.runs.length > 1);
  for (const id of ids) byId("agent").append(new Option(id === null ? "All agents" : `Agent ${id}`));
  byId("agent").onchange = ({ target }) => pick(ids[target.selectedIndex]);
  const maps = createMaps(report, pick);
  const markRound = objectiveChart(report, timeline(report.rounds, (round) => choose({ round })));
  choose({});
  // The chart takes its height in a microtask; only then do the maps know theirs.
  queueMicrotask(() => wireProjection(report, maps));
  return { report, maps };
}

const page = start();
