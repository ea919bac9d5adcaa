// The only ways in which the page makes nodes. Strings become text nodes, never markup.
"use strict";

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      node.addEventListener(name, value);
    } else {
      node.setAttribute(name, value);
    }
  }
  for (const child of children.flat(Infinity)) {
    if (child) {
      node.append(child);
    }
  }
  return node;
}

function html(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function replace(node, ...children) {
  node.replaceChildren();
  return fill(node, {}, children);
}

/** A sentence of Whittle's, in which backquotes mark code. */
function prose(text) {
  return text.split("`").map((part, i) => (i % 2 ? html("code", {}, part) : part));
}

function badge(word) {
  return word && html("span", { class: `badge ${word}` }, word);
}

function count(number, noun) {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

/** A section that is built when it is first opened, as a report may have thousands. */
function folded(kind, summary, build, open = false) {
  let built = false;
  const details = html("details", { class: kind }, html("summary", {}, summary));
  const complete = () => {
    if (details.open && !built) {
      built = true;
      fill(details, {}, [build()]);
    }
  };
  details.open = open;
  details.addEventListener("toggle", complete);
  complete();
  return details;
}
