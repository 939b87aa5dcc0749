// Sync variables are visible in every program.
// This module exists so that `use ChapelSyncvar` works.
