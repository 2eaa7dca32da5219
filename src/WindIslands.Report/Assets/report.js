"use strict";
const byId = id => document.getElementById(id);

// Touch screens have no hover, so a turbine's figures also go under the map.
byId("turbines")?.addEventListener("pointerover", event => {
  byId("readout").textContent = event.target.textContent;
});

byId("show-starting")?.addEventListener("change", event => {
  byId("starting").style.display = event.target.checked ? "" : "none";
});

if (byId("front"))
  makeChoosable(JSON.parse(byId("front").textContent));

// LayoutMap.FrontData writes the front. Each member is one flat list, with these numbers for each turbine: its metres
// east and south of the map's corner, its MWh, its wake loss in per mille, and its type if there are several.
function makeChoosable(front) {
  const numbersPerTurbine = front.marks ? 5 : 4;
  const markers = document.querySelectorAll(".member");
  const list = byId("member");

  function svgElement(name, attributes = {}) {
    const element = document.createElementNS(byId("map").namespaceURI, name);
    for (const [key, value] of Object.entries(attributes))
      element.setAttribute(key, value);
    return element;
  }

  function colourOf(loss) {
    const step = Math.floor((loss - front.leastLoss) / front.lossSpan * front.colours);
    return `c${Math.max(0, Math.min(front.colours - 1, step))}`;
  }

  function turbineDot(number, east, south, mwh, perMille, type) {
    const name = front.types ? `T${number} (${front.types[type]})` : `T${number}`;
    const loss = perMille / 1000;
    const energy = `${Math.round(mwh).toLocaleString("en")} MWh, wake loss ${(100 * loss).toFixed(1)}%`;
    const title = svgElement("title");
    title.textContent = `${name}: ${energy}, x ${front.west + east}, y ${front.north - south}`;

    const [x, y] = [east * front.scale, south * front.scale];
    const dot = front.marks
      ? svgElement("path", { d: `M${x} ${y}${front.marks[type]}` })
      : svgElement("circle", { cx: x, cy: y, r: front.radius });
    dot.setAttribute("class", colourOf(loss));
    dot.append(title);
    return dot;
  }

  function drawLayout(numbers) {
    const dots = [];
    for (let start = 0; start < numbers.length; start += numbersPerTurbine)
      dots.push(turbineDot(dots.length + 1, ...numbers.slice(start, start + numbersPerTurbine)));
    byId("turbines").replaceChildren(...dots);
  }

  function markChosen(index) {
    for (const marker of markers) {
      const isChosen = Number(marker.dataset.member) === index;
      marker.classList.toggle("chosen", isChosen);
      if (isChosen)
        marker.parentNode.append(marker); // On top, where the front is crowded.
    }
  }

  function choose(index) {
    drawLayout(front.members[index]);
    front.networks?.[index].forEach((strokes, layer) => byId("network").children[layer].setAttribute("d", strokes));
    markChosen(index);
    // The lattice and the contours are those of the headline layout, which comes first.
    byId("of-headline").style.display = index === 0 ? "" : "none";
    list.selectedIndex = index;

    const layoutName = list.value.split(":")[0];
    const heading = byId("map").closest("figure").querySelector("h3");
    heading.textContent = `${layoutName}: turbines by wake loss`;
    byId("readout").textContent = "Point at a turbine for its figures.";
  }

  for (const marker of markers)
    marker.addEventListener("click", () => choose(Number(marker.dataset.member)));
  list.addEventListener("change", () => choose(list.selectedIndex));
  choose(0);
}
