/* Tabs, filters and search. Without them the page shows everything. */
"use strict";
(() => {
  const all = (selector, root = document) => Array.from(root.querySelectorAll(selector));
  const search = document.getElementById("search");
  const level = document.getElementById("level");
  const tabs = all(".tabs button");
  const chips = all(".toolbar button");
  const worstFirst = document.querySelector(".tabs").dataset.marks.split(" ");
  const UNFOLDED_AT_FIRST = 3;
  const pressed = (button) => button.getAttribute("aria-pressed") === "true";
  const folded = (text) => text.normalize("NFC").toLowerCase();
  const rows = all(".requirements details").map((element) => ({
    element,
    cells: all(".cell", element),
  }));

  /* Read on the first search only. `own` leaves out the instances, which each add their reason. */
  function wordsOf(row) {
    const textOf = (elements) => folded(elements.map((element) => element.textContent).join(" "));
    row.words ||= {
      own: textOf(all(".title > *, .body > p", row.element)),
      instances: all(".reason", row.element).flatMap((reason) => {
        const heading = Array.from(reason.children).slice(0, -1);
        return all("li", reason).map((item) => ({
          item, reason, text: textOf([...heading, ...item.children]),
        }));
      }),
    };
    return row.words;
  }

  /* Hides the instances that lack one of the terms, and tells whether anything is left. */
  function narrow(row, terms) {
    if (!terms.length && !row.words) return true;
    const { own, instances } = wordsOf(row);
    const missing = terms.filter((term) => !own.includes(term));
    for (const { reason } of instances) reason.hidden = true;
    for (const { item, reason, text } of instances) {
      item.hidden = !missing.every((term) => text.includes(term));
      if (!item.hidden) reason.hidden = false;
    }
    const inside = missing.length > 0 && instances.some(({ item }) => !item.hidden);
    if (inside || row.unfoldedBySearch) row.element.open = inside;
    row.unfoldedBySearch = inside;
    return inside || !missing.length;
  }

  /* Shows the chosen exchange's grid and requirements, the worst first. */
  function arrange() {
    const exchange = tabs.find(pressed)?.value;
    for (const element of all("[data-exchange]"))
      element.classList.toggle("elsewhere", element.dataset.exchange !== exchange);
    for (const row of rows) {
      row.cell = row.cells.find(({ dataset }) => dataset.exchange === exchange)?.dataset;
      row.rank = row.cell ? worstFirst.indexOf(row.cell.mark) : worstFirst.length;
      row.element.classList.toggle("elsewhere", !row.cell);
      row.element.hidden = false;
    }
    [...rows].sort((a, b) => a.rank - b.rank).forEach(({ element, rank }, place) => {
      element.open = rank === 0 && place < UNFOLDED_AT_FIRST;
      element.parentNode.append(element);
    });
    update();
  }

  function update() {
    const marks = chips.filter(pressed).map((chip) => chip.value);
    const terms = folded(search.value).split(/\s+/).filter(Boolean);
    const counts = {};
    let total = 0, shown = 0;
    for (const row of rows) {
      const { cell } = row;
      if (!cell) continue;
      const found = narrow(row, terms) && (!level.value || cell.level === level.value);
      if (found) counts[cell.mark] = (counts[cell.mark] || 0) + 1;
      row.element.hidden = !found || (marks.length > 0 && !marks.includes(cell.mark));
      total++;
      if (!row.element.hidden) shown++;
    }
    for (const chip of chips) chip.lastElementChild.textContent = counts[chip.value] || 0;
    document.getElementById("shown").textContent =
      shown === total ? "" : `Filtered: ${shown} of ${total} requirements are shown.`;
  }

  function choose(tab) {
    for (const other of tabs) other.setAttribute("aria-pressed", other === tab);
    arrange();
  }

  /* Unfolds the requirement that a link such as "#c12" names, under an exchange that has it. */
  function reveal(hash) {
    const row = rows.find(({ element }) => `#${element.id}` === hash);
    if (!row) return;
    search.value = level.value = "";
    for (const chip of chips) chip.setAttribute("aria-pressed", false);
    if (row.cell) update();
    else choose(tabs.find((tab) => tab.value === row.cells[0].dataset.exchange));
    row.element.open = true;
    row.element.scrollIntoView();
  }

  for (const tab of tabs) tab.addEventListener("click", () => choose(tab));
  for (const chip of chips)
    chip.addEventListener("click", () => {
      chip.setAttribute("aria-pressed", !pressed(chip));
      update();
    });
  for (const link of all(".grid a")) link.addEventListener("click", () => reveal(link.hash));
  window.addEventListener("hashchange", () => reveal(location.hash));
  search.addEventListener("input", update);
  level.addEventListener("change", update);
  window.addEventListener("beforeprint", () => {
    for (const details of all("details.attention")) details.open = true;
  });
  for (const control of all(".tabs, .toolbar")) control.hidden = false;
  document.body.classList.add("scripted");
  arrange();
  reveal(location.hash);
})();
