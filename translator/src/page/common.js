"use strict";

/** @type {(id: string) => HTMLElement} */
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

/**
 * Makes an element from `tag.class.class`. Strings among its children become text, never markup.
 * @param {string} selector
 * @param {...(Node | string | number | null | false | Array<Node | string>)} children
 * @returns {HTMLElement}
 */
function make(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.className = classes.join(" ");
  for (const child of children.flat()) if (child || child === 0) element.append(child);
  return element;
}

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
