// How library modules are named in locations. Apart from library.ts because the build needs it
// before the library exists.

const prefix = "<library>/";

export const libraryFile = (stem: string): string => `${prefix}${stem}.chpl`;

export const isLibraryFile = (file: string): boolean => file.startsWith(prefix);
