// Locales are visible in every program.
// This module exists so that `use ChapelLocale` works.
