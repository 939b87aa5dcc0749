// What the Node twins share.

/** The value of `--name=value`. */
export const config = (name) =>
  Number(process.argv.find((arg) => arg.startsWith(`--${name}=`)).split("=")[1]);

export const secondsSince = (start) => (performance.now() - start) / 1000;

export const report = (result, seconds) => console.log(`result ${result}\nseconds ${seconds}`);
