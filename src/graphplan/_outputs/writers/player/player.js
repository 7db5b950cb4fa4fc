"use strict";
const { words, scenes, steps, film, shapes } = JSON.parse(document.getElementById("lecture").textContent);
const part = (id) => document.getElementById(id);
const SECONDS_PER_CYCLE = 5;
const SUBSCRIPT_DROP = 1.4; // mm
const SWIPE = 50; // pixels

let step = 0;
let pose = 0; // runs on between whole poses while the film plays
let inMotion = false;
let request = null;

const drawn = (items) =>
  items
    .map((item) =>
      Array.isArray(item)
        ? `<g class="name" transform="translate(${item[1]} ${item[2]})">${shapes[item[0]]}</g>`
        : shapes[item],
    )
    .join("");

function remember(place) {
  try {
    history.replaceState(null, "", `#${place}`);
  } catch {
    // Some browsers refuse this for a local file; only the link to the step is lost.
  }
}

function setMode(motion) {
  inMotion = motion;
  part("play").hidden = part("speed").hidden = !motion;
  part("motion").textContent = motion ? words.steps : words.motion;
  part("keys").textContent = motion ? words.motion_keys : film ? words.keys_with_motion : words.keys;
  part("slider").max = (motion ? film.poses : steps).length - 1;
  part("slider").setAttribute("aria-label", motion ? words.position : words.step);
}

function showStep(wanted) {
  pause();
  setMode(false);
  step = Math.min(Math.max(wanted, 0), steps.length - 1);
  const frame = steps[step];
  part("still").replaceChildren(
    ...frame.figures.map(([name, items]) => {
      const group = document.createElementNS(part("stage").namespaceURI, "g");
      if (name) group.dataset.figure = name;
      group.innerHTML = drawn(items);
      return group;
    }),
  );
  part("moving").innerHTML = part("caption").textContent = "";
  part("words").textContent = frame.words || scenes[frame.scene];
  part("scene").value = frame.scene;
  part("slider").value = step;
  part("counter").textContent = `${step + 1} / ${steps.length}`;
  remember(step + 1);
}

function withSubscript([text, subscript], index, runs) {
  const span = (content, drop, size) => {
    const element = document.createElementNS(part("stage").namespaceURI, "tspan");
    element.textContent = content;
    element.setAttribute("dy", drop);
    element.setAttribute("font-size", size);
    return element;
  };
  const rise = runs[index - 1]?.[1] ? -SUBSCRIPT_DROP : 0;
  return [span(text, rise, "100%"), ...(subscript ? [span(subscript, SUBSCRIPT_DROP, "70%")] : [])];
}

function showPose(wanted) {
  const count = film.poses.length;
  pose = ((wanted % count) + count) % count;
  const index = Math.floor(pose);
  part("moving").innerHTML = drawn(film.poses[index]);
  part("caption").replaceChildren(...film.captions[index].flatMap(withSubscript));
  part("slider").value = index;
  part("counter").textContent = `${index + 1} / ${count}`;
}

function showMotion() {
  setMode(true);
  part("still").innerHTML = drawn(film.still);
  part("words").textContent = words.motion;
  part("scene").value = scenes.length;
  showPose(pose);
  remember("motion");
  pause();
  if (!matchMedia("(prefers-reduced-motion: reduce)").matches) play();
}

function play() {
  let last = null;
  const tick = (now) => {
    const seconds = Math.min((now - (last ?? now)) / 1000, 0.1); // a hidden tab gets no ticks
    last = now;
    showPose(pose + (seconds * part("speed").value * film.poses.length) / SECONDS_PER_CYCLE);
    request = requestAnimationFrame(tick);
  };
  request = requestAnimationFrame(tick);
  part("play").textContent = words.pause;
}

function pause() {
  cancelAnimationFrame(request);
  request = null;
  part("play").textContent = words.play;
}

function turnTo(wanted) {
  pause();
  showPose(wanted);
}

function move(by) {
  if (inMotion) turnTo(Math.floor(pose) + by);
  else showStep(step + by);
}

function showScene(scene) {
  if (scene < scenes.length) showStep(steps.findIndex((frame) => frame.scene === Math.max(scene, 0)));
  else if (film) showMotion();
}

const currentScene = () => (inMotion ? scenes.length : steps[step].scene);
const togglePlay = () => (request === null ? play() : pause());
const toggleMotion = () => film && (inMotion ? showStep(step) : showMotion());
const toggleFullScreen = () =>
  document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen?.();

// Letters go by their place on the keyboard, so that they work in a Cyrillic layout too.
const KEYS = {
  ArrowRight: () => move(1),
  ArrowLeft: () => move(-1),
  PageDown: () => move(1),
  PageUp: () => move(-1),
  ArrowDown: () => showScene(currentScene() + 1),
  ArrowUp: () => showScene(currentScene() - 1),
  Home: () => showStep(0),
  End: () => showStep(steps.length - 1),
  Space: () => (inMotion ? togglePlay() : move(1)),
  KeyM: toggleMotion,
  KeyF: toggleFullScreen,
};

document.addEventListener("keydown", (event) => {
  const action = KEYS[event.key] ?? KEYS[event.code];
  const isOwnKey =
    (event.code === "Space" && event.target.matches("button, select")) ||
    (/^Arrow(Up|Down)$/.test(event.key) && event.target.matches("select"));
  if (!action || isOwnKey || event.ctrlKey || event.altKey || event.metaKey) return;
  event.preventDefault();
  action();
});

const BUTTONS = { previous: () => move(-1), next: () => move(1), play: togglePlay, motion: toggleMotion, full: toggleFullScreen };
for (const [id, action] of Object.entries(BUTTONS)) {
  part(id).addEventListener("click", (event) => {
    action();
    if (event.detail) part(id).blur(); // after a click with the mouse, the space bar is the page's again
  });
}
part("scene").addEventListener("change", (event) => {
  showScene(Number(event.target.value));
  event.target.blur();
});
part("speed").addEventListener("change", (event) => event.target.blur());
part("slider").addEventListener("input", (event) => (inMotion ? turnTo : showStep)(Number(event.target.value)));

let touched = 0;
part("stage").addEventListener("pointerdown", (event) => (touched = event.clientX));
part("stage").addEventListener("pointerup", (event) => {
  if (event.pointerType === "touch" && Math.abs(event.clientX - touched) > SWIPE) move(event.clientX < touched ? 1 : -1);
});

function follow() {
  if (film && location.hash === "#motion") showMotion();
  else showStep((parseInt(location.hash.slice(1), 10) || 1) - 1);
}

part("scene").append(...[...scenes, ...(film ? [words.motion] : [])].map((title, index) => new Option(title, index)));
part("motion").hidden = !film;
addEventListener("hashchange", follow);
follow();
