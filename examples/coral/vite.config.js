import chapel from "chapel-wasm/vite";

export default { plugins: [chapel({ fast: true })] };
