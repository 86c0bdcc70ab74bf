// Draws what no round changes: the fence, heights, the area, keep-out zones, sites and routes.

const VEIL = "#5b677530";

/** The fill and the outline of each kind of polygon. A fence's fill is what lies outside it. */
const GROUND_STYLES = {
  fence: { fill: VEIL, outline: MUTED, width: 2 },
  area: { fill: "#009e731c", outline: "#007a59", width: 1.5 },
  zones: { fill: "#c8281e2e", outline: "#b3261e", width: 1.2 },
};

/** A shape's lines in pixels, less the corners that would not show. Empty if it is out of view. */
function pixelLines(view, projection, shape) {
  const { lines, low, high } = projection.ofShape(shape);
  const [[left, top], [right, bottom]] = [low, high].map(view.toPixel);
  if (right < 0 || bottom < 0 || left > view.width || top > view.height) return [];
  return lines.map((line) => {
    const pixels = [];
    for (const point of line) {
      const pixel = view.toPixel(point), last = pixels.at(-1);
      if (!last || Math.abs(pixel[0] - last[0]) + Math.abs(pixel[1] - last[1]) > 0.7) pixels.push(pixel);
    }
    return pixels;
  });
}

/** Begins a path of a polygon's rings. One below a pixel in size still leaves a dot. */
function tracePolygon(pen, view, projection, polygon) {
  pen.beginPath();
  for (const ring of pixelLines(view, projection, polygon)) {
    if (ring.length === 1) pen.rect(...ring[0], 0.5, 0.5);
    else trace(pen, ring);
    pen.closePath();
  }
}

/** Comes first, since it erases the inside of the fence from a veil over the whole view. */
function paintGround(pen, view, projection, report) {
  pen.lineJoin = "round";
  pen.fillStyle = VEIL;
  if (!projection.fromAbove) {
    const row = (height) => view.toPixel(projection.toWorld([0, 0, height]))[1];
    if (report.floor !== undefined) pen.fillRect(0, Math.max(0, row(report.floor)), view.width, view.height);
    if (report.ceiling !== undefined) pen.fillRect(0, 0, view.width, Math.min(view.height, row(report.ceiling)));
    return;
  }
  if (report.fence.length > 0) pen.fillRect(0, 0, view.width, view.height);
  for (const [kind, style] of Object.entries(GROUND_STYLES)) {
    pen.globalCompositeOperation = kind === "fence" ? "destination-out" : "source-over";
    for (const polygon of report[kind]) {
      tracePolygon(pen, view, projection, polygon);
      fill(pen, kind === "fence" ? "#000" : style.fill, "evenodd");
    }
    pen.globalCompositeOperation = "source-over";
    for (const polygon of report[kind]) {
      tracePolygon(pen, view, projection, polygon);
      stroke(pen, style.outline, style.width);
    }
  }
}

function paintSites(pen, view, projection, sites) {
  const world = projection.ofPois(sites);
  const pixels = Array.from(world.x, (x, site) => view.toPixel([x, world.y[site]])).filter((pixel) => view.shows(...pixel, 8));
  const size = Math.max(1.5, Math.min(6.5, Math.sqrt((view.width * view.height) / pixels.length) / 7));
  for (const pixel of pixels) SYMBOLS.site(pen, ...pixel, size);
}

function paintRoutes(pen, view, projection, { run, agent }, routes) {
  for (const route of routes.values()) {
    const [line] = pixelLines(view, projection, route);
    if (!(line?.length > 1)) continue;
    pen.globalAlpha = agent >= 0 && run.agents[agent].id !== route.name ? 0.25 : 1;
    pen.beginPath();
    trace(pen, line);
    stroke(pen, ROUTE_COLOUR, routes.size <= MOST_NAMED ? 1.6 : 0.8);
    SYMBOLS.origin(pen, ...line[0], routes.size <= MOST_NAMED ? 4 : 2);
  }
  pen.globalAlpha = 1;
}

/** The names of the zones under a pixel. */
function describeZones(pen, view, projection, zones, { x, y }) {
  const holds = (zone) => {
    tracePolygon(pen, view, projection, zone);
    return pen.isPointInPath(x * devicePixelRatio, y * devicePixelRatio, "evenodd");
  };
  return projection.fromAbove ? zones.filter(holds).map(({ name }) => `Keep-out zone ${name}`) : [];
}
