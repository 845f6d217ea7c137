package rules;

import java.io.Serializable;
import zoo.Cat;
import zoo.Dog;

require macro aspectj.Aspects:*;

public aspect Naming {
    public interface Named {
        String name();
    }

    declare parents: Cat || Dog implements Named, Serializable;
    declare parents: Dog implements Runnable;

    private static int made;
    private String Named.name = "nobody";
    private int Named.number = ++made;

    public String Named.name() { return name; }
    public void Named.rename(String name) { this.name = name + "!"; }
    public String Named.describe() { return this + " " + number + " is " + name(); }
}
