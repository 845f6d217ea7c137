package a;

require macro m.M:*;
require macro m.M:Log;

import java.util.concurrent.locks.*;

class Statements {
  int first;

  @Mark
  void check(int n, Lock lock) {
    gone!;
    unless n > 0 { System.exit(1); }

    gone!;

    locked! lock { // why
      /* a
         b */
      n +=   // kept
          @memo(3);
      String s = """
          text
            block""";
      if (n > 0) { return; }

      twice! {
        log! s;
        unless n > 1 &&
               n > 2 {
          n++;
        }
        // end
      }
    }
    if (n > 0) log! 1; else log! 2;
    if (n > 0) locked! lock { n++; } else n--;
    if (n > 1)
      log! 3;
    unless n > 2 {
      if (n > 3)
        log! 4;
    }
    n++; log! n; gone!; n--;
    gone!;
  }
  @Mark int x;
  void one(Lock l) { locked! l { first++; } }
}
