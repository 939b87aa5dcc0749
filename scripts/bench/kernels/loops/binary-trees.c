#include "kernel.h"

typedef struct Tree {
  struct Tree *left, *right;
} Tree;

static int64_t size(const Tree *tree) { return tree->left ? 1 + size(tree->left) + size(tree->right) : 1; }

static Tree *grow(int64_t depth) {
  Tree *left = depth ? grow(depth - 1) : NULL, *right = depth ? grow(depth - 1) : NULL;
  Tree *tree = malloc(sizeof *tree);
  *tree = (Tree){left, right};
  return tree;
}

static void drop(Tree *tree) {
  if (tree->right) drop(tree->right);
  if (tree->left) drop(tree->left);
  free(tree);
}

int main(int argc, char **argv) {
  long depth = config(argv, "depth"), trees = config(argv, "trees");

  double start = now();
  int64_t nodes = 0;
#pragma omp parallel for reduction(+ : nodes)
  for (long i = 0; i < trees; i++) {
    Tree *tree = grow(depth);
    nodes += size(tree);
    drop(tree);
  }
  report(nodes, now() - start);
}
