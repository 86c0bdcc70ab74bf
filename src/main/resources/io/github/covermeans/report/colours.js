// Palettes that stay distinct under the common kinds of colour blindness.

const INK = "#1c2530";
const MUTED = "#5b6775";
const ROUTE_COLOUR = "#7b3fb5";

/** Six of Okabe and Ito's colours, and an indigo in place of their yellow, which is faint on white. */
const PALETTE = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#332288"];

/** Viridis from light to dark, so that a strong membership stands out on white. */
const HEAT_STOPS = ["#fde725", "#5ec962", "#21918c", "#3b528b", "#440154"];

const channels = (colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

const HEAT = Array.from({ length: 65 }, (_, shade) => {
  const stop = Math.min(shade >> 4, 3);
  const [from, to] = [channels(HEAT_STOPS[stop]), channels(HEAT_STOPS[stop + 1])];
  const mixed = from.map((value, c) => Math.round(value + (to[c] - value) * (shade / 16 - stop)));
  return "#" + mixed.map((value) => value.toString(16).padStart(2, "0")).join("");
});

const heatColour = (membership) => HEAT[Math.round(membership * (HEAT.length - 1))];

/** Gives each position the colour whose nearest other use is farthest away. */
function spreadColours(positions) {
  const chosen = [];
  const passes = positions.length > PALETTE.length && positions.length <= 2000 ? 3 : 1;
  for (let pass = 0; pass < passes; pass++) {
    positions.forEach((position, at) => {
      const nearest = PALETTE.map(() => Infinity);
      chosen.forEach((colour, other) => {
        if (other !== at) nearest[colour] = Math.min(nearest[colour], squaredDistance(position, positions[other]));
      });
      chosen[at] = nearest.indexOf(Math.max(...nearest));
    });
  }
  return chosen.map((colour) => PALETTE[colour]);
}
