package texts;

require macro std.Strings:*;

import lombok.Getter;

/** A class that Javadoc can read only once it is expanded. */
public class Slogan {
    @Getter private final String text = f"{1 + 1} for one";
}
