// `memoryOrder` and `atomicFence` are visible in every program.
// This module exists so that `use MemConsistency` works.
