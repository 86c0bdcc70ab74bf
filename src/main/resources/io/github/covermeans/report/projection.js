// From the scene's coordinates to the map's "world": Leaflet's pixels at zoom 0, y downward.
//
// A projection has toWorld(position), two rulers that place and name the grid lines, and the two
// scene axes that it shows.

const WORLD = 256;
const MERCATOR_LIMIT = 85.0511;

function chooseProjection(report, axes) {
  // The Mercator map has no poles, so a scene around one stays in the solver's plane.
  const isPolar = () => Math.abs(report.centre[1]) > 70 && reachesPole(report);
  const onMap = report.geographic && axes[1] === 1 && !isPolar();
  const projection = onMap ? mercator(report.centre) : flat(report, axes);
  const ofFrame = cached((frame) => frame.positions.map((position) => position && projection.toWorld(position)));
  const ofPois = cached((pois) => {
    const x = new Float64Array(pois.size), y = new Float64Array(pois.size);
    for (let poi = 0; poi < pois.size; poi++) [x[poi], y[poi]] = projection.toWorld(pois.at(poi));
    return { x, y };
  });
  return { ...projection, axes, onMap, ofFrame, ofPois };
}

/** Calls visit with each PoI's position, and each agent's at the start and the end. */
function forEachLandmark(report, visit) {
  for (const run of report.mapped) {
    for (const pois of run.poiSets) {
      for (let poi = 0; poi < pois.size; poi++) visit(pois.at(poi));
    }
    [...run.frames[0].positions, ...run.frames.at(-1).positions].filter(Boolean).forEach(visit);
  }
}

function reachesPole(report) {
  const toEarth = planeToEarth(report.centre);
  let reaches = false;
  forEachLandmark(report, ([x, y]) => (reaches ||= Math.abs(toEarth(x, y)[1]) > MERCATOR_LIMIT));
  return reaches;
}

function boundsOf(report, toPair) {
  const low = [Infinity, Infinity], high = [-Infinity, -Infinity];
  forEachLandmark(report, (position) => {
    toPair(position).forEach((value, axis) => {
      low[axis] = Math.min(low[axis], value);
      high[axis] = Math.max(high[axis], value);
    });
  });
  return { low, high, extent: Math.max(high[0] - low[0], high[1] - low[1]) };
}

function flat(report, [across, up]) {
  const { low, high, extent } = boundsOf(report, (position) => [position[across], position[up]]);
  const radius = report.mapped[0].agents[0].radius;
  const scale = WORLD / (extent || (Number.isFinite(radius) ? radius : 1));
  const ruler = (origin, factor) => ({
    toWorld: (value) => (value - origin) * factor,
    fromWorld: (world) => world / factor + origin,
    name: (value, step) => {
      if (!report.geographic) return tickText(value, step);
      return step < 1000 ? `${tickText(value, step)} m` : `${tickText(value / 1000, step / 1000)} km`;
    },
  });
  const rulers = [ruler(low[0], scale), ruler(high[1], -scale)];
  return { rulers, toWorld: (p) => [rulers[0].toWorld(p[across]), rulers[1].toWorld(p[up])] };
}

function mercator(centre) {
  const toEarth = planeToEarth(centre);
  const degrees = (value, step, [positive, negative]) => {
    const side = value === 0 || Math.abs(value) === 180 ? "" : value > 0 ? positive : negative;
    return `${tickText(Math.abs(value), step)}°${side}`;
  };
  const longitudes = {
    toWorld: (longitude) => (longitude / 360 + 0.5) * WORLD,
    fromWorld: (x) => (x / WORLD - 0.5) * 360,
    name: (value, step) => degrees(value - 360 * Math.round(value / 360), step, "EW"),
  };
  const latitudes = {
    toWorld: (latitude) => {
      const clamped = Math.max(-MERCATOR_LIMIT, Math.min(MERCATOR_LIMIT, latitude));
      return (0.5 - Math.atanh(Math.sin(clamped / RADIAN)) / (2 * Math.PI)) * WORLD;
    },
    fromWorld: (y) => Math.atan(Math.sinh((0.5 - y / WORLD) * 2 * Math.PI)) * RADIAN,
    name: (value, step) => degrees(value, step, "NS"),
  };
  const toWorld = ([east, north]) => {
    const [longitude, latitude] = toEarth(east, north);
    return [longitudes.toWorld(longitude), latitudes.toWorld(latitude)];
  };
  return { rulers: [longitudes, latitudes], toWorld };
}

/** The world points of a sensing circle's rim. */
function outline(projection, centre, radius, corners) {
  const [across, up] = projection.axes;
  const middle = projection.toWorld(centre);
  const rim = [];
  for (let corner = 0; corner <= corners; corner++) {
    const position = [...centre];
    position[across] += radius * Math.cos((2 * Math.PI * corner) / corners);
    position[up] += radius * Math.sin((2 * Math.PI * corner) / corners);
    const point = projection.toWorld(position);
    // Go on past the edge of the map rather than jump to its other side.
    if (projection.onMap) point[0] -= WORLD * Math.round((point[0] - (rim.at(-1) ?? middle)[0]) / WORLD);
    rim.push(point);
  }
  return rim;
}
