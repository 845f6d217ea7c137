package shop;

require macro aspectj.Aspects:*;

public abstract aspect Counter perthis(counted()) {
    private int count;

    abstract pointcut counted();

    after() returning: counted() { System.out.println("rung " + ++count); }
}
