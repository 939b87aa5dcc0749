// Counts of kernel launches and of transfers to and from GPUs. With no GPU there is nothing to start or stop.

record gpuDiagnostics {
  var kernel_launch, host_to_device, device_to_host, device_to_device: uint(64);
}

type chpl_gpuDiagnostics = gpuDiagnostics;

config param gpuDiagsStacktrace = false;
config param gpuDiagsPrintUnstable = false;

proc startVerboseGpu() {}
proc stopVerboseGpu() {}
proc startVerboseGpuHere() {}
proc stopVerboseGpuHere() {}

proc startGpuDiagnostics() {}
proc stopGpuDiagnostics() {}
proc resetGpuDiagnostics() {}
proc startGpuDiagnosticsHere() {}
proc stopGpuDiagnosticsHere() {}
proc resetGpuDiagnosticsHere() {}

proc getGpuDiagnostics() {
  var counts: [LocaleSpace] gpuDiagnostics;
  return counts;
}

proc getGpuDiagnosticsHere(): gpuDiagnostics do return new gpuDiagnostics();
