/** Needed only on the module path. */
module example {
  requires io.spoor.io;
}
