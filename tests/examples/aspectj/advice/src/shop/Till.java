package shop;

import java.io.IOException;

require macro aspectj.Aspects:*;

public class Till {
    private final String name;

    public Till(String name) { this.name = name; }

    public String sell(String item, int count, long price) { return name + " " + item + " " + count + " " + price; }
    public String forward(Till other) { return other.greet("hello"); }
    public String greet(String word) { return word + " from " + name; }
    public void close() throws IOException { throw new IOException("jammed"); }
    public void ring() { }

    public static aspect Audit {
        before(): execution(Till.new(..)) { System.out.println("a new till"); }
    }
}
