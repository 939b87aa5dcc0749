// Lists as the grammar grows them. They are linked from the end, so that adding an item takes
// constant time and leaves the shorter list intact for any other reading that shares it.

export interface List<T> {
  readonly last: T;
  readonly rest: List<T> | undefined;
}

export const id = <T>(children: readonly [T]): T => children[0];

export const first = <T>(children: readonly [T]): List<T> => ({ last: children[0], rest: undefined });

/** For `List -> List Item`, with or without a separator. */
export function append<T>(children: readonly [List<T> | undefined, ...T[]]): List<T> {
  return { last: children[children.length - 1] as T, rest: children[0] };
}

export function items<T>(list: List<T> | undefined): T[] {
  const array: T[] = [];
  for (let link = list; link; link = link.rest) array.push(link.last);
  return array.reverse();
}
