// One run's map. Leaflet pans and zooms; a canvas over it is painted for each view.

const WORLD_CRS = L.extend({}, L.CRS.Simple, { transformation: new L.Transformation(1, 0, 1, 0) });

class SceneMap {
  constructor(container, report, onPick) {
    this.report = report;
    this.canvas = element("canvas", { role: "img", ariaLabel: "PoIs, agents and their sensing circles" });
    this.tip = element("div", { className: "tip", hidden: true });
    this.problem = element("div", { className: "problem", role: "alert" });
    container.append(this.canvas, this.tip, this.problem);
    this.leaflet = L.map(container, {
      crs: WORLD_CRS, zoomSnap: 0, minZoom: -4, maxZoom: 32, wheelPxPerZoomLevel: 40,
      zoomAnimation: false, zoomControl: false, trackResize: false,
    }).setView([0, 0], 0);
    this.leaflet.attributionControl.setPrefix(false).setPosition("topleft");
    L.control.zoom({ position: "topright" }).addTo(this.leaflet);
    this.leaflet.on("move zoom", () => this.repaint());
    this.leaflet.on("mousemove", ({ containerPoint }) => this.describe(containerPoint));
    this.leaflet.on("mouseout movestart", () => (this.tip.hidden = true));
    this.leaflet.on("click", ({ containerPoint }) => onPick(this.agentAt(containerPoint)?.id ?? null));
    new ResizeObserver(() => {
      this.leaflet.invalidateSize({ animate: false });
      this.repaint();
    }).observe(container);
  }

  /** Shows the whole scene in a projection, with some room for the circles. */
  fit(projection) {
    this.projection = projection;
    const { low, high, extent } = boundsOf(this.report, projection.toWorld);
    const { x: width, y: height } = this.leaflet.invalidateSize({ animate: false }).getSize();
    const least = projection.onMap ? 1e-3 : WORLD; // For a scene that is one point.
    const span = (axis) => (extent ? high[axis] - low[axis] + 0.16 * extent : 3 * least);
    const zoom = Math.log2(Math.min(width / span(0), height / span(1)));
    this.leaflet.setView([(low[1] + high[1]) / 2, (low[0] + high[0]) / 2], zoom, { animate: false });
  }

  follow(other) {
    other.leaflet.on("move", () => {
      if (other.isFollowing) return;
      this.isFollowing = true;
      this.leaflet.setView(other.leaflet.getCenter(), other.leaflet.getZoom(), { animate: false });
      this.isFollowing = false;
    });
  }

  show(shot) {
    this.shot = shot;
    this.marked = null;
    this.repaint();
  }

  /** Rings a PoI, or none (null), and with `pan` brings it to the middle. */
  mark(poi, pan) {
    this.marked = poi;
    if (pan) this.leaflet.panTo(this.projection.toWorld(this.shot.pois.at(poi)).reverse());
    this.repaint();
  }

  setStreets(isOn) {
    const onProblem = (text) => {
      this.problem.textContent = text;
      this.repaint();
    };
    this.streets?.remove();
    onProblem("");
    this.streets = isOn ? streetLayer(this.report.tiles, onProblem)?.addTo(this.leaflet) : null;
  }

  view() {
    const { x: left, y: top } = this.leaflet.getPixelBounds().min;
    const { x: width, y: height } = this.leaflet.getSize();
    const scale = 2 ** this.leaflet.getZoom();
    return {
      left, top, width, height, scale,
      toPixel: ([x, y]) => [x * scale - left, y * scale - top],
      shows: (x, y, margin) => x > -margin && y > -margin && x < width + margin && y < height + margin,
    };
  }

  repaint() {
    this.request ??= requestAnimationFrame(() => {
      this.request = null;
      this.paint();
    });
  }

  paint() {
    const { report, projection, shot } = this;
    const view = this.view();
    if (!view.width || !view.height) return;
    this.canvas.width = view.width * devicePixelRatio;
    this.canvas.height = view.height * devicePixelRatio;
    const pen = this.canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    const grid = gridOf(view, projection);
    this.agents = agentsInView(view, projection, shot);
    paintGround(pen, view, projection, report);
    if (report.land && projection.onMap && (!this.streets || this.problem.textContent)) paintLand(pen, view, report.land);
    paintGrid(pen, view, grid);
    paintRanges(pen, view, projection, shot, this.agents);
    if (report.sites) paintSites(pen, view, projection, report.sites);
    paintPois(pen, view, projection, shot);
    paintRoutes(pen, view, projection, shot, report.routes);
    paintAgents(pen, view, projection, shot, this.agents);
    paintGridLabels(pen, view, grid);
    if (projection.onMap) paintScaleBar(pen, view);
    if (this.marked !== null) {
      circle(pen, ...view.toPixel(projection.toWorld(shot.pois.at(this.marked))), 11);
      stroke(pen, INK, 2);
    }
  }

  /** The PoI or site under the pointer, or −1. */
  poiAt({ x, y }, pois = this.shot.pois) {
    const { scale, left, top } = this.view();
    const world = this.projection.ofPois(pois);
    let found = -1, least = 8 * 8;
    for (let poi = 0; poi < world.x.length; poi++) {
      const squared = (world.x[poi] * scale - left - x) ** 2 + (world.y[poi] * scale - top - y) ** 2;
      if (squared < least) [found, least] = [poi, squared];
    }
    return found;
  }

  markerAt({ x, y }) {
    return this.agents?.find(({ pixel }) => Math.hypot(pixel[0] - x, pixel[1] - y) < 9);
  }

  /** The agent under the pointer, or else the one that serves the PoI there. */
  agentAt(point) {
    return this.markerAt(point) ?? this.shot.run.agents[this.shot.owner[this.poiAt(point)]];
  }

  describe(point) {
    const marker = this.markerAt(point);
    const { sites, zones } = this.report;
    const site = sites ? this.poiAt(point, sites) : -1;
    const text = [
      marker ? `Agent ${marker.id}` : describePoi(this.shot, this.poiAt(point)),
      site >= 0 && `Site ${sites.name(site)}`,
      ...describeZones(this.canvas.getContext("2d"), this.view(), this.projection, zones, point),
    ].filter(Boolean).join("\n");
    Object.assign(this.tip, { hidden: !text, textContent: text });
    const size = this.leaflet.getSize();
    this.tip.style.left = `${Math.min(point.x + 12, size.x - this.tip.offsetWidth)}px`;
    this.tip.style.top = `${Math.min(point.y + 12, size.y - this.tip.offsetHeight)}px`;
  }
}

function describePoi({ run, pois, owner, memberships, agent }, poi) {
  if (poi < 0) return "";
  const lines = [`PoI ${pois.name(poi)}`];
  if (pois.weights[poi] !== 1) lines.push(`weight ${formatNumber(pois.weights[poi])}`);
  const [none, some] = pois.serving ? ["not served", "served by"] : ["uncovered", "strongest agent:"];
  lines.push(owner[poi] < 0 ? none : `${some} ${run.agents[owner[poi]].id}`);
  if (memberships) lines.push(`membership in ${run.agents[agent].id}: ${formatNumber(Math.max(0, memberships[poi]))}`);
  return lines.join("\n");
}
