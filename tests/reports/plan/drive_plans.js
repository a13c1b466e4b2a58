/* Appended to the house's page: uses the plans, and leaves after each step the storey that is shown,
   its highlighted shapes, and what has the focus. */
window.addEventListener("load", () => {
  const find = (selector) => document.querySelector(selector);
  const press = (element) => element.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true }));
  const steps = {
    start: () => {},
    storey: () => press(find(".plans nav button:last-child")),
    choose: () => {
      find("#plan-problem").value = find("option[data-anchor='c2']").value;
      find("#plan-problem").dispatchEvent(new Event("change"));
    },
    locate: () => press(find("#c1 a[data-instance='100']")),
    enter: () => press(document.activeElement),
    back: () => press(document.activeElement),
  };
  const focus = (element) => {
    if (element === document.body) return "BODY";
    const details = element.closest("details");
    return element.textContent.split("\n")[0] + (details ? ` in ${details.id}` : "");
  };
  document.documentElement.textContent = Object.entries(steps).map(([name, step]) => {
    step();
    const figure = Array.from(document.querySelectorAll("figure")).find((each) => each.checkVisibility());
    const marked = Array.from(figure.querySelectorAll(".failed"), (shape) => Number(shape.dataset.globalId));
    return `\n${name}: ${figure.querySelector("h3").textContent.split(" ")[0]} [${marked}] ${focus(document.activeElement)}\n`;
  }).join("");
});
