/** An element that the page's own HTML is known to hold. */
export function elementById(id: string): HTMLElement;
export function elementById<T extends HTMLElement>(id: string, type: new () => T): T;
export function elementById(id: string, type: new () => HTMLElement = HTMLElement): HTMLElement {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no ${type.name} with the id '${id}'`);
  return element;
}
