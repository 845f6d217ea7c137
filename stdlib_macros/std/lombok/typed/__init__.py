"""The features that need types. Each works in two steps.

javac can tell the type of `getName()` only once that getter exists. So `std.Lombok` asks nothing: it leaves
calls of the macros in `Later.javam`, and a require for them. They run when its result is read again.

    val name = getName();                      as written
    final $unknown name = getName();           after the first step
    final java.lang.String name = getName();   after the second

A file that uses none of these features gets no such call, and needs no JDK.
"""
