document.documentElement.classList.add("has-script");
const maps = new Map([...document.querySelectorAll(".map")].map(frame => [frame.firstChild.id, makeZoomable(frame)]));
const table = byId("turbine-list") && linkTable(byId("turbine-list"), maps.get("map"));

// Touch screens have no hover, so what is pointed at also goes under the map.
const invitation = byId("readout")?.textContent;
byId("map")?.addEventListener("pointerover", event => {
  const title = event.target.closest("#map :has(> title)")?.querySelector("title");
  byId("readout").textContent = title?.textContent ?? invitation;
});

byId("show-starting")?.addEventListener("change", event => {
  byId("starting").style.display = event.target.checked ? "" : "none";
});

if (byId("front"))
  makeChoosable(JSON.parse(byId("front").textContent));

// LayoutMap.FrontData writes the front. Each member is one flat list, with these numbers for each turbine: how far
// east and south of the map's corner it is, its MWh, its wake loss in per mille, and its type if there are several.
function makeChoosable(front) {
  const numbersPerTurbine = front.marks ? 5 : 4;
  const markers = document.querySelectorAll(".member");
  const list = byId("member");
  const toDrawing = new DOMMatrix(front.toDrawing);
  const headline = [...byId("turbines").children];

  function colourOf(loss) {
    const step = Math.floor((loss - front.leastLoss) / front.lossSpan * front.colours);
    return `c${Math.max(0, Math.min(front.colours - 1, step))}`;
  }

  function turbineDot(name, east, south, mwh, perMille, type) {
    const kind = front.types ? ` (${front.types[type]})` : "";
    const loss = perMille / 1000;
    const energy = `${Math.round(mwh).toLocaleString("en")} MWh, wake loss ${(100 * loss).toFixed(1)}%`;
    const title = svgElement("title");
    title.textContent = `${name}${kind}: ${energy}, x ${front.west + east}, y ${front.north - south}`;

    const { x, y } = toDrawing.transformPoint({ x: east, y: south });
    const dot = front.marks
      ? svgElement("path", { d: `M${x} ${y}${front.marks[type]}` })
      : svgElement("circle", { cx: x, cy: y, r: front.radius });
    dot.setAttribute("class", colourOf(loss));
    dot.dataset.name = name;
    dot.append(title);
    return dot;
  }

  function dotsOf(numbers, names) {
    return Array.from({ length: numbers.length / numbersPerTurbine }, (_, index) => turbineDot(
      names?.[index] ?? `T${index + 1}`,
      ...numbers.slice(index * numbersPerTurbine, (index + 1) * numbersPerTurbine)));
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
    const dots = index === 0 ? headline : dotsOf(front.members[index], front.names[index]);
    byId("turbines").replaceChildren(...dots);
    front.networks?.[index].forEach((strokes, layer) => byId("network").children[layer].setAttribute("d", strokes));
    markChosen(index);
    // The lattice and the contours are those of the headline layout, which comes first.
    byId("of-headline").style.display = index === 0 ? "" : "none";
    list.selectedIndex = index;

    const layoutName = list.value.split(":")[0];
    const heading = byId("map").closest("figure").querySelector("h3");
    heading.textContent = `${layoutName}: turbines by wake loss`;
    byId("readout").textContent = invitation;
    table.select(null);
  }

  for (const marker of markers)
    marker.addEventListener("click", () => choose(Number(marker.dataset.member)));
  list.addEventListener("change", () => choose(list.selectedIndex));
  // The table lists the headline layout.
  byId("turbine-list").addEventListener("choosing", () => list.selectedIndex === 0 || choose(0));
  choose(0);
}
