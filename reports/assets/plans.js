/* Choosing a storey and a problem, zooming, and going between a failure and its shape. Without this
   the page shows every storey with every problem, and the links still work. */
"use strict";
document.addEventListener("DOMContentLoaded", () => {
  const section = document.getElementById("plans");
  const all = (selector, root = section) => Array.from(root.querySelectorAll(selector));
  const make = (tag, properties, ...children) => {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  };
  const chooser = document.getElementById("plan-problem");
  const note = document.getElementById("plan-note");
  const panel = document.getElementById("plan-shape");
  const problems = all("option[data-anchor]");
  const noteOnAll = note.textContent;
  const problemsOf = (shape) => shape.dataset.problems?.split(" ") ?? [];
  const SMALLEST_VIEW = 1 / 2000, CLOSE_UP = 12, SMALL_SHAPE = 1 / 40, DRAG_PIXELS = 4;
  let shown, picked, drag;

  const storeys = all("figure").map((figure) => {
    const svg = figure.querySelector("svg");
    const [, , width, height] = svg?.getAttribute("viewBox").split(" ").map(Number) ?? [];
    const count = make("span");
    const button = make("button", {}, figure.querySelector("bdi").cloneNode(true), count);
    const storey = { figure, svg, button, count, width, height, links: all("a", figure) };
    button.addEventListener("click", () => show(storey));
    return storey;
  });

  function show(storey) {
    if (storey !== shown) pick(null);
    shown = storey;
    for (const { figure, button } of storeys) {
      figure.classList.toggle("shown", figure === storey.figure);
      button.setAttribute("aria-pressed", figure === storey.figure);
    }
  }

  /* Highlights the chosen problem. Only its shapes stay in the order of the Tab key. */
  function highlight() {
    const choice = chooser.value;
    for (const storey of storeys) {
      storey.marked = 0;
      for (const link of storey.links) {
        const problem = problemsOf(link).find((index) => choice === "all" || index === choice);
        const { classList } = link.querySelector("path");
        classList.remove("failed", "warned");
        link.setAttribute("tabindex", problem ? 0 : -1);
        if (!problem) continue;
        classList.add(problems[problem].dataset.highlight);
        storey.marked++;
      }
      storey.count.textContent = storey.marked || "";
    }
    note.textContent = choice === "all" ? noteOnAll : problems[choice]?.dataset.note ?? "";
    if (!shown?.marked)
      show(storeys.find(({ marked }) => marked) ?? shown ?? storeys.find(({ svg }) => svg) ?? storeys[0]);
  }

  /* ---- Zooming. A view is a fraction of the whole plan, around a point. ---- */

  function view(storey, fraction, x = storey.width / 2, y = storey.height / 2) {
    if (!storey.svg) return;
    fraction = Math.min(1, Math.max(SMALLEST_VIEW, fraction));
    const width = storey.width * fraction, height = storey.height * fraction;
    x = Math.min(Math.max(x, width / 2), storey.width - width / 2);
    y = Math.min(Math.max(y, height / 2), storey.height - height / 2);
    storey.view = { fraction, x, y };
    storey.svg.setAttribute("viewBox", `${x - width / 2} ${y - height / 2} ${width} ${height}`);
    storey.svg.classList.toggle("zoomed", fraction < 1);
  }

  /* The point `fixed` stays where it is on the screen. */
  function zoom(factor, fixed) {
    const { fraction = 1, x = shown.width / 2, y = shown.height / 2 } = shown.view ?? {};
    fixed ??= { x, y };
    view(shown, fraction * factor, fixed.x + (x - fixed.x) * factor, fixed.y + (y - fixed.y) * factor);
  }

  function bringIntoView(shape) {
    const { x, y, width, height } = shape.getBBox();
    const part = Math.max(width / shown.width, height / shown.height);
    view(shown, part < SMALL_SHAPE ? Math.max(part * CLOSE_UP, SMALL_SHAPE / 2) : 1, x + width / 2, y + height / 2);
  }

  /* ---- From a shape to its failures, and back ---- */

  function rowOf(problem, shape) {
    const place = document.getElementById(problem.dataset.anchor);
    return place?.querySelector(`a[href="#${shape.id}"]`) ?? place?.querySelector("summary");
  }

  function failureLink(problem, shape) {
    const row = rowOf(problem, shape);
    const reason = row?.closest("li")?.querySelector(".message") ?? row?.closest(".reason")?.querySelector("h4 > span");
    const link = make("a", { href: `#${problem.dataset.anchor}` }, problem.textContent);
    link.addEventListener("click", (event) => {
      event.preventDefault();
      history.replaceState(null, "", link.hash);
      window.dispatchEvent(new Event("hashchange"));
      if (!row) return;
      row.closest("details").open = true;
      row.scrollIntoView({ block: "center" });
      row.focus({ preventScroll: true });
    });
    return make("li", {}, link, make("span", { className: "muted" }, reason ? ` ${reason.textContent}` : ""));
  }

  function pick(shape) {
    picked?.classList.remove("picked");
    picked = shape;
    panel.replaceChildren();
    if (!shape) return;
    shape.classList.add("picked");
    panel.append(
      make("b", {}, shape.querySelector("title").textContent.split("\n")[0]),
      make("code", {}, (shape.querySelector("path") ?? shape).dataset.globalId),
      make("ul", {}, ...problemsOf(shape).map((index) => failureLink(problems[index], shape))));
  }

  /* `anchor` is the id of the requirement, rule or finding that the reader comes from. */
  function locate(hash, anchor) {
    const shape = /^#s\d+$/.test(hash) && document.getElementById(hash.slice(1));
    if (!shape) return;
    const problem = problemsOf(shape).find((index) => problems[index].dataset.anchor === anchor);
    if (anchor) chooser.value = problem ?? "none";
    highlight();
    show(storeys.find(({ figure }) => figure.contains(shape)));
    pick(shape);
    bringIntoView(shape);
    section.scrollIntoView();
    if (!shape.dataset.problems) shape.setAttribute("tabindex", -1);
    shape.focus({ preventScroll: true });
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[data-instance][href]");
    if (!link) return;
    event.preventDefault();
    locate(link.hash, link.closest("details")?.id);
  });

  const figures = section.querySelector(".plans > div");
  figures.addEventListener("click", (event) => {
    if (!event.target.closest("svg")) return;
    event.preventDefault();
    if (drag?.moved && event.detail) return;
    pick(event.target.closest("a") ?? event.target.closest("path[id]"));
    if (!event.detail) panel.querySelector("a")?.focus();
  });
  figures.addEventListener("focusin", (event) => {
    const shape = event.target.closest("svg a");
    if (!shape || shape === picked || !shape.matches(":focus-visible")) return;
    pick(shape);
    bringIntoView(shape);
  });
  figures.addEventListener("keydown", (event) => {
    if (event.key === "Escape") (panel.contains(event.target) ? picked : chooser).focus();
  });
  figures.addEventListener("wheel", (event) => {
    if (!event.ctrlKey || !event.target.closest("svg")) return;
    event.preventDefault();
    const pointer = new DOMPoint(event.clientX, event.clientY);
    zoom(event.deltaY > 0 ? 1.25 : 0.8, pointer.matrixTransform(shown.svg.getScreenCTM().inverse()));
  }, { passive: false });
  figures.addEventListener("pointerdown", (event) => {
    drag = event.target.closest(".zoomed") && { from: event, view: shown.view, scale: shown.svg.getScreenCTM().a };
  });
  figures.addEventListener("pointermove", (event) => {
    if (!drag || !event.buttons) return;
    const x = event.clientX - drag.from.clientX, y = event.clientY - drag.from.clientY;
    drag.moved ||= Math.hypot(x, y) > DRAG_PIXELS;
    if (drag.moved) view(shown, drag.view.fraction, drag.view.x - x / drag.scale, drag.view.y - y / drag.scale);
  });
  figures.addEventListener("dragstart", (event) => event.preventDefault());
  for (const button of all(".plan-controls button"))
    button.addEventListener("click", () => {
      if (button.value === "fit") view(shown, 1);
      else zoom(button.value === "in" ? 0.5 : 2);
    });
  chooser.addEventListener("change", highlight);
  window.addEventListener("hashchange", () => locate(location.hash));
  window.addEventListener("beforeprint", () => storeys.forEach((storey) => view(storey, 1)));

  const nav = section.querySelector("nav");
  nav.append(...storeys.map(({ button }) => button));
  nav.hidden = storeys.length < 2;
  section.querySelector(".plan-controls").hidden = false;
  section.querySelector(".plans").classList.add("one-storey");
  highlight();
  locate(location.hash);
});
