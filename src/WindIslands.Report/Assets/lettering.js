
// What is written on a map, in pixels: its scale bar, ticks and names, and the coordinates under the pointer.
function makeLettering(frame, settings, siteWidth, siteHeight) {
  const [sheet, bar, place] = [".lettering", ".scale", ".place"].map(selector => frame.querySelector(selector));
  const zones = [...frame.querySelectorAll("[data-zone]:not([data-zone=''])")]
    .map(zone => ({ name: zone.dataset.zone, path: zone.lastChild, box: zone.getBBox() }))
    .sort((one, other) => other.box.width + other.box.height - one.box.width - one.box.height);
  const pen = document.createElement("canvas").getContext("2d");
  pen.font = getComputedStyle(sheet).font;
  let view, width, height, taken;

  const toPixels = ({ x, y }) => ({ x: (x - view.x) * view.pixels, y: (y - view.y) * view.pixels });
  const isInFrame = ({ x, y }) => x > 0 && x < width && y > 0 && y < height;
  const inDegrees = (value, decimals) => `${(value - 360 * Math.round(value / 360)).toFixed(decimals)}°`;

  // To 1, 2 or 5 times a power of ten.
  function roundedDown(length) {
    const decade = 10 ** Math.floor(Math.log10(length));
    return decade * ([5, 2].find(digit => digit * decade <= length) ?? 1);
  }

  // Lagrange's parabolas through the three by three samples of MapCoordinates.
  function coordinates(samples, x, y) {
    const weights = t => [(2 * t - 1) * (t - 1), 4 * t * (1 - t), t * (2 * t - 1)];
    const [across, down] = [weights(x / siteWidth), weights(y / siteHeight)];
    return [0, 1].map(axis =>
      samples.reduce((sum, sample, i) => sum + sample[axis] * across[i % 3] * down[Math.floor(i / 3)], 0));
  }

  function write(text, attributes) {
    sheet.appendChild(svgElement("text", attributes)).textContent = text;
  }

  function drawScaleBar() {
    const metresAcross = view.width / settings.scale;
    const metres = roundedDown(metresAcross / 4);
    bar.style.width = `${100 * metres / metresAcross}%`;
    bar.textContent = metres >= 1000 ? `${metres / 1000} km` : `${+metres.toPrecision(1)} m`;
  }

  // Axis 0 runs along the top, and 1 down the left. Each is true on its own edge, where the user's grid is askew.
  function drawTicks(axis) {
    const samples = settings.cameInDegrees ? settings.degrees : settings.plane;
    const length = axis ? height : width;
    const first = coordinates(samples, view.x, view.y)[axis];
    const last = coordinates(samples, view.x + (axis ? 0 : view.width), view.y + (axis ? view.height : 0))[axis];
    const step = roundedDown(Math.abs(last - first) * 140 / length);
    const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
    for (let n = Math.ceil(Math.min(first, last) / step); n * step < Math.max(first, last); n++) {
      const at = (n * step - first) / (last - first) * length;
      if (at < 36 || at > length - 24)
        continue;
      sheet.append(svgElement("path", { d: axis ? `M0 ${at}h5` : `M${at} 0v5` }));
      write(settings.cameInDegrees ? inDegrees(n * step, decimals) : (n * step).toFixed(decimals),
        { class: `tick ${"xy"[axis]}`, transform: axis ? `translate(11 ${at}) rotate(-90)` : `translate(${at} 11)` });
    }
  }

  // Writes a name at the first free place round a point. Boxes have a centre, and half their width and height.
  function label(name, at, clearance, kind, evenIfCrowded) {
    const text = name.length > 30 ? `${name.slice(0, 29)}…` : name;
    const [w, h] = [pen.measureText(text).width / 2 + 1, 6];
    const sides = [[0, -1], [1, 0], [0, 1], [-1, 0], [0.9, -0.8], [-0.9, -0.8], [0.9, 0.8], [-0.9, 0.8]];
    const boxes = (clearance === 0 ? [[0, 0], ...sides] : sides)
      .map(([right, down]) => ({ x: at.x + right * (w + clearance), y: at.y + down * (h + clearance), w, h }))
      .filter(box => box.x - w > 16 && box.x + w < width && box.y - h > 16 && box.y + h < height);
    const isFree = box =>
      taken.every(other => Math.abs(box.x - other.x) >= w + other.w || Math.abs(box.y - other.y) >= h + other.h);
    const box = boxes.find(isFree) ?? (evenIfCrowded && boxes[0]);
    if (box) {
      taken.push(box);
      write(text, { class: kind, x: box.x, y: box.y });
    }
    return box;
  }

  // The middle of what is in view of a zone, or else the nearest point of its line.
  function anchorOf({ path, box }) {
    const middle = (start, size, from, span) => (Math.max(start, from) + Math.min(start + size, from + span)) / 2;
    const centre = new DOMPoint(
      middle(box.x, box.width, view.x, view.width), middle(box.y, box.height, view.y, view.height));
    const d = path.getAttribute("d");
    if (d.endsWith("Z") && path.isPointInFill(centre))
      return centre;
    let [nearest, least] = [{}, Infinity];
    for (const chain of d.match(/M[^Ma]+(?=M|$)/g) ?? []) {
      const numbers = chain.match(/-?[\d.]+/g).map(Number);
      for (let i = 2; i < numbers.length; i += 2) {
        const [x, y, nextX, nextY] = numbers.slice(i - 2, i + 2);
        const [dx, dy] = [nextX - x, nextY - y];
        const along = clamp(((centre.x - x) * dx + (centre.y - y) * dy) / (dx * dx + dy * dy), 0, 1);
        const point = { x: x + along * dx, y: y + along * dy };
        const distance = Math.hypot(point.x - centre.x, point.y - centre.y);
        if (distance < least)
          [nearest, least] = [point, distance];
      }
    }
    return nearest;
  }

  // The largest first. A name that many share, as a file's, comes again only far off.
  function nameZones() {
    const inView = zones.filter(({ box }) => box.x < view.x + view.width && box.x + box.width > view.x
      && box.y < view.y + view.height && box.y + box.height > view.y);
    const named = [];
    for (const zone of inView.slice(0, 60)) {
      const at = toPixels(anchorOf(zone));
      const isRepeat = named.some(other =>
        other.name === zone.name && Math.hypot(other.x - at.x, other.y - at.y) < 250);
      // A small zone has its name beside it.
      const clearance = Math.min(zone.box.width, zone.box.height) * view.pixels < 30 ? 12 : 0;
      if (named.length < width * height / 20000 && isInFrame(at) && !isRepeat && label(zone.name, at, clearance, "zone"))
        named.push({ name: zone.name, ...at });
    }
  }

  function drawNames(radius, ringed) {
    const marks = [...frame.querySelectorAll("[data-name]")]
      .map(mark => ({ mark, ...toPixels(placeOf(mark)) })).filter(isInFrame);

    // A few names in a crowd would only be clutter, so they wait until the map is zoomed in.
    const spread = values => Math.max(...values) - Math.min(...values) + 70;
    const farmArea = spread(marks.map(({ x }) => x)) * spread(marks.map(({ y }) => y));
    const hasRoom = marks.length < Math.min(width * height / 2500, farmArea / 1500);
    const others = [...frame.querySelectorAll("path[d*=m]:not([data-name])")]
      .flatMap(path => [...path.getAttribute("d").matchAll(/M(\S+) ([-\d.]+)m/g)])
      .map(([, x, y]) => toPixels({ x, y })).filter(isInFrame);
    taken = [...hasRoom ? marks : [], ...others].map(({ x, y }) => ({ x, y, w: radius - 1, h: radius - 1 }));
    for (const fitting of frame.querySelectorAll(".north, .scale, .wind, .buttons")) {
      const [w, h] = [fitting.offsetWidth / 2, fitting.offsetHeight / 2];
      taken.push({ x: fitting.offsetLeft + w, y: fitting.offsetTop + h, w, h });
    }

    const chosen = marks.find(({ mark }) => mark === ringed);
    if (chosen) {
      sheet.append(svgElement("circle", { cx: chosen.x, cy: chosen.y, r: radius + 4 }));
      label(ringed.dataset.name, chosen, radius + 6, "name", true);
    }
    nameZones();
    for (const each of hasRoom ? marks : [])
      if (each !== chosen)
        label(each.mark.dataset.name, each, radius + 1, "name");
  }

  return {
    draw(shown, markRadius, ringed) {
      [view, width, height] = [shown, shown.width * shown.pixels, shown.height * shown.pixels];
      sheet.setAttribute("viewBox", `0 0 ${width} ${height}`);
      sheet.replaceChildren(svgElement("path", { class: "margin", d: `M0 0H${width}V17H17V${height}H0Z` }));
      drawScaleBar();
      drawNames(markRadius, ringed);
      [0, 1].forEach(drawTicks);
    },
    // With no place, it is cleared.
    readOut(x, y) {
      const [east, north] = coordinates(settings.plane, x, y).map(Math.round);
      const [lon, lat] = settings.degrees ? coordinates(settings.degrees, x, y).map(value => inDegrees(value, 5)) : [];
      place.textContent = x === undefined ? "" : `x ${east}, y ${north}${lon ? `\nlon ${lon}, lat ${lat}` : ""}`;
    },
  };
}
