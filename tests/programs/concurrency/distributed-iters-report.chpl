use DistributedIters;
forall distributedDynamic(1..4, chunkSize = 2, numTasks = 1) {}
forall distributedGuided(1..4, numTasks = 1) {}
forall distributedGuided(1..4, minChunkSize = 0) {}
