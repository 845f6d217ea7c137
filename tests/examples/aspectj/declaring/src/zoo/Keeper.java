package zoo;

import java.util.*;

require macro aspectj.Aspects:*;

public class Keeper {
    public pointcut feeding(int grams): execution(void feed(..)) && args(*, grams);

    public void feed(Cat cat, int grams) { System.out.println("ate " + cat.eat(grams)); }

    public int sweep() {
        List<String> swept = new ArrayList<>();
        swept.add("yard");
        return swept.size();
    }

    static aspect Rota {
        void around(int grams): feeding(grams) { proceed(grams + 1); }
        before(): call(* List.add(..)) && within(Keeper) { System.out.println("through an import"); }
        before(): call(Array*.new()) && within(Keeper) { System.out.println("through a wildcard"); }
    }
}
