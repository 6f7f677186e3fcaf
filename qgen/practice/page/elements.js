// Small helpers for building the page.

/** @type {(id: string) => any} */
const byId = (id) => document.getElementById(id);
/** @type {(selector: string) => HTMLElement[]} */
const allOf = (selector) => Array.from(document.querySelectorAll(selector));
const capitalised = (words) => words.charAt(0).toUpperCase() + words.slice(1);
const counted = (count, noun) => `${numberText(count, 6)} ${noun}${count === 1 ? "" : "s"}`;

// "p.note" is a p of class note. Strings among the children are always text, never markup.
function element(selector, properties = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const made = document.createElement(tag);
  made.classList.add(...classes);
  for (const [name, value] of Object.entries(properties)) {
    if (/^(aria-|role$)/.test(name)) made.setAttribute(name, value);
    else made[name] = value;
  }
  made.append(...children.filter(Boolean));
  return made;
}

// Only for markup that qgen wrote and escaped.
const typeset = (selector, innerHTML) => element(selector, { innerHTML });

const button = (words, onclick, style = "plain") =>
  element(`button.${style}`, { type: "button", onclick }, words);

// `choices` are [value, words]. The choice made is kept where it is still offered.
function offer(select, choices) {
  const chosen = select.value;
  select.replaceChildren(...choices.map(([value, words]) => new Option(words, value)));
  if (choices.some(([value]) => value === chosen)) select.value = chosen;
}

// A formula or table too wide for the screen scrolls, and a keyboard must be able to reach it.
function letWideScroll() {
  for (const box of allOf(".wide")) {
    if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
    else box.removeAttribute("tabindex");
  }
}

function bringUp(target, view = target, block = "nearest") {
  letWideScroll();
  target.focus({ preventScroll: true });
  view.scrollIntoView({ block });
}
