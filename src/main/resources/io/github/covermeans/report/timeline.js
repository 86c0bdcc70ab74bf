// The slider over the recorded rounds, and its play button.

/** Wires the controls, and returns the function that goes to a round. Starts at the last. */
function timeline(rounds, onRound) {
  const slider = byId("slider"), play = byId("play");
  const last = rounds.length - 1;
  const framePeriod = Math.max(30, Math.min(300, 8000 / rounds.length));
  let timer = null;
  const go = (frame) => {
    slider.value = frame;
    onRound(rounds[frame]);
  };
  const pause = () => {
    clearTimeout(timer);
    timer = null;
    play.textContent = "Play";
  };
  const playFrom = (frame) => {
    go(frame);
    if (frame < last) timer = setTimeout(() => playFrom(frame + 1), framePeriod);
    else pause();
  };
  Object.assign(slider, { max: last, value: last, disabled: last === 0 });
  play.disabled = last === 0;
  play.onclick = () => {
    if (timer !== null) return pause();
    play.textContent = "Pause";
    playFrom(slider.valueAsNumber === last ? 0 : slider.valueAsNumber + 1);
  };
  slider.oninput = () => {
    pause();
    go(slider.valueAsNumber);
  };
  return (round) => {
    pause();
    go(rounds.findLastIndex((recorded) => recorded <= round));
  };
}
