package rules;

import zoo.Cat;

require macro aspectj.Aspects:*;

public aspect CountingCats extends Counting {
    pointcut eating(): execution(* Cat.eat(..));
    pointcut plenty(int grams): args(grams) && if(grams > 20);

    String remark(int grams) { return grams + " is plenty"; }
}
