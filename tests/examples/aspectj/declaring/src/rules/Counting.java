package rules;

require macro aspectj.Aspects:*;

public abstract aspect Counting perthis (eating()) {
    private int meals;

    abstract pointcut eating();
    abstract pointcut plenty(int grams);
    abstract String remark(int grams);

    after(): eating() { meals++; }
    before(int grams): eating() && plenty(grams) { System.out.println(remark(grams)); }

    public int meals() { return meals; }
}
