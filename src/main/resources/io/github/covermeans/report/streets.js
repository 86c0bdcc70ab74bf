// OpenStreetMap's tiles: the page's only use of the network, made when the reader asks for it.

const STREETS_FAILED =
  "The street map could not be loaded. It needs the internet, and openstreetmap.org may refuse a page " +
  "that is opened as a file: serve this one over HTTP.";

const StreetLayer = L.TileLayer.extend({
  getTileUrl({ x, y, z }) {
    const columns = 2 ** z;
    return `https://tile.openstreetmap.org/${z}/${((x % columns) + columns) % columns}/${y}.png`;
  },
});

function streetLayer(onFailure) {
  const layer = new StreetLayer("", {
    bounds: [[0, -WORLD], [WORLD, 2 * WORLD]],
    minNativeZoom: 0,
    maxNativeZoom: 19,
    minZoom: -2,
    maxZoom: 24,
    attribution: '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors',
  });
  return layer.once("tileerror", onFailure);
}
