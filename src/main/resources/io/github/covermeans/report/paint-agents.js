// Draws the agents: sensing circles, paths, starts, positions, and the PoIs that hold one back.

const MOST_NAMED = 60;

/** Beyond this a circle on the Earth runs into the far side of the globe. */
const LARGEST_MAP_RADIUS = 1e7;

/** The agents that may show in the view, each with its pixel and its radius in pixels. */
function agentsInView(view, projection, { run, index, frame }) {
  const toPixel = (position) => view.toPixel(projection.toWorld(position));
  return run.agents
    .flatMap((agent, at) => {
      const position = lastPosition(run, index, at);
      if (!position) return [];
      const pixel = toPixel(position);
      let reach = 0;
      if (frame.positions[at] && agent.radius < (projection.onMap ? LARGEST_MAP_RADIUS : Infinity)) {
        const rim = view.toPixel(outline(projection, position, agent.radius, 1)[0]);
        reach = Math.hypot(rim[0] - pixel[0], rim[1] - pixel[1]);
      }
      const start = toPixel(agent.start);
      return { ...agent, at, position, pixel, start, reach, failed: !frame.positions[at] };
    })
    .filter(({ pixel, start, reach }) => view.shows(...pixel, 2 * reach + 20) || view.shows(...start, 20));
}

const isMuted = (shot, agent) => shot.agent >= 0 && shot.agent !== agent.at;

/** Adds a sensing circle to a path. Only a large one on the Earth is not a circle on the map. */
function traceRange(path, view, projection, { position, radius, pixel: [x, y], reach }) {
  if (reach < (projection.onMap ? 16 : 2000)) {
    path.moveTo(x + reach, y);
    path.arc(x, y, reach, 0, 2 * Math.PI, true);
    return;
  }
  const corners = Math.min(720, Math.ceil(6 * Math.sqrt(reach)));
  const rim = outline(projection, position, radius, corners).map(view.toPixel);
  const lap = rim.at(-1)[0] - rim[0][0];
  if (Math.abs(lap) < 1) return trace(path, rim);
  // The rim goes around a pole, so the range is a band along the map's upper or lower edge.
  const band = [-lap, 0, lap].flatMap((shift) => rim.map(([across, down]) => [across + shift, down]));
  const [north, south] = [0, WORLD].map((edge) => view.toPixel([0, edge])[1]);
  const edge = y - north < south - y ? north : south;
  trace(path, [...band, [band.at(-1)[0], edge], [band[0][0], edge]]);
}

function paintRanges(pen, view, projection, shot, agents) {
  const ranged = agents.filter(({ reach }) => reach > 0);
  if (ranged.length <= MOST_NAMED) {
    pen.beginPath(); // One fill for all, so that overlaps do not darken.
    for (const agent of ranged) if (!isMuted(shot, agent)) traceRange(pen, view, projection, agent);
    fill(pen, "#0072b20d");
  }
  for (const agent of ranged) {
    pen.beginPath();
    traceRange(pen, view, projection, agent);
    if (isMuted(shot, agent)) stroke(pen, "#1c253024", 1);
    else stroke(pen, agent.colour + "b0", shot.agent >= 0 ? 1.8 : 1);
  }
}

function paintPath(pen, view, projection, { run, index }, agent, size) {
  const path = [agent.start];
  const stride = size < 5 ? Math.ceil(index / 16) : 1; // In a crowd, finer paths only cost time.
  for (let frame = agent.joined + 1; frame <= index && run.frames[frame].positions[agent.at]; frame += stride) {
    const [x, y] = view.toPixel(projection.ofFrame(run.frames[frame])[agent.at]);
    if (Math.abs(x - path.at(-1)[0]) + Math.abs(y - path.at(-1)[1]) > 2) path.push([x, y]);
  }
  if (path.every(([x, y]) => Math.hypot(x - agent.pixel[0], y - agent.pixel[1]) < size)) return;
  pen.beginPath();
  trace(pen, [...path, agent.pixel]);
  pen.lineJoin = "round";
  stroke(pen, INK, size >= 5 ? 1.4 : 0.8);
  SYMBOLS.start(pen, ...agent.start, size / 2, INK);
}

function paintAgents(pen, view, projection, shot, agents) {
  const size = agents.length <= MOST_NAMED ? 8 : agents.length <= 300 ? 5 : 3;
  const eachAgent = (paint) => {
    for (const agent of agents) {
      pen.globalAlpha = isMuted(shot, agent) ? 0.4 : 1;
      paint(agent, agent.at === shot.agent ? 9 : size);
    }
    pen.globalAlpha = 1;
  };
  eachAgent((agent, own) => paintPath(pen, view, projection, shot, agent, own));
  paintHolds(pen, view, projection, shot);
  eachAgent(({ failed, pixel, colour }, own) => SYMBOLS[failed ? "failed" : "agent"](pen, ...pixel, own, colour));
  eachAgent(({ id, start, pixel: [x, y] }, own) => {
    const name = id.length > 24 ? `${id.slice(0, 23)}…` : id;
    const side = start[0] > x + 4 && start[1] < y + 4 ? -1 : 1; // Away from the path.
    const style = { align: side < 0 ? "right" : "left", colour: INK, font: "bold 12px" };
    if (own >= 8) label(pen, name, x + side * (own + 2), y - own, style);
  });
}

function paintHolds(pen, view, projection, { holds, pois, frame, agent }) {
  for (const { poi } of holds ?? []) {
    const ends = [frame.positions[agent], pois.at(poi)].map((end) => view.toPixel(projection.toWorld(end)));
    pen.beginPath();
    trace(pen, ends);
    pen.setLineDash([5, 4]);
    stroke(pen, "#d55e00", 1.5);
    pen.setLineDash([]);
    SYMBOLS.hold(pen, ...ends[1], 8);
  }
}
