/** An element that the page's own HTML is known to hold. */
export function elementById(id: string): HTMLElement;
export function elementById<T extends HTMLElement>(id: string, type: new () => T): T;
export function elementById(id: string, type: new () => HTMLElement = HTMLElement): HTMLElement {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no ${type.name} with the id '${id}'`);
  return element;
}

/** A new element. Strings among the children are text, never markup. */
export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}
