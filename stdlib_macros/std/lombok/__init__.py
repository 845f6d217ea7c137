"""The work of `std.Lombok`. `unit` takes a file through it, `walk` finds what is Lombok's, and
`declarations` runs the features of one type in order.

Each package imports only those above it:

    java/      reading, writing and changing Java
    requests/  what the user asks for: annotations and `lombok.config`
    model/     the file's types and variables, with what has been generated so far
    bodies/    features that change the user's code, such as `@NonNull` and `@Cleanup`
    members/   features that add members, such as `@Getter` and `@ToString`
    builders/  `@Builder` and its companions
    typed/     features that ask javac for types, such as `@Delegate`
"""
