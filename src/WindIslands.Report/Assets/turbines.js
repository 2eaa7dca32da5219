
// Links the table of turbines with their marks on the map, which come in the same order, and sorts and filters it.
function linkTable(list, map) {
  const body = list.querySelector("tbody");
  const [rows, marks] = [[...body.rows], [...byId("turbines").children]];
  const markOf = row => marks[rows.indexOf(row)];
  let chosen = null;

  function select(row) {
    chosen?.classList.remove("chosen");
    chosen = row;
    map.ring(markOf(row));
    if (!row)
      return;
    row.classList.add("chosen");
    row.hidden = false;
    byId("readout").textContent = markOf(row).textContent;

    // Only the table scrolls, so that the map stays where it is.
    const [least, most] = [row.offsetTop + row.offsetHeight - list.clientHeight, row.offsetTop - body.offsetTop];
    list.scrollTop = clamp(list.scrollTop, least, most);
  }

  function goTo(row) {
    list.dispatchEvent(new Event("choosing"));
    map.reveal(markOf(row));
    select(row);
    byId("map").scrollIntoView({ block: "nearest" });
  }

  function sortBy(heading) {
    const sign = heading.ariaSort === "ascending" ? -1 : 1;
    for (const other of heading.parentNode.cells)
      other.ariaSort = null;
    heading.ariaSort = sign > 0 ? "ascending" : "descending";
    const text = row => row.cells[heading.cellIndex].textContent;
    const number = row => Number(text(row).replace(/[,%]/g, ""));
    const { compare } = new Intl.Collator("en", { numeric: true });
    const order = (one, other) => sign * (number(one) - number(other) || compare(text(one), text(other)));
    body.replaceChildren(...[...rows].sort(order));
    list.scrollTop = 0;
  }

  byId("turbines").addEventListener("click", event => select(rows[marks.indexOf(event.target)]));
  list.querySelector("thead").addEventListener("click", event => sortBy(event.target.closest("th")));
  body.addEventListener("pointerover", event => map.ring(markOf(event.target.closest("tr"))));
  body.addEventListener("pointerleave", () => map.ring(markOf(chosen)));
  body.addEventListener("click", event => {
    // Not when figures are being marked to be copied.
    if (getSelection().isCollapsed)
      goTo(event.target.closest("tr"));
  });
  list.addEventListener("keydown", event => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const shown = [...body.rows].filter(row => !row.hidden);
    const next = shown[shown.indexOf(chosen) + step];
    if (next) {
      event.preventDefault();
      goTo(next);
    }
  });
  byId("find-turbine").addEventListener("input", event => {
    for (const row of rows)
      row.hidden = !row.cells[0].textContent.toLowerCase().includes(event.target.value.trim().toLowerCase());
  });
  return { select };
}
