"use strict";
const byId = id => document.getElementById(id);
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

function svgElement(name, attributes = {}) {
  const element = document.createElementNS(document.querySelector("svg").namespaceURI, name);
  for (const [key, value] of Object.entries(attributes))
    element.setAttribute(key, value);
  return element;
}

// Zooms and pans what MapFrame draws. A view is a rectangle of the drawing, and all have the same proportions.
function makeZoomable(frame) {
  const mostZoom = 64;
  const settings = JSON.parse(frame.dataset.view);
  const svg = frame.firstChild;
  const { width, height } = svg.viewBox.baseVal;
  const [site, whole, aspect] = [{ x: 0, y: 0, width }, settings.whole, height / width];
  const lettering = makeLettering(frame, settings, width, height);
  let view = site;
  let ringed = null;

  function show(wanted) {
    const spare = whole.width - wanted.width;
    const [x, y] = [clamp(wanted.x, whole.x, whole.x + spare), clamp(wanted.y, whole.y, whole.y + spare * aspect)];
    view = { x, y, width: wanted.width };
    const pixels = svg.clientWidth / view.width; // In a unit of the drawing.
    if (pixels === 0)
      return;

    // Marks shrink a little with the ground, and small ones grow until they are easy to point at.
    const markPixels = clamp(pixels, 0.4, clamp(6 / settings.radius, 1, 2));
    svg.setAttribute("viewBox", `${x} ${y} ${view.width} ${view.width * aspect}`);
    resizeMarks(svg, markPixels / pixels, 1 / pixels);
    frame.classList.toggle("zoomed", view.width !== site.width);
    lettering.draw({ ...view, height: view.width * aspect, pixels }, settings.radius * markPixels, ringed);
  }

  // About a place that is given in shares of the frame.
  function zoom(factor, [across, down] = [0.5, 0.5]) {
    const width = clamp(view.width / factor, site.width / mostZoom, whole.width);
    const less = view.width - width;
    show({ x: view.x + across * less, y: view.y + down * less * aspect, width });
  }

  function pan(across, down) {
    show({ ...view, x: view.x + across * view.width, y: view.y + down * view.width * aspect });
  }

  function sharesOf(event) {
    const box = svg.getBoundingClientRect();
    return [(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height];
  }

  function readOut(event) {
    const [across, down] = sharesOf(event);
    lettering.readOut(view.x + across * view.width, view.y + down * view.width * aspect);
  }

  const actions = {
    "+": () => zoom(2), "=": () => zoom(2), "-": () => zoom(0.5), 0: () => show(site), a: () => show(whole),
    arrowleft: () => pan(-0.2, 0), arrowright: () => pan(0.2, 0),
    arrowup: () => pan(0, -0.2), arrowdown: () => pan(0, 0.2),
  };
  for (const button of frame.querySelectorAll("button"))
    button.addEventListener("click", actions[button.value]);
  frame.tabIndex = 0;
  frame.addEventListener("keydown", event => {
    const action = actions[event.key.toLowerCase()];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  });

  // The wheel scrolls the page, except from a click on the map until the pointer leaves. A touchpad's pinch has Ctrl.
  let hasWheel = false;
  frame.addEventListener("pointerdown", () => hasWheel = true);
  frame.addEventListener("pointerleave", () => hasWheel = false);
  frame.addEventListener("wheel", event => {
    if (!hasWheel && !event.ctrlKey && !event.metaKey)
      return;
    event.preventDefault();
    zoom(2 ** clamp(-event.deltaY / (event.deltaMode ? 6 : 100), -0.5, 0.5), sharesOf(event));
  }, { passive: false });

  // Each pointer that is down, with its last event.
  const held = new Map();
  const gap = (one, other) => Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY);
  svg.addEventListener("pointerdown", event => {
    if (event.button === 0)
      held.set(event.pointerId, event);
    readOut(event);
  });
  for (const ending of ["pointerup", "pointercancel"])
    addEventListener(ending, event => held.delete(event.pointerId));
  svg.addEventListener("pointerleave", event => event.pointerType === "touch" || lettering.readOut());
  svg.addEventListener("pointermove", event => {
    const last = held.get(event.pointerId);
    // A hand that shakes a little still clicks.
    if (last && (last.type === "pointermove" || gap(last, event) > 4)) {
      svg.setPointerCapture(event.pointerId);
      held.set(event.pointerId, event);
      const other = [...held.values()].find(each => each !== event);
      const [from, to] = [sharesOf(last), sharesOf(event)];
      pan((from[0] - to[0]) / held.size, (from[1] - to[1]) / held.size);
      if (other) {
        const between = sharesOf(other).map((share, axis) => (share + to[axis]) / 2);
        zoom((gap(event, other) || 1) / (gap(last, other) || 1), between);
      }
    }
    readOut(event);
  });

  new ResizeObserver(() => show(view)).observe(frame);
  matchMedia("print").addEventListener("change", () => show(view));
  show(site);

  return {
    // Rings a mark, or none, and takes in any that were drawn since.
    ring(mark) {
      ringed = mark;
      show(view);
    },
    // Moves to a mark unless it is in view, and zooms in on a farm so dense that its dots are small.
    reveal(mark) {
      const { x, y } = placeOf(mark);
      const width = Math.min(view.width, site.width * (settings.radius < 6 ? settings.radius / 16 : 1));
      const shares = [(x - view.x) / view.width, (y - view.y) / view.width / aspect];
      if (width < view.width || shares.some(share => share < 0.05 || share > 0.95))
        show({ x: x - width / 2, y: y - width * aspect / 2, width });
    },
  };
}

// Scales circles, dots and what follows a small m in a path by one factor, and hatching by another.
function resizeMarks(svg, factor, hatchFactor) {
  const isFlagOfArc = (command, index) => command === "a" && [2, 3, 4].includes(index % 7);
  const scaled = (_, command, numbers) => command
    + numbers.match(/-?\d*\.?\d+/g).map((number, i) => isFlagOfArc(command, i) ? number : (number * factor).toFixed(4));

  function rewrite(selector, attribute, by, change) {
    for (const element of svg.querySelectorAll(selector)) {
      const now = element.getAttribute(attribute);
      const isOurs = element.resized?.value === now; // Else it has been drawn anew.
      if (isOurs && element.resized.by === by)
        continue;
      const drawn = isOurs ? element.resized.drawn : now;
      element.resized = { drawn, by, value: change(drawn) };
      element.setAttribute(attribute, element.resized.value);
    }
  }

  svg.style.setProperty("--mark", factor);
  rewrite("circle", "r", factor, radius => `${radius * factor}`);
  rewrite("path[d*=m]", "d", factor, d => d.replace(/m[^A-Y]*/g, mark => mark.replace(/([a-y])([^a-zZ]+)/g, scaled)));
  rewrite("pattern", "patternTransform", hatchFactor, turn => `${turn ?? ""} scale(${hatchFactor})`);
}

function placeOf(mark) {
  const [x, y] = mark.cx ? [mark.cx.baseVal.value, mark.cy.baseVal.value] : mark.getAttribute("d").match(/-?[\d.]+/g);
  return { x: Number(x), y: Number(y) };
}
