"use strict";
const byId = id => document.getElementById(id);

// Touch screens have no hover, so a turbine's figures also go under the map.
byId("turbines")?.addEventListener("pointerover", event => byId("readout").textContent = event.target.textContent);
byId("show-starting")?.addEventListener("change", event => byId("starting").style.display = event.target.checked ? "" : "none");

if (byId("front")) {
  const front = JSON.parse(byId("front").textContent);
  const points = document.querySelectorAll(".member");

  const element = (name, attributes = {}) => {
    const made = document.createElementNS(byId("map").namespaceURI, name);
    Object.entries(attributes).forEach(([key, value]) => made.setAttribute(key, value));
    return made;
  };

  const turbine = (number, east, south, mwh) => {
    const loss = Math.max(0, 1 - mwh / front.gross) || 0;
    const colour = Math.max(0, Math.min(front.colours - 1, Math.floor((loss - front.leastLoss) / front.lossSpan * front.colours)));
    const circle = element("circle", { class: `c${colour}`, cx: east * front.scale, cy: south * front.scale, r: front.radius });
    circle.appendChild(element("title")).textContent = `T${number}: ${Math.round(mwh).toLocaleString("en")} MWh, `
      + `wake loss ${(100 * loss).toFixed(1)}%, x ${front.west + east}, y ${front.north - south}`;
    return circle;
  };

  const choose = index => {
    const values = front.members[index];
    const turbines = Array.from({ length: values.length / 3 }, (_, i) => turbine(i + 1, ...values.slice(3 * i, 3 * i + 3)));
    byId("turbines").replaceChildren(...turbines);
    byId("member").selectedIndex = index;
    byId("map").closest("figure").querySelector("h3").textContent = `${byId("member").value.split(":")[0]}: turbines by wake loss`;
    byId("readout").textContent = "Point at a turbine for its figures.";
    for (const point of points) {
      if (point.classList.toggle("chosen", Number(point.dataset.member) === index))
        point.parentNode.append(point); // On top, where the front is crowded.
    }
  };

  points.forEach(point => point.addEventListener("click", () => choose(Number(point.dataset.member))));
  byId("member").addEventListener("change", event => choose(event.target.selectedIndex));
  choose(0);
}
