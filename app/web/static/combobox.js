// A text box that offers choices as it is typed in, after the ARIA combobox pattern.
export const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

// `choicesFor` is given the text and promises the choices. `clicked` is given one that the mouse chose.
// Enter puts the chosen one in the box, and what follows is up to the form.
export function offerChoices(input, { id, label, choicesFor, clicked, pauseMs = 0 }) {
  const list = make("ul", { id });
  list.setAttribute("role", "listbox");
  list.setAttribute("aria-label", label);
  input.after(list);
  input.setAttribute("role", "combobox");
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", id);
  let active = -1;
  let timer;

  function show(choices) {
    list.replaceChildren(...choices.map((text, n) => make("li", { id: `${id}-${n}`, textContent: text })));
    for (const option of list.children) option.setAttribute("role", "option");
    list.hidden = choices.length === 0;
    input.setAttribute("aria-expanded", String(!list.hidden));
    activate(-1);
  }

  function activate(position) {
    active = position;
    [...list.children].forEach((option, n) => option.setAttribute("aria-selected", String(n === active)));
    if (active < 0) input.removeAttribute("aria-activedescendant");
    else input.setAttribute("aria-activedescendant", list.children[active].id);
  }

  async function ask() {
    const typed = input.value;
    const choices = await choicesFor(typed);
    if (typed === input.value && document.activeElement === input) show(choices);
  }

  function close() {
    clearTimeout(timer);
    show([]);
  }

  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(ask, pauseMs);
  });
  input.addEventListener("blur", close);
  input.addEventListener("keydown", (event) => {
    const stops = list.children.length + 1;
    const step = { ArrowDown: 1, ArrowUp: stops - 1 }[event.key];
    if (step || (event.key === "Escape" && !list.hidden)) event.preventDefault();
    if (event.key === "ArrowDown" && list.hidden) ask();
    else if (step) activate(((active + 1 + step) % stops) - 1);
    if (event.key === "Enter" && active >= 0) input.value = list.children[active].textContent;
    if (event.key === "Enter" || event.key === "Escape") close();
  });
  // A click would come after the blur that closes the list.
  list.addEventListener("mousedown", (event) => {
    event.preventDefault();
    if (event.target === list) return;
    clicked(event.target.textContent);
    close();
  });
  show([]);
  return ask;
}

// The `results` of one of our API's lists, or none if it cannot be had.
export async function resultsOf(path, query) {
  const reply = await fetch(`${path}?${new URLSearchParams(query)}`).catch(() => null);
  return reply?.ok ? (await reply.json()).results : [];
}
