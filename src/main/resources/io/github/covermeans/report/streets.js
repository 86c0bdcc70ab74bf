// The street map's tiles: the page's only use of the network, made when the reader asks for it.

const OPEN_STREET_MAP = "https://tile.openstreetmap.org";

const NO_REFERRER =
  "OpenStreetMap gives no tiles to a page that is opened as a file. Serve this folder over HTTP, " +
  "for example with jwebserver, or make the report with another tile source.";

const StreetLayer = L.TileLayer.extend({
  getTileUrl({ x, y, z }) {
    const side = 2 ** z;
    const values = { z, x: ((x % side) + side) % side, y, "-y": side - 1 - y };
    return this.options.template.replace(/\{(.*?)}/g, (_, name) => values[name]);
  },
});

/** Leaflet takes a credit as markup. */
function creditMarkup({ origin, credit }) {
  const link = element("a", { href: "https://www.openstreetmap.org/copyright" }, credit);
  return (origin === OPEN_STREET_MAP ? link : element("span", {}, credit)).outerHTML;
}

/** Returns the layer, or null if it cannot work. It calls onProblem with a sentence, or with "". */
function streetLayer(tiles, onProblem) {
  // A file sends no Referer, which OpenStreetMap's policy demands, so it must not even ask.
  if (tiles.origin === OPEN_STREET_MAP && !location.protocol.startsWith("http")) {
    onProblem(NO_REFERRER);
    return null;
  }
  const layer = new StreetLayer("", {
    template: tiles.template,
    bounds: [[0, -WORLD], [WORLD, 2 * WORLD]],
    minNativeZoom: 0,
    maxNativeZoom: 19,
    minZoom: -2,
    maxZoom: 24,
    referrerPolicy: "origin",
    attribution: creditMarkup(tiles),
  });
  let refusal = "";
  const say = (problem) => layer._map && onProblem(refusal || problem);
  layer.on("loading", () => say(""));
  layer.on("tileerror", () => say(`Tiles could not be loaded from ${tiles.origin}. Check the network and the address, or zoom out.`));
  // A refusal may come as a picture, which loads like any tile. Only a fetch can see its status.
  return layer.once("tileload", async ({ tile }) => {
    const answer = await fetch(tile.src, { referrerPolicy: "origin" }).catch(() => null);
    if (answer && !answer.ok) say((refusal = `${tiles.origin} refuses its tiles with HTTP status ${answer.status}.`));
  });
}
