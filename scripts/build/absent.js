// Stands in for Node's own modules in the browser bundle, so that a user's bundler is not asked for them.

export {};
