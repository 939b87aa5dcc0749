// Chapel's internal modules can be named, though every program sees what they declare.
import ChapelArray, ChapelDomain, ChapelSysCTypes;
use ChapelBase, ChapelRange, ChapelTuple, ChapelLocale, ChapelReduce, ChapelStandard, ChapelSyncvar;
use String, Bytes, Atomics, OwnedObject, SharedObject, AutoGpu;
use MemConsistency only memoryOrder;

const A: ChapelArray._array(?) = [1, 2, 3, 4];
writeln(ChapelArray.reshape(A, {1..2, 1..2}));
writeln(ChapelLocale.numLocales, " ", memoryOrder.relaxed, " ", numBits(ChapelSysCTypes.c_int));
