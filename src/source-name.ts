// What a Chapel source file is called. Some systems and editors write endings in capitals.

const ENDING = /\.chpl$/i;

export const isSourceName = (file: string): boolean => ENDING.test(file);

/** The name without its folders and its ending. */
export const stemOf = (file: string): string => file.replace(/^.*[\\/]/, "").replace(ENDING, "");
