/* Appended to the sample's page: uses its controls, and leaves what was visible after each step. */
const find = (selector) => document.querySelector(selector);
const visible = (selector) => Array.from(document.querySelectorAll(selector))
  .filter((element) => element.checkVisibility())
  .map((element) => element.textContent);
const enter = (selector, value, event) => {
  find(selector).value = value;
  find(selector).dispatchEvent(new Event(event));
};
const steps = {
  start: () => {},
  unmet: () => find(".toolbar .unmet").click(),
  excluded: () => enter("#level", "excluded", "change"),
  square: () => find(".grid .warning").click(),
  search: () => enter("#search", "KITCHEN longname", "input"),
  nothing: () => enter("#search", "no such word", "input"),
  exchange: () => { enter("#search", "", "input"); find(".tabs [value='2']").click(); },
  link: () => { location.hash = "c2"; window.dispatchEvent(new Event("hashchange")); },
};
document.documentElement.textContent = Object.entries(steps).map(([name, step]) => {
  step();
  return `\n${name}: ${visible(".title b")} [${visible(".requirements [open] bdi")}]\n`;
}).join("");
