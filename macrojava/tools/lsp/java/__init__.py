"""Java's own features, from Eclipse JDT LS, which is shown only expansions.

    editor  <->  macrojava lsp  <->  JDT LS
    src/Main.java                    shadow/1/src0/Main.java

A worker expands each source to `PlainJava` (`answers`, `discovery`). The `keeper` holds the `shadows` up
to date as buffers and files change, and the `supervisor` keeps a JDT LS running over them (`connection`,
`eclipse`). A request (`features`, `completing`, `fixing`, `renaming`) goes to JDT LS with its place in the
expansion, and `places` and `edits` bring the answer back. `findings` does the same for diagnostics, and
gets them from javac while there is no JDT LS.

JDT LS's messages stay JSON throughout: most of an answer only passes by.
"""
