/** Extended attributes, such as labels, ratings and Linux's access lists. The runtime has no calls for them. */

/** Linux's limit on a list of names. */
const MAX_LIST_LENGTH = 1 << 16;

/** macOS takes a last argument or two more than Linux, which ignores them. All are zero. */
function openLibc() {
  const { dlopen } = process.getBuiltinModule("bun:ffi") as typeof import("bun:ffi");
  return dlopen(process.platform === "darwin" ? "libSystem.B.dylib" : "libc.so.6", {
    flistxattr: { args: ["i32", "ptr", "usize", "i32"], returns: "i32" },
    fgetxattr: { args: ["i32", "ptr", "ptr", "usize", "u32", "i32"], returns: "i32" },
    fsetxattr: { args: ["i32", "ptr", "ptr", "usize", "u32", "i32"], returns: "i32" },
  }).symbols;
}

let libc: ReturnType<typeof openLibc> | undefined;

/** Copies the attributes from one open file to another, and gives the names of those that the system refused. */
export function copyExtendedAttributes(from: number, to: number): string[] {
  try {
    libc ??= openLibc();
  } catch {
    // The runtime cannot call C without its compiler, which a tight `ulimit -d` turns off.
    return [];
  }
  const { flistxattr, fgetxattr, fsetxattr } = libc;
  const list = Buffer.allocUnsafe(MAX_LIST_LENGTH);
  const names = list.toString("latin1", 0, Math.max(0, flistxattr(from, list, list.length, 0))).split("\0");
  return names.slice(0, -1).filter((name) => {
    const key = Buffer.from(`${name}\0`, "latin1");
    const value = Buffer.alloc(1 + Math.max(0, fgetxattr(from, key, null, 0, 0, 0)));
    const length = fgetxattr(from, key, value, value.length, 0, 0);
    return length < 0 || fsetxattr(to, key, value, length, 0, 0) < 0;
  });
}
